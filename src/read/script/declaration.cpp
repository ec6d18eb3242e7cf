#include "read/script/declaration.hpp"

#include <algorithm>

#include "read/core/strings.hpp"

namespace shadecat::reading {
namespace {

using TokenKind = Token::Kind;

// No unsigned or Boolean type: it would change the entries.
bool is_type_word(std::string_view word) {
  return is_listed(word,
                   " const constexpr static final signed short int long float double std vector "
                   "array intmat bigintmat ");
}

bool is_part_of_type(const Token& token) {
  if (token.is(TokenKind::name)) return is_type_word(token.text);
  if (token.is(TokenKind::sign)) return is_among(token.text, {"::", "<", ">"});
  return token.is_group("[") && token.children.empty();
}

}  // namespace

std::optional<Declaration> declaration_of(Tokens left) {
  const auto name = std::find_if_not(left.begin(), left.end(), is_part_of_type);
  if (name == left.begin() || name == left.end() || !name->is(TokenKind::name)) return std::nullopt;
  Declaration declaration{name->text, {}};
  for (const Token& token : Tokens(name + 1, left.end())) {
    if (!token.is_group("[") || token.children.size() > 1) return std::nullopt;
    if (!token.children.empty()) declaration.sizes.push_back(token.children[0]);
  }
  return declaration;
}

bool declares_array(std::string_view line) {
  const std::size_t sign = line.find('=');
  return sign != nowhere && is_type_word(leading_name(line)) &&
         contains_any(line.substr(0, sign), {"][", "<int>"});
}

}  // namespace shadecat::reading
