#include "support/text.hpp"

#include <algorithm>
#include <cctype>

#include "support/errors.hpp"
#include "support/utf8.hpp"

namespace shadecat {

std::optional<std::int64_t> parse_natural(std::string_view text) {
  if (text.empty() || text.front() == '-') return std::nullopt;
  std::int64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return value;
}

std::int64_t parse_bounded(std::string_view text, std::string_view what, std::int64_t least,
                           std::int64_t most) {
  const auto value = parse_natural(text);
  if (!value || *value < least || *value > most) {
    throw InputError("{} must be a whole number from {} to {}, not {}", what, least, most,
                     quoted_excerpt(text));
  }
  return *value;
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = 'A' <= c && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return result;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  for (std::size_t start = 0; start <= text.size(); start += pieces.back().size() + 1) {
    pieces.push_back(text.substr(start, text.find(separator, start) - start));
  }
  return pieces;
}

std::string listed(std::vector<std::string> items, std::size_t longest) {
  if (items.size() > longest) {
    items[longest - 1] = fmt::format("{} more", items.size() - longest + 1);
    items.resize(longest);
  }
  if (items.size() < 2) return joined(items);
  return joined(std::vector(items.begin(), items.end() - 1)) + " and " + items.back();
}

std::string with_plain_dashes(std::string_view text) {
  std::string plain;
  for (const std::string_view character : characters_of(text)) {
    const char32_t code = first_character(character).code;
    const bool is_dash = (code >= U'\u2010' && code <= U'\u2015') || code == U'\u2212';
    const bool is_space =
        (code >= U'\u2000' && code <= U'\u200A') || code == U'\u00A0' || code == U'\u202F';
    plain += is_dash ? "-" : is_space ? " " : character;
  }
  return plain;
}

void append_integer(std::string& text, std::int64_t value) {
  if (0 <= value && value <= 9) return text.push_back(static_cast<char>('0' + value));
  std::array<char, max_integer_length> digits;
  text.append(digits.data(), put_integer(digits.data(), value) - digits.data());
}

std::string with_commas(std::int64_t value) {
  std::string text = std::to_string(value);
  const int first_digit = value < 0 ? 1 : 0;
  for (int at = static_cast<int>(text.size()) - 3; at > first_digit; at -= 3) {
    text.insert(at, 1, ',');
  }
  return text;
}

std::string counted(std::int64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", with_commas(count), noun, count == 1 ? "" : "s");
}

std::string format_runs(const std::vector<int>& numbers) {
  std::string text;
  for (std::size_t first = 0, last = 0; first < numbers.size(); first = ++last) {
    while (last + 1 < numbers.size() && numbers[last + 1] == numbers[last] + 1) ++last;
    if (first > 0) text += ',';
    text += std::to_string(numbers[first]);
    if (last > first) text += fmt::format("-{}", numbers[last]);
  }
  return text;
}

std::string format_duration(std::int64_t seconds) {
  if (seconds < 60) return fmt::format("{} s", seconds);
  if (seconds < 3600) return fmt::format("{} min {:02} s", seconds / 60, seconds % 60);
  return fmt::format("{} h {:02} min", seconds / 3600, seconds / 60 % 60);
}

std::string format_bytes(std::int64_t bytes) {
  std::int64_t tenths = bytes / 100;
  for (const char* unit : {"kB", "MB", "GB"}) {
    if (tenths < 10'000) return fmt::format("{}.{} {}", tenths / 10, tenths % 10, unit);
    tenths /= 1000;
  }
  return fmt::format("{}.{} TB", tenths / 10, tenths % 10);
}

std::string quoted_excerpt(std::string_view text) {
  std::string excerpt(whole_characters(text, 60));
  std::ranges::replace_if(excerpt, is_control, '?');
  return fmt::format("'{}{}'", excerpt, excerpt.size() < text.size() ? "..." : "");
}

std::string shell_quote(std::string_view word) {
  const auto is_plain = [](unsigned char c) {
    return std::isalnum(c) != 0 || std::string_view("-_./,=:+").find(c) != std::string_view::npos;
  };
  if (!word.empty() && std::ranges::all_of(word, is_plain)) return std::string(word);
  return '\'' + joined(split(word, '\''), "'\\''") + '\'';
}

}  // namespace shadecat
