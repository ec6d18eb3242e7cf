// A subset's filter in the terms of the search.
#pragma once

#include <optional>

#include "enumerate/subset/bounds.hpp"
#include "structure/filter/filter.hpp"

namespace shadecat {

// Bounds that exactly the same shades of size n meet, as tight as the filter's consequences make
// them. Nothing if provably no shade passes.
std::optional<SubsetBounds> subset_bounds(const Filter& filter, int n);

}  // namespace shadecat
