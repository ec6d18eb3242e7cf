// Numbers and lists to and from the text that users type and read.
#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <charconv>
#include <cstdint>
#include <cstdlib>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace shadecat {

// Decimal digits only, so "010" is ten, as cluster scripts that pad with zeros expect.
std::optional<std::int64_t> parse_natural(std::string_view text);

// The same, but throws an InputError that names `what` unless the number is in [least, most].
std::int64_t parse_bounded(std::string_view text, std::string_view what, std::int64_t least,
                           std::int64_t most);

inline bool is_control(unsigned char c) { return c < ' ' || c == 127; }

// Of the ASCII letters only.
std::string lower_case(std::string_view text);

// The pieces between the separators, empty ones too.
std::vector<std::string_view> split(std::string_view text, char separator);

// What `make` makes of each item.
template <typename Range, typename Make>
auto mapped(const Range& items, const Make& make) {
  std::vector<std::decay_t<decltype(std::invoke(make, *items.begin()))>> results;
  if constexpr (requires { items.size(); }) results.reserve(items.size());
  for (const auto& item : items) results.push_back(std::invoke(make, item));
  return results;
}

template <typename Range>
std::string joined(const Range& items, std::string_view separator = ", ") {
  return fmt::format("{}", fmt::join(items, separator));
}

template <typename Range>
std::string bracketed(const Range& items, std::string_view separator = ", ") {
  return fmt::format("[{}]", fmt::join(items, separator));
}

// Indices count from 0 in code, and from 1 in all output.
inline std::vector<int> from_one(std::vector<int> indices) {
  for (int& index : indices) ++index;
  return indices;
}

// "a", "a and b", "a, b and c"; a list of more than `longest` ends in "and 12 more".
std::string listed(std::vector<std::string> items, std::size_t longest = 10);

// Without those characters at either end.
inline std::string_view stripped_of(std::string_view text, std::string_view blanks) {
  text = text.substr(0, text.find_last_not_of(blanks) + 1);
  return text.empty() ? text : text.substr(text.find_first_not_of(blanks));
}

// With a hyphen for each dash or minus sign of print, and a space for each of its spaces.
std::string with_plain_dashes(std::string_view text);

constexpr int max_integer_length = 20;

// Needs room for max_integer_length characters, and returns the end. Most values are one digit of
// unpredictable sign, so those take no branch on it.
inline char* put_integer(char* out, std::int64_t value) {
  if (value < -9 || value > 9) return std::to_chars(out, out + max_integer_length, value).ptr;
  *out = '-';
  out += value < 0 ? 1 : 0;
  *out = static_cast<char>('0' + std::abs(value));
  return out + 1;
}

void append_integer(std::string& text, std::int64_t value);

// The first `count` values of a std::array as JSON without spaces: "[1,0,-2]".
template <typename Values>
void append_json_integers(std::string& text, const Values& values, int count) {
  // Exports spend their time here, so the text grows once.
  std::array<char, (max_integer_length + 1) * std::tuple_size_v<Values> + 2> buffer;
  char* out = buffer.data();
  *out++ = '[';
  for (int i = 0; i < count; ++i) {
    if (i > 0) *out++ = ',';
    out = put_integer(out, values[i]);
  }
  *out++ = ']';
  text.append(buffer.data(), out - buffer.data());
}

// 1234567 -> "1,234,567"
std::string with_commas(std::int64_t value);

// "1 row", "1,290 rows"
std::string counted(std::int64_t count, std::string_view noun);

// {1, 2, 3, 5} -> "1-3,5". The numbers ascend.
std::string format_runs(const std::vector<int>& numbers);

// "45 s", "3 min 20 s", "2 h 05 min"
std::string format_duration(std::int64_t seconds);

// "12 kB", "1.1 GB"
std::string format_bytes(std::int64_t bytes);

// Users' text for a one-line message: in quotes, shortened, control characters replaced.
std::string quoted_excerpt(std::string_view text);

// One word of a shell command line.
std::string shell_quote(std::string_view word);

}  // namespace shadecat
