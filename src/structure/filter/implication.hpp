// What a filter proves of the shades that pass it, and so which questions a subset answers.
//
// The reasoning is sound and not complete: "no" means only that no proof was found. It uses
// theorems about quivers and never the stored data. `sizes`, `where` and `limit` prove nothing.
#pragma once

#include <optional>

#include "structure/filter/filter.hpp"

namespace shadecat {

// A filter that passes the same shades of size n, with every flag, bound and pattern added that
// follows from the others. All its ranges are set. Nothing if provably no shade passes.
std::optional<Filter> consequences(const Filter& filter, int n);

// Whether every shade of size n that passes `question` passes `stored`.
bool implies(const Filter& question, const Filter& stored, int n);

// `question` without the patterns that every shade of size n that passes `stored` is known to pass.
Filter without_settled_patterns(Filter question, const Filter& stored, int n);

}  // namespace shadecat
