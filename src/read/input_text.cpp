#include "read/input_text.hpp"

#include <iconv.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>
#include <stdexcept>

#include "read/core/refusal.hpp"
#include "support/utf8.hpp"

namespace shadecat {
namespace {

using namespace reading;
using namespace std::string_view_literals;

std::string to_utf8(std::string_view bytes) {
  if (bytes.starts_with("PK\3\4") || bytes.starts_with("\xD0\xCF\x11\xE0"))
    throw InputError("the input is a workbook or an archive, not text; save the sheet as CSV");
  const char* wide = wide_encoding(bytes);
  std::string raw(bytes);
  if (wide == nullptr && valid_utf8(bytes) == bytes) return raw;
  // Code pages differ only in letters, which can be names but never entries.
  std::string text = take_as_utf8(raw, wide != nullptr ? wide : "WINDOWS-1252");
  if (!contains(text, faulty_byte)) return text;
  if (wide == nullptr) return take_as_utf8(raw = bytes, "ISO-8859-1");
  throw InputError("the input is not text, or is {} that was cut short", wide);
}

struct Substitute {
  char32_t first;
  char32_t last;
  std::string_view ascii;
};

constexpr auto substitutes = std::to_array<Substitute>({
    {0x000B, 0x000D, "\n"},  {0x0085, 0x0085, "\n"},  {0x2028, 0x2029, "\n"},   // line ends
    {0x00A0, 0x00A0, " "},   {0x2000, 0x200A, " "},   {0x202F, 0x202F, " "},    // spaces
    {0x205F, 0x205F, " "},   {0x3000, 0x3000, " "},                             //
    {0x001A, 0x001A, ""},    {0x200B, 0x200F, ""},    {0x202A, 0x202E, ""},     // invisible
    {0x2060, 0x2069, ""},    {0xFEFF, 0xFEFF, ""},                              //
    {0x2010, 0x2015, "-"},   {0x2212, 0x2212, "-"},   {0xFE63, 0xFE63, "-"},    // minus signs
    {0x2018, 0x2019, "'"},   {0x201C, 0x201E, "\""},                            // quotes
    {0x2192, 0x2192, "->"},  {0x27F6, 0x27F6, "->"},  {0xF3D5, 0xF3D5, "->"},   // arrows
    {0x2190, 0x2190, "<-"},  {0x27F5, 0x27F5, "<-"},  {0x2194, 0x2194, "<->"},  //
    {0xF522, 0xF522, "->"},  {0x27F7, 0x27F7, "<->"}, {0x2026, 0x2026, "..."},  //
    {0x21C4, 0x21C4, "<->"}, {0x21C6, 0x21C6, "<->"},                           //
    {0x239B, 0x23AD, "|"},   {0xF8EB, 0xF8FE, "|"},                             // tall brackets
    {0x2502, 0x2503, "|"},   {0x2500, 0x2501, "-"},   {0x250C, 0x254B, "|"},    // table rules
});

}  // namespace

std::string read_input_file(const std::filesystem::path& path) {
  const bool is_stdin = path == "-";
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> opened(
      is_stdin ? nullptr : std::fopen(path.c_str(), "rb"), std::fclose);
  std::FILE* file = is_stdin ? stdin : opened.get();
  std::string bytes(max_input_bytes + 1, '\0');
  if (file != nullptr) bytes.resize(std::fread(bytes.data(), 1, bytes.size(), file));
  if (file == nullptr || std::ferror(file) != 0) {
    const std::string cause = std::strerror(errno);
    throw InputError("cannot read {}: {}", is_stdin ? "the input" : quoted_excerpt(path.string()),
                     cause);
  }
  return bytes;
}

std::string take_as_utf8(std::string& bytes, const char* encoding, bool are_last) {
  iconv_t opened = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(opened) == -1)
    throw std::runtime_error(fmt::format("this system cannot convert text from {}", encoding));
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string text(3 * bytes.size(), '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  while (iconv(opened, &in, &in_left, &out, &out_left) == nowhere && in_left > 0) {
    if (errno == EINVAL && !are_last) break;
    const std::size_t unit = std::min<std::size_t>(in_left, 2);
    in += unit;
    in_left -= unit;
    *out++ = faulty_byte;
    --out_left;
  }
  bytes.erase(0, bytes.size() - in_left);
  return text.erase(text.size() - out_left);
}

// By the byte-order mark, or else by where the zero bytes of ASCII characters fall.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  std::array<std::size_t, 4> zeros{};
  for (std::size_t i = 0; i < bytes.size(); ++i) zeros[i % 4] += bytes[i] == 0;
  const auto mostly = [&](int offset) { return zeros[offset] * 8 > bytes.size(); };
  if (mostly(2) && mostly(3)) return "UTF-32LE";
  if (mostly(1) || mostly(3)) return "UTF-16LE";
  return mostly(0) || mostly(2) ? "UTF-16BE" : nullptr;
}

std::string decode_text(std::string_view bytes, std::u32string_view kept) {
  const auto is_plain = [](char c) { return (' ' <= c && c <= '~') || c == '\n' || c == '\t'; };
  if (all_of(bytes, is_plain)) return std::string(bytes);
  const std::string utf8 = to_utf8(bytes);
  std::string text;
  for (std::string_view rest = utf8; !rest.empty();) {
    if (rest.starts_with("\r\n")) rest.remove_prefix(1);
    const auto [first, length] = first_character(rest);
    const char32_t code = first;
    const auto* substitute = find_if(
        substitutes, [&](const Substitute& s) { return s.first <= code && code <= s.last; });
    if (substitute != substitutes.end() && kept.find(code) == kept.npos) {
      text += substitute->ascii;
    } else if (0xFF01 <= code && code <= 0xFF5E) {
      text += static_cast<char>(code - 0xFF01 + '!');  // the full-width copy of ASCII
    } else if (0x7F <= code && code <= 0x9F) {
      text += '?';
    } else if (code >= ' ' || code == '\n' || code == '\t') {
      text += rest.substr(0, length);
    } else {
      refuse(line_at(text, text.size()),
             "the input is not text: it holds the control character {:#04x}", std::uint32_t{code});
    }
    rest.remove_prefix(length);
  }
  return text;
}

}  // namespace shadecat
