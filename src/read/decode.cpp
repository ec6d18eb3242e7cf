#include "read/decode.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>
#include <optional>

#include "read/refusal.hpp"
#include "support/utf8.hpp"

namespace shadecat {
namespace {

using namespace std::string_view_literals;

std::optional<std::string> convert(std::string bytes, const char* from, const char* to) {
  iconv_t opened = iconv_open(to, from);
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw std::runtime_error(fmt::format("this system cannot convert text from {}", from));
  }
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string result(4 * bytes.size(), '\0');
  char* in = bytes.data();
  char* out = result.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = result.size();
  iconv(converter.get(), &in, &in_left, &out, &out_left);
  if (in_left != 0) return std::nullopt;
  result.resize(result.size() - out_left);
  return result;
}

std::string to_utf8(std::string_view bytes) {
  if (bytes.starts_with("PK\3\4") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
    throw InputError("the input is a workbook or an archive, not text; save the sheet as CSV");
  }
  const std::string raw(bytes);
  if (const char* wide = wide_encoding(bytes)) {
    if (auto text = convert(raw, wide, "UTF-8")) return *text;
    throw InputError(fmt::format("the input is not text, or is {} that was cut short", wide));
  }
  if (valid_utf8(bytes) == bytes) return std::string(bytes);
  // Code pages differ only in letters, which can be names but never entries.
  auto text = convert(raw, "WINDOWS-1252", "UTF-8");
  return text ? *text : convert(raw, "ISO-8859-1", "UTF-8").value();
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
  if (std::all_of(bytes.begin(), bytes.end(), is_plain)) return std::string(bytes);
  const std::string utf8 = to_utf8(bytes);
  std::string text;
  for (std::string_view rest = utf8; !rest.empty();) {
    if (rest.starts_with("\r\n")) rest.remove_prefix(1);
    const auto [first, length] = first_character(rest);
    const char32_t code = first;
    const auto* substitute =
        std::find_if(substitutes.begin(), substitutes.end(),
                     [&](const Substitute& s) { return s.first <= code && code <= s.last; });
    if (substitute != substitutes.end() && kept.find(code) == kept.npos) {
      text += substitute->ascii;
    } else if (0xFF01 <= code && code <= 0xFF5E) {
      text += static_cast<char>(code - 0xFF01 + '!');  // the full-width copy of ASCII
    } else if (0x7F <= code && code <= 0x9F) {
      text += '?';
    } else if (code >= ' ' || code == '\n' || code == '\t') {
      text += rest.substr(0, length);
    } else {
      refuse(1 + static_cast<int>(std::count(text.begin(), text.end(), '\n')),
             "the input is not text: it holds the control character {:#04x}", std::uint32_t{code});
    }
    rest.remove_prefix(length);
  }
  return text;
}

}  // namespace shadecat
