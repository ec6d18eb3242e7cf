#include "support/utf8.hpp"

#include <array>
#include <bit>

namespace shadecat {

Utf8Character first_character(std::string_view text) {
  if (text.empty()) return {};
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return {lead, 1};
  constexpr Utf8Character ill_formed{U'\uFFFD', 1};
  const auto length = static_cast<std::size_t>(std::countl_one(lead));
  if (length < 2 || length > 4 || text.size() < length) return ill_formed;
  char32_t code = lead & (0x7F >> length);
  for (const char byte : text.substr(1, length - 1)) {
    if ((byte & 0xC0) != 0x80) return ill_formed;
    code = code << 6 | (byte & 0x3F);
  }
  constexpr std::array<char32_t, 5> least_of_length{0, 0, 0x80, 0x800, 0x10000};
  const bool is_surrogate = 0xD800 <= code && code <= 0xDFFF;
  if (code < least_of_length[length] || code > 0x10FFFF || is_surrogate) return ill_formed;
  return {code, length};
}

std::vector<std::string_view> characters_of(std::string_view text) {
  std::vector<std::string_view> characters;
  for (; !text.empty(); text.remove_prefix(characters.back().size()))
    characters.push_back(text.substr(0, first_character(text).length));
  return characters;
}

int character_count(std::string_view text) {
  int count = 0;
  for (; !text.empty(); ++count) text.remove_prefix(first_character(text).length);
  return count;
}

std::string_view whole_characters(std::string_view text, std::size_t most_bytes) {
  if (text.size() <= most_bytes) return text;
  for (std::size_t end = 0;;) {
    const std::size_t next = end + first_character(text.substr(end)).length;
    if (next > most_bytes) return text.substr(0, end);
    end = next;
  }
}

std::string valid_utf8(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const auto [code, length] = first_character(text);
    result += code == U'\uFFFD' ? "\uFFFD" : text.substr(0, length);
    text.remove_prefix(length);
  }
  return result;
}

}  // namespace shadecat
