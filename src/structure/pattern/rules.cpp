#include "structure/pattern/rules.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "structure/pattern/tokens.hpp"
#include "support/text.hpp"
#include "support/utf8.hpp"

namespace shadecat {
namespace {

constexpr std::string_view blanks = " \t\r";

// `text` starts with its first character that is not blank, which is in this column.
Rule parse_rule(std::string_view text, int line, int column, const Rules& earlier,
                const PatternContext& context) {
  const auto refusal = [&](std::string_view cause) {
    return PatternError(context.source, line, column, cause);
  };
  const std::size_t colon = text.find(':');
  if (colon == std::string_view::npos) {
    throw refusal(text.starts_with("unless")
                      ? "a rule takes one line; join this to the line above"
                      : "a rule is a name, a colon and a pattern, such as 'PS4: a => b => c'");
  }
  if (colon == 0) throw refusal("the rule needs a name before the colon");
  std::string name(text.substr(0, text.find_last_not_of(blanks, colon - 1) + 1));
  std::replace(name.begin(), name.end(), '\t', ' ');
  if (std::any_of(name.begin(), name.end(), [](unsigned char c) { return c < ' ' || c == 127; })) {
    throw refusal("the rule's name holds a control character");
  }
  if (character_count(name) > max_rule_name_length) {
    throw refusal(fmt::format("a rule's name has at most {} characters", max_rule_name_length));
  }
  if (std::any_of(earlier.begin(), earlier.end(), [&](const Rule& r) { return r.name == name; })) {
    throw refusal(fmt::format("an earlier rule is also called {}", quoted_excerpt(name)));
  }
  if (std::ssize(earlier) == max_rules) {
    throw refusal(fmt::format("a sieve has at most {} rules", max_rules));
  }
  const int pattern_column = column + character_count(text.substr(0, colon + 1));
  return {name, parse_pattern_at(text.substr(colon + 1), line, pattern_column, context)};
}

}  // namespace

Rules parse_rules(std::string_view text, const PatternContext& context) {
  Rules rules;
  for (int line = 1; !text.empty(); ++line) {
    std::string_view content = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(text.size(), content.size() + 1));
    content = content.substr(0, content.find('#'));
    const std::size_t start = content.find_first_not_of(blanks);
    if (start == std::string_view::npos) continue;
    rules.push_back(
        parse_rule(content.substr(start), line, static_cast<int>(start) + 1, rules, context));
  }
  return rules;
}

std::string format_rule(const Rule& rule) { return rule.name + ": " + rule.pattern.text(); }

std::string format_rules(const Rules& rules) {
  std::string text;
  for (const Rule& rule : rules) text += format_rule(rule) + '\n';
  return text;
}

}  // namespace shadecat
