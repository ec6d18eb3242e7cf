#include "read/text/arrow_tokens.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

namespace shadecat::reading {
namespace {

using Kind = ArrowToken::Kind;

struct Sign {
  std::string_view text;
  int forward;
  int backward;
};

constexpr auto signs = std::to_array<Sign>({
    {"<--->", 1, 1},
    {"<-->", 1, 1},
    {"<->", 1, 1},
    {"<---", 0, 1},
    {"<--", 0, 1},
    {"<-", 0, 1},
    {"--->", 1, 0},
    {"-->", 1, 0},
    {"->", 1, 0},
    {"=>", 2, 0},
    {"⇉", 2, 0},
    {"⇇", 0, 2},
    {"⇶", 3, 0},
    {"⬱", 0, 3},
    {"➔", 1, 0},
    {"➝", 1, 0},
    {"➞", 1, 0},
    {"⭢", 1, 0},
});

// The length of the letter or digit at the start, or 0. Beyond ASCII, all but the blocks of signs.
std::size_t letter_length(std::string_view rest) {
  if (rest.empty() || !is_name_character(rest[0])) return 0;
  const auto [code, length] = first_character(rest);
  const bool is_sign = (0xA1 <= code && code <= 0xBF && code != 0xB5) || code == 0xD7 ||
                       code == 0xF7 || (0x2010 <= code && code <= 0x206F && code != 0x2032) ||
                       (0x2190 <= code && code <= 0x2BFF && code != 0x221E) ||
                       (0xE000 <= code && code <= 0xF8FF) || code >= 0x1F000;
  return is_sign ? 0 : length;
}

std::string take_word(std::string_view& rest) {
  std::string word;
  while (!rest.empty()) {
    std::size_t length = letter_length(rest);
    const bool joins = rest[0] == '.' || (rest[0] == '-' && !is_digit(word[0]));
    if (rest[0] == '\'' || (joins && letter_length(rest.substr(1)) > 0)) length = 1;
    if (rest[0] == '{' && word.ends_with('_')) {
      const std::size_t end = rest.find_first_of("}<>{", 1);
      if (end == nowhere || rest[end] != '}') break;
      word += trimmed(rest.substr(1, end - 1));
      rest.remove_prefix(end + 1);
      continue;
    }
    // The name of a module, such as "P ⊕ S[1]".
    if (length == 0 && 'A' <= word[0] && word[0] <= 'Z') {
      std::string_view after = trimmed(rest);
      if (skip_prefix(after, "⊕") && letter_length(trimmed(after)) > 0) {
        word += "⊕";
        rest = trimmed(after);
        continue;
      }
      const std::size_t end = rest.find_first_not_of("-0123456789", 1);
      if (end != nowhere && end > 1 && is_listed(std::string{rest[0], rest[end]}, "[] ()"))
        length = end + 1;
    }
    if (length == 0) break;
    word += std::exchange(rest, rest.substr(length)).substr(0, length);
  }
  return word;
}

// "-a->" or "--a-->", with the arrow's name. A number there might as well count the arrows.
std::optional<ArrowToken> take_named_arrow(std::string_view& rest) {
  const std::size_t start = rest.find_first_not_of('-');
  if (start == 0 || start > 2 || letter_length(rest.substr(start)) == 0 || is_digit(rest[start]))
    return std::nullopt;
  std::string_view tail = rest.substr(start);
  const std::string name = take_word(tail);
  if (!skip_prefix(tail, "->") && !skip_prefix(tail, "-->")) return std::nullopt;
  rest = tail;
  return ArrowToken{Kind::arrow, name, 0, 1, 0};
}

ArrowToken take_token(std::string_view& rest) {
  for (const Sign& sign : signs) {
    if (skip_prefix(rest, sign.text))
      return {Kind::arrow, std::string(sign.text), 0, sign.forward, sign.backward};
  }
  if (auto arrow = take_named_arrow(rest)) return *arrow;
  for (const std::string_view dot : {"•", "∘", "○", "●", "◦", "∙"}) {
    if (skip_prefix(rest, dot)) return {Kind::dot, std::string(dot)};
  }
  if (letter_length(rest) > 0) return {Kind::word, take_word(rest)};
  const std::size_t quote = rest[0] == '"' || rest[0] == '\'' ? rest.find(rest[0], 1) : nowhere;
  if (quote != nowhere) {
    const std::string_view inside =
        std::exchange(rest, rest.substr(quote + 1)).substr(1, quote - 1);
    const bool is_name = !inside.empty() && !contains_any(inside, {"->", "<-", "⇉", "⇇", "..."});
    return {is_name ? Kind::word : Kind::other, std::string(inside)};
  }
  if (skip_prefix(rest, "..")) return {Kind::other, ".."};
  const std::size_t length = rest.starts_with(":=") ? 2 : first_character(rest).length;
  std::string text(std::exchange(rest, rest.substr(length)).substr(0, length));
  const bool is_stop = text == "." && (rest.empty() || is_space(rest[0]));
  return {is_stop || text == "," || text == ";" ? Kind::separator
          : is_among(text, {":", "=", ":="})    ? Kind::colon
                                                : Kind::other,
          std::move(text)};
}

}  // namespace

std::vector<ArrowToken> arrow_tokens(std::string_view line) {
  std::vector<ArrowToken> tokens;
  int space = 0;
  for (std::string_view rest = line; !rest.empty();) {
    if (is_space(rest[0]) || rest[0] == '$') {
      space += rest[0] == '\t' ? 2 : 1;
      rest.remove_prefix(1);
    } else {
      tokens.push_back(take_token(rest));
      tokens.back().space_before = std::exchange(space, 0);
    }
  }
  return tokens;
}

}  // namespace shadecat::reading
