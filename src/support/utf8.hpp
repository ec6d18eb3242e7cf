// The one decoder of UTF-8. It takes any bytes: one that is not part of a well-formed character
// counts as a character of its own, U+FFFD.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace shadecat {

struct Utf8Character {
  char32_t code = 0;
  std::size_t length = 0;  // in bytes; 0 only for the empty text
};

Utf8Character first_character(std::string_view text);

std::vector<std::string_view> characters_of(std::string_view text);
int character_count(std::string_view text);

// The longest start of the text that has at most so many bytes and splits no character.
std::string_view whole_characters(std::string_view text, std::size_t most_bytes);

// With U+FFFD written out for each ill-formed byte.
std::string valid_utf8(std::string_view text);

}  // namespace shadecat
