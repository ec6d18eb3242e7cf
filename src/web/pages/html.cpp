#include "web/pages/html.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include "support/utf8.hpp"

namespace shadecat::web {
namespace {

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  return digits;
}

Html take_token(std::string_view& text, bool is_first) {
  if (const std::string_view number = take_digits(text); !number.empty()) {
    return html("<mn>{}</mn>", number);
  }
  const std::string_view symbol = text.substr(0, 1);
  text.remove_prefix(1);
  if (symbol == " " || symbol == "*") return {};
  if (symbol == "-") return is_first ? html("<mo form=\"prefix\">−</mo>") : html("<mo>−</mo>");
  if (std::isalpha(static_cast<unsigned char>(symbol[0])) == 0) return html("<mo>{}</mo>", symbol);
  const std::string_view index = take_digits(text);
  return index.empty() ? html("<mi>{}</mi>", symbol)
                       : html("<msub><mi>{}</mi><mn>{}</mn></msub>", symbol, index);
}

}  // namespace

std::string escape(std::string_view text) {
  constexpr std::string_view special("&<>\"'\0", 6);
  constexpr std::array entities{"&amp;", "&lt;", "&gt;", "&quot;", "&#39;", "\uFFFD"};
  // Most text needs nothing, and a static site has millions of pieces.
  const auto is_plain = [](unsigned char c) {
    return c != 0 && c < 0x80 && c != '&' && c != '<' && c != '>' && c != '"' && c != '\'';
  };
  if (std::ranges::all_of(text, is_plain)) return std::string(text);
  std::string result;
  for (const char c : valid_utf8(text)) {
    const std::size_t place = special.find(c);
    result += place == special.npos ? std::string_view(&c, 1) : entities[place];
  }
  return result;
}

Html math_entry(std::string_view entry) {
  Html tokens;
  while (!entry.empty()) tokens += take_token(entry, tokens.empty());
  return tokens;
}

Html math_matrix(std::string_view name, const TextGrid& grid) {
  Html rows;
  bool is_numeric = true;
  for (const auto& row : grid) {
    Html cells;
    for (const std::string& entry : row) {
      is_numeric &= entry.find_first_not_of("-0123456789") == std::string::npos;
      cells += entry == "0" ? html("<mtd class=\"zero\"><mn>0</mn></mtd>")
                            : html("<mtd>{}</mtd>", math_entry(entry));
    }
    rows += html("<mtr>{}</mtr>", cells);
  }
  // The style sheet draws the brackets: <mo> stretches only if a mathematics font is installed.
  return html(
      R"(<div class="formula"><math>{}<mo>=</mo><mtable class="{}">{}</mtable></math></div>)",
      math_entry(name), is_numeric ? "numbers" : "forms", rows);
}

Html math_tuple(std::string_view name, const std::vector<std::string>& entries) {
  Html items;
  for (const std::string& entry : entries) {
    items += html("{}<math>{}</math>", items.empty() ? "" : ", ", math_entry(entry));
  }
  return html(R"(<span class="tuple"><math>{}</math> = ({})</span>)", math_entry(name), items);
}

}  // namespace shadecat::web
