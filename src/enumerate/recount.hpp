// Counts a subset by a second route, which shares no search with the one by which SubsetPlan lists
// it. If a list of distinct shades that pass the filter has that many, it is complete.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "math/counts.hpp"
#include "structure/filter/filter.hpp"

namespace shadecat {

struct Recount {
  std::optional<std::int64_t> shades;  // empty if there is no second route
  // The route as the subject of a sentence, such as "Burnside's lemma"; or a clause that says why
  // there is none.
  std::string method;
};

// Both show their progress, and throw Interrupted after a stop signal.
Recount recount_subset(int n, const Filter& filter, int threads);
// Of a whole size.
Counts count_by_census(int n, int threads);

}  // namespace shadecat
