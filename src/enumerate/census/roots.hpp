// The classes of small tame matrices, sources and sinks allowed, from which the walks set out.
#pragma once

#include <map>

#include "enumerate/census/borders.hpp"
#include "math/matrix.hpp"

namespace shadecat::census {

struct Root {
  Matrix matrix;            // basic
  std::int64_t symmetries;  // the order of its stabiliser, with or without a flip
};

// The same for a set of classes.
using Classes = std::map<Matrix, std::int64_t>;

// In the order of the units.
std::vector<Root> as_roots(const Classes& classes);

// For the size that the tables lead to.
std::vector<Root> list_roots(const Tables& tables);

}  // namespace shadecat::census
