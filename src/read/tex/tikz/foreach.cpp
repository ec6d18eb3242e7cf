#include "read/tex/tikz/foreach.hpp"

#include <algorithm>
#include <map>
#include <string>
#include <vector>

#include "read/core/strings.hpp"
#include "read/refusal.hpp"
#include "support/text.hpp"

namespace shadecat::reading::tex {
namespace {

constexpr std::string_view foreach_advice = "list the loop's values, or write it out";

std::vector<std::string> values_of(Piece list) {
  constexpr std::int64_t largest = 1000;
  const auto items = split_outside_braces(list.text, ',');
  std::vector<std::string> values;
  for (std::size_t k = 0; k < items.size(); ++k) {
    if (!contains(items[k], "...")) {
      if (!items[k].empty()) values.emplace_back(items[k]);
      continue;
    }
    const auto number = [&](std::size_t at) {
      const auto value = at < items.size() ? parse_natural(items[at]) : std::nullopt;
      if (!value || *value > largest || items[k] != "..." || std::ssize(values) > largest)
        refuse(list.line, "cannot count through {}; {}", quoted_excerpt(list.text), foreach_advice);
      return *value;
    };
    const std::int64_t from = number(k - 1);
    const std::int64_t to = number(k + 1);
    const std::int64_t step = k >= 2 ? from - number(k - 2) : to < from ? -1 : 1;
    if (step == 0) refuse(list.line, "the loop does not advance; {}", foreach_advice);
    for (std::int64_t v = from + step; step > 0 ? v <= to : v >= to; v += step)
      values.push_back(std::to_string(v));
    ++k;
  }
  return values;
}

// A group, or a statement up to its semicolon, or another loop.
Piece take_body(Scanner& in) {
  if (const auto group = in.take_enclosed('{', '}')) return *group;
  in.take_spaces();
  const Piece start = in.rest();
  while (in.skip("\\foreach")) {
    while (!in.at_end() && in.peek() != '{') in.take_token();
    in.take_group();
    if (in.take_enclosed('{', '}')) return in.since(start);
  }
  while (!in.skip(";")) in.take_argument();
  return in.since(start);
}

}  // namespace

void take_foreach(Scanner& scanner, Styles& styles, const std::function<void(Piece)>& visit) {
  std::vector<std::string_view> variables;
  do {
    if (scanner.peek() != '\\') scanner.reject(foreach_advice);
    variables.push_back(scanner.take_token());
  } while (scanner.skip("/"));
  std::string_view counter;
  if (const auto options = scanner.take_option()) {
    Scanner in(*options);
    if (in.skip("count") && in.skip("=")) counter = in.take_token();
    if (!counter.starts_with('\\') || !in.at_end()) Scanner(*options).reject(foreach_advice);
  }
  if (!scanner.skip("in")) scanner.reject(foreach_advice);
  const std::vector<std::string> values = values_of(scanner.take_group());
  const Piece body = take_body(scanner);
  int count = 0;
  for (const std::string& value : values) {
    styles.spend(body.text.size() + variables.size(), body.line);
    const auto parts = split_outside_braces(value, '/');
    std::map<std::string_view, std::string> meanings{{counter, std::to_string(++count)}};
    for (std::size_t k = 0; k < variables.size(); ++k) {
      styles.spend(parts[std::min(k, parts.size() - 1)].size(), body.line);
      meanings[variables[k]] = without_braces(parts[std::min(k, parts.size() - 1)]);
    }
    std::string text;
    for (Scanner in(body); text += in.take_spaces(), !in.at_end();) {
      const std::string_view token = in.take_token();
      const auto found = meanings.find(token);
      if (found != meanings.end()) styles.spend(found->second.size(), body.line);
      text += found == meanings.end() ? token : found->second;
    }
    visit({text, body.line});
  }
}

}  // namespace shadecat::reading::tex
