#include "web/markup/html.hpp"

#include <algorithm>

#include "support/utf8.hpp"

namespace shadecat::web {

std::string escape(std::string_view text) {
  // Most text needs nothing, and a static site has millions of pieces.
  const auto is_plain = [](unsigned char c) {
    return c != 0 && c < 0x80 && c != '&' && c != '<' && c != '>' && c != '"' && c != '\'';
  };
  if (std::all_of(text.begin(), text.end(), is_plain)) return std::string(text);
  std::string result;
  for (const char c : valid_utf8(text)) {
    if (c == '&') {
      result += "&amp;";
    } else if (c == '<') {
      result += "&lt;";
    } else if (c == '>') {
      result += "&gt;";
    } else if (c == '"') {
      result += "&quot;";
    } else if (c == '\'') {
      result += "&#39;";
    } else if (c == '\0') {
      result += "\uFFFD";
    } else {
      result += c;
    }
  }
  return result;
}

}  // namespace shadecat::web
