// Small things that the grammars do with text.
#pragma once

#include <algorithm>
#include <set>
#include <utility>

#include "support/text.hpp"

namespace shadecat::reading {

constexpr std::size_t nowhere = std::string_view::npos;
using Names = std::vector<std::string>;

inline bool is_digit(char c) { return '0' <= c && c <= '9'; }
inline bool is_capital(char c) { return 'A' <= c && c <= 'Z'; }
inline bool is_letter(char c) { return ('a' <= c && c <= 'z') || is_capital(c); }
inline bool is_space(char c) { return c == ' ' || c == '\t' || c == '\n'; }
using std::ranges::all_of;
using std::ranges::any_of;
using std::ranges::count_if;
using std::ranges::find_if;
using std::ranges::find_if_not;
using std::ranges::none_of;

template <typename Range, typename Item>
bool holds(const Range& range, const Item& item) {
  return std::find(range.begin(), range.end(), item) != range.end();
}

inline bool are_distinct(const Names& names) {
  return std::set(names.begin(), names.end()).size() == names.size();
}

// Drops the items that are `unwanted`, unless that would leave none.
template <typename Item, typename Test>
void prefer_others(std::vector<Item>& items, Test unwanted) {
  if (!all_of(items, unwanted)) std::erase_if(items, unwanted);
}

inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != nowhere;
}
inline bool contains(std::string_view text, char c) { return text.find(c) != nowhere; }

inline bool contains_any(std::string_view text, std::initializer_list<std::string_view> parts) {
  return std::any_of(parts.begin(), parts.end(), [&](auto part) { return contains(text, part); });
}
// Any byte beyond ASCII counts, so that Greek letters do.
inline bool is_name_character(char c) {
  return is_letter(c) || is_digit(c) || c == '_' || static_cast<unsigned char>(c) >= 0x80;
}

inline bool is_natural(std::string_view text) { return parse_natural(text).has_value(); }

// Whether the word is one of those that the separator parts in `list`.
bool is_listed(std::string_view word, std::string_view list, char separator = ' ');

// The name characters with which the text starts.
inline std::string_view leading_name(std::string_view text) {
  return text.substr(0,
                     std::find_if_not(text.begin(), text.end(), is_name_character) - text.begin());
}

// Takes the prefix off the text, if it is there.
inline bool skip_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

// Takes at most so many bytes off the text, and gives them.
inline std::string_view take_prefix(std::string_view& text, std::size_t length) {
  return std::exchange(text, text.substr(std::min(length, text.size()))).substr(0, length);
}

// Without those characters at its start, or at its end.
inline std::string_view without_leading(std::string_view text, std::string_view characters) {
  return text.substr(std::min(text.find_first_not_of(characters), text.size()));
}
inline std::string_view without_trailing(std::string_view text, std::string_view characters) {
  return text.substr(0, text.find_last_not_of(characters) + 1);
}

std::string_view trimmed(std::string_view text);
std::string replaced(std::string_view text, std::string_view part, std::string_view by);

// The runs of characters between spaces, tabs and line ends.
std::vector<std::string_view> words_of(std::string_view text);

// The words with that between them.
std::string rejoined(std::string_view text, std::string_view separator);

std::string outside_quotes(std::string_view line);

// With the quotes that open the text and close it, past backslashes; nowhere if none closes it.
std::size_t quoted_length(std::string_view text);

inline int line_ends(std::string_view text) { return std::ranges::count(text, '\n'); }
// The line, from 1, on which that offset lies.
inline int line_at(std::string_view text, std::size_t at) {
  return 1 + line_ends(text.substr(0, at));
}

struct Line {
  std::string_view text;  // trimmed
  int number = 0;
};

// The lines that are not blank.
std::vector<Line> lines_of(std::string_view text);

}  // namespace shadecat::reading
