// The filters that both programs take: all but --n, --gabriel, --where and --limit.
#pragma once

#include <vector>

#include "cli/verb.hpp"
#include "structure/filter/filter.hpp"

namespace shadecat {

std::vector<Option> property_options(bool with_lifts);

// Reads the files that the options name, so the filter itself names none. Throws InputError.
Filter read_subset_filter(const Arguments& arguments);

// --rules and --rule alone, for a verb that is about one quiver.
std::vector<Option> rule_options(const std::string& help);
Rules read_rule_options(Arguments arguments, bool allows_loops);

// Looks labels up in the catalogue, which is opened only if one needs it.
PatternContext pattern_context(const Arguments& arguments, std::string source);

}  // namespace shadecat
