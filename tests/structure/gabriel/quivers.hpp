// Quivers with loops and 2-cycles for the tests of candidates.
#pragma once

#include <algorithm>
#include <numeric>
#include <random>
#include <vector>

#include "enumerate/gabriel/search.hpp"
#include "math/arrow_matrix.hpp"
#include "math/separated.hpp"

namespace shadecat::test {

inline ArrowMatrix with_arrows(int n, const std::vector<ArrowEnds>& arrows) {
  ArrowMatrix r(n);
  for (const auto& [source, target] : arrows) ++r(source, target);
  return r;
}

inline std::vector<ArrowMatrix> candidates_of_size(int n) {
  std::vector<ArrowMatrix> found;
  const GabrielPlan plan(n);
  for (std::int64_t unit = 0; unit < plan.unit_count(); ++unit) {
    plan.for_each_candidate(unit, [&](const ArrowMatrix& r) { found.push_back(r); });
  }
  return found;
}

// Relabelled, and reversed half of the time.
inline ArrowMatrix shuffled(const ArrowMatrix& r, std::mt19937& random) {
  std::vector<int> order(r.size());
  std::iota(order.begin(), order.end(), 0);
  std::shuffle(order.begin(), order.end(), random);
  const bool is_reversed = random() % 2 == 0;
  ArrowMatrix result(r.size());
  for (int i = 0; i < r.size(); ++i) {
    for (int j = 0; j < r.size(); ++j) {
      result(order[i], order[j]) = is_reversed ? r(j, i) : r(i, j);
    }
  }
  return result;
}

// A cycle through all vertices, with random further arrows that keep it separated-tame.
inline ArrowMatrix random_lift(int n, std::mt19937& random) {
  ArrowMatrix r(n);
  for (int i = 0; i < n; ++i) r(i, (i + 1) % n) = 1;
  for (int tries = random() % (6 * n); tries > 0; --tries) {
    const int i = random() % n;
    const int j = random() % n;
    ++r(i, j);
    if (!is_separated_tame(r)) --r(i, j);
  }
  return r;
}

}  // namespace shadecat::test
