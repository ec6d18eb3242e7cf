// The second route to the candidates: judge every lift of every essential, separated-tame shadow.
// It shares the tests for growth and for wild trees with GabrielPlan, and no search.
#pragma once

#include <string>
#include <vector>

namespace shadecat {

// It takes about ten times as long with each size, and about a minute for this one.
constexpr int max_size_by_lifts = 10;

// In key order. Shows its progress, and throws Interrupted after a stop signal.
std::vector<std::string> candidate_keys_by_lifts(int n, int threads);

}  // namespace shadecat
