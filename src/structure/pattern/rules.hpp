// Rules: named patterns, one a line as "name: pattern". A quiver that contains one is struck out.
// A name in double quotes runs to the first quote that a colon follows. So nothing is escaped in
// it, and a backslash is free for LaTeX.
#pragma once

#include <string_view>

#include "structure/pattern/parse.hpp"

namespace shadecat {

constexpr int max_rules = 256;
constexpr int max_rule_name_length = 80;

struct Rule {
  std::string name;  // the user's own text, without control characters
  Pattern pattern;

  bool operator==(const Rule&) const = default;
};

using Rules = std::vector<Rule>;

// Rewrites the text of a pattern before it is parsed; the names stay as they were typed.
using Respelling = std::string (*)(std::string_view pattern);

// Throws PatternError, also for a name that is used twice. There may be no rule at all.
Rules parse_rules(std::string_view text, const PatternContext& context = {},
                  Respelling respell = nullptr);

// "name: pattern", which parses to the same rule.
std::string format_rule(const Rule& rule);

// A line for each rule, with its line end.
std::string format_rules(const Rules& rules);

}  // namespace shadecat
