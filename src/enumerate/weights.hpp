// T1–T3 in one rule: a single arrow weighs 1, a double arrow 4, and the arrows into a vertex weigh
// at most 4 in all, as do the arrows out of it.
#pragma once

namespace shadecat {

constexpr int max_weight = 4;

// What entry (i, j) adds to the weight out of i and into j.
constexpr int arrow_weight(int entry) { return entry > 0 ? entry * entry : 0; }

}  // namespace shadecat
