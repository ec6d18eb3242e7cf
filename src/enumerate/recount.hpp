// The second routes, each of which shares no search with the one by which its list was made. If a
// list of distinct quivers that belong in it is as long as the second route says, it is complete.
// All show their progress, and throw Interrupted after a stop signal.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "math/shade.hpp"
#include "structure/filter/filter.hpp"

namespace shadecat {

struct Recount {
  std::optional<std::int64_t> shades;  // empty if there is no second route
  // The route as a noun, such as "Burnside's lemma"; or a clause that says why there is none.
  std::string method;
};

Recount recount_subset(int n, const Filter& filter, int threads);
// Of a whole size.
Counts count_by_census(int n, int threads);

// Judges every lift of every essential, separated-tame shadow, with the tests for growth and wild
// trees that GabrielPlan uses too. In key order. Each size takes about ten times the one before.
constexpr int max_size_by_lifts = 10;
std::vector<std::string> candidate_keys_by_lifts(int n, int threads);

}  // namespace shadecat
