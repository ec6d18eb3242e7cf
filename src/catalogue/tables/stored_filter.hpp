// Which rows a build or a task stands for, and how those of two compare.
#pragma once

#include <string>

#include "catalogue/model/status.hpp"
#include "catalogue/tables/builds.hpp"
#include "structure/filter/filter.hpp"

namespace shadecat {

// The filter that exactly those rows pass. Not for a census.
Filter stored_filter(Scope scope, const std::string& filters);

// Whether the result of `wide` provably has all that the result of `narrow` has, labels too.
// Shards are not looked at. A census and candidates include only their like.
bool includes(const Task& wide, const Task& narrow);

// Whether the task could be done only at the cost of rows or labels that the build has.
bool needs_force(const Build& stored, const Task& wanted);

}  // namespace shadecat
