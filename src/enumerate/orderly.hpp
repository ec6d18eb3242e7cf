// The production generator. It lists the basic shades of a size in the paper's order, each once,
// and keeps nothing but the matrix it is working on.
//
// The list is cut into units: a unit is the shades that share their first few rows. Units are
// independent and numbered in order, which is all that threads, checkpoints and shards need.
#pragma once

#include <functional>
#include <numeric>

#include "math/canonical_form.hpp"

namespace shadecat {

// Raise it if this generator's or the census's units change: checkpoints and shards number them.
constexpr int generator_version = 1;

// In the order of their matrices the cost of units drifts. Striding through them keeps the rate
// steady, and with it the estimate of the time left. Part of generator_version and subset_version.
inline std::int64_t spreading_stride(std::int64_t units) {
  std::int64_t stride = units * 5 / 8 + 1;
  while (std::gcd(stride, units) != 1) ++stride;
  return stride;
}

using ShadeVisitor = std::function<void(const Matrix&, const Symmetry&)>;

class OrderlyPlan {
 public:
  explicit OrderlyPlan(int n);

  std::int64_t unit_count() const { return static_cast<std::int64_t>(prefixes_.size()); }

  // Safe to call from several threads at once.
  void for_each_shade(std::int64_t unit, const ShadeVisitor& visit) const;

 private:
  int n_;
  std::vector<std::uint64_t> prefixes_;
};

// All units in turn.
void for_each_shade(int n, const ShadeVisitor& visit);

}  // namespace shadecat
