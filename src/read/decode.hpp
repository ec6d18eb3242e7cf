// From bytes to text that the grammars can take.
#pragma once

#include <string>
#include <string_view>

namespace shadecat {

// Valid UTF-8 with "\n" line ends, and ASCII in place of typographic signs, spaces and arrows.
// Takes UTF-8, UTF-16, UTF-32 and Windows-1252; throws InputError for what is not text. The
// characters of `kept` stay as they are.
std::string decode_text(std::string_view bytes, std::u32string_view kept = {});

// iconv's name for the UTF-16 or UTF-32 in which the bytes start; null if they are narrow.
const char* wide_encoding(std::string_view bytes);

}  // namespace shadecat
