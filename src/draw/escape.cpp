#include "draw/escape.hpp"

#include <fmt/format.h>

#include <array>
#include <cctype>

#include "support/utf8.hpp"

namespace shadecat {
namespace {

bool is_control(unsigned char c) { return c < ' ' || c == 127; }

// From U+03B1 on.
constexpr std::array<std::string_view, 25> greek_letters{
    "\\alpha",  "\\beta", "\\gamma", "\\delta",    "\\varepsilon", "\\zeta", "\\eta",
    "\\theta",  "\\iota", "\\kappa", "\\lambda",   "\\mu",         "\\nu",   "\\xi",
    "o",        "\\pi",   "\\rho",   "\\varsigma", "\\sigma",      "\\tau",  "\\upsilon",
    "\\varphi", "\\chi",  "\\psi",   "\\omega"};

// Those that LaTeX's default fonts have.
bool is_western_letter(char32_t code) {
  constexpr std::u32string_view missing = U"Ð×Þð÷þ";
  return code >= U'À' && code <= U'ÿ' && missing.find(code) == std::u32string_view::npos;
}

std::string latex_character(std::string_view character) {
  const unsigned code = first_character(character).code;
  if (code < 128) {
    const char c = is_control(code) ? ' ' : static_cast<char>(code);
    const bool is_plain = std::isalnum(c) != 0 || c == ' ' || c == '.' || c == ',' || c == ':';
    return is_plain ? std::string(1, c) : fmt::format("{{\\char{}}}", code);
  }
  if (is_western_letter(code)) return std::string(character);
  if (code == U'…') return "...";
  if (code - U'α' < greek_letters.size()) {
    return fmt::format("\\ensuremath{{{}}}", greek_letters[code - U'α']);
  }
  return fmt::format("{{\\char60}}U+{:04X}{{\\char62}}", code);
}

}  // namespace

std::string xml_text(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    if (c == '&' || c == '<' || c == '>') {
      escaped += c == '&' ? "&amp;" : c == '<' ? "&lt;" : "&gt;";
    } else {
      escaped += is_control(c) ? ' ' : c;
    }
  }
  return escaped;
}

std::string latex_text(std::string_view text) {
  std::string escaped;
  for (const std::string_view character : characters_of(text))
    escaped += latex_character(character);
  return escaped;
}

std::string dot_string(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') quoted += '\\';
    quoted += is_control(c) ? ' ' : c;
  }
  return quoted + '"';
}

}  // namespace shadecat
