// From the bytes of a user's file to text that the grammars can take.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace shadecat {

// "-" is standard input. Stops one byte past max_input_bytes, so that endless input is refused too.
// Throws InputError if the file cannot be read.
std::string read_input_file(const std::filesystem::path& path);

// Valid UTF-8 with "\n" line ends, and ASCII in place of typographic signs, spaces and arrows.
// Takes UTF-8, UTF-16, UTF-32 and Windows-1252; throws InputError for what is not text. The
// characters of `kept` stay as they are.
std::string decode_text(std::string_view bytes, std::u32string_view kept = {});

// iconv's name for the UTF-16 or UTF-32 in which the bytes start; null if they are narrow.
const char* wide_encoding(std::string_view bytes);

// It stands for what is not text, and no grammar takes it.
constexpr char faulty_byte = '\x01';

// Takes the bytes and gives them as UTF-8. Part of a character stays, unless these are the last.
std::string take_as_utf8(std::string& bytes, const char* encoding, bool are_last = true);

}  // namespace shadecat
