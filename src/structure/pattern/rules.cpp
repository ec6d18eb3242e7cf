#include "structure/pattern/rules.hpp"

#include <algorithm>

#include "support/text.hpp"
#include "support/utf8.hpp"

namespace shadecat {
namespace {

constexpr std::string_view blanks = " \t\r";

// The place of the colon after a name in quotes, or npos if the text opens with no such name.
std::size_t colon_after_quoted_name(std::string_view text) {
  for (std::size_t at = 1; text.starts_with('"') && at < text.size(); ++at) {
    const std::size_t next = text.find_first_not_of(blanks, at + 1);
    if (text[at] == '"' && next != text.npos && text[next] == ':') return next;
  }
  return text.npos;
}

// `text` starts with its first character that is not blank, which is in this column.
Rule parse_rule(std::string_view text, int line, int column, const Rules& earlier,
                const PatternContext& context, Respelling respell) {
  const auto refusal = [&](std::string_view cause) {
    return PatternError(context.source, line, column, cause);
  };
  std::size_t colon = colon_after_quoted_name(text);
  const bool is_quoted = colon != text.npos;
  if (!is_quoted) colon = text.substr(0, text.find('#')).find(':');
  if (colon == std::string_view::npos) {
    throw refusal(text.starts_with("unless")
                      ? "a rule takes one line; join this to the line above"
                      : "a rule is a name, a colon and a pattern, such as 'PS4: a => b => c'");
  }
  std::string name(stripped_of(text.substr(0, colon), blanks));
  if (is_quoted) name = std::string(stripped_of(name.substr(1, name.size() - 2), blanks));
  if (name.empty()) throw refusal("the rule needs a name before the colon");
  std::replace(name.begin(), name.end(), '\t', ' ');
  if (std::ranges::any_of(name, is_control)) {
    throw refusal("the rule's name holds a control character");
  }
  if (character_count(name) > max_rule_name_length) {
    throw refusal(fmt::format("a rule's name has at most {} characters", max_rule_name_length));
  }
  if (std::ranges::count(earlier, name, &Rule::name) > 0) {
    throw refusal(fmt::format("an earlier rule is also called {}", quoted_excerpt(name)));
  }
  if (std::ssize(earlier) == max_rules) {
    throw refusal(fmt::format("a sieve has at most {} rules", max_rules));
  }
  const int pattern_column = column + character_count(text.substr(0, colon + 1));
  const std::string_view pattern = text.substr(colon + 1);
  return {name, parse_pattern(respell != nullptr ? respell(pattern) : std::string(pattern), context,
                              line, pattern_column)};
}

}  // namespace

Rules parse_rules(std::string_view text, const PatternContext& context, Respelling respell) {
  Rules rules;
  int line = 0;
  for (const std::string_view content : split(text, '\n')) {
    ++line;
    const std::size_t start = content.find_first_not_of(blanks);
    if (start == std::string_view::npos || content[start] == '#') continue;
    rules.push_back(parse_rule(content.substr(start), line, static_cast<int>(start) + 1, rules,
                               context, respell));
  }
  return rules;
}

std::string format_rule(const Rule& rule) {
  const bool needs_quotes =
      rule.name.starts_with('"') || rule.name.find_first_of(":#") != std::string::npos;
  return fmt::format("{0}{1}{0}: {2}", needs_quotes ? "\"" : "", rule.name, rule.pattern.text());
}

std::string format_rules(const Rules& rules) {
  std::string text;
  for (const Rule& rule : rules) text += format_rule(rule) + '\n';
  return text;
}

}  // namespace shadecat
