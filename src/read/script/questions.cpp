#include "read/script/questions.hpp"

#include <algorithm>

#include "read/core/strings.hpp"
#include "support/text.hpp"

namespace shadecat::reading {
namespace {

using TokenKind = Token::Kind;

// Magma's words compare only after an operand; elsewhere they are names like any other.
bool is_comparison(Tokens tokens, std::size_t at) {
  const Token& token = tokens[at];
  if (token.is(TokenKind::sign)) return is_among(token.text, {"==", "!=", "<>"});
  return token.is(TokenKind::name) && is_among(token.text, {"eq", "ne"}) && at > 0 &&
         tokens[at - 1].is_operand();
}

bool has_comparison(Tokens tokens) {
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    if (is_comparison(tokens, at)) return true;
  }
  return false;
}

bool is_pure_function(std::string_view name) {
  return is_harmless(name) || keeps_value(name) ||
         is_listed(name,
                   " T t transpose Transpose TransposedMat mattranspose dot matmul abs Abs zeros "
                   "zeros_like zero_matrix NullMat ZeroMatrix ");
}

bool is_pure_token(Tokens tokens, std::size_t at, const Evaluator& evaluator) {
  const Token& token = tokens[at];
  const bool follows_name = at > 0 && tokens[at - 1].is(TokenKind::name);
  if (is_comparison(tokens, at)) return true;
  if (token.is(TokenKind::sign)) return is_listed(token.text, " + - * @ ^ ' ~ . , ");
  if (token.is(TokenKind::group)) {
    // Any other brackets write data out, which may be what the script is about.
    const bool is_call_or_index =
        follows_name || (at > 0 && token.is_glued && tokens[at - 1].is(TokenKind::group));
    const bool only_groups = token.text == "(" && split(token.children, ",").size() == 1;
    return (is_call_or_index || only_groups) && is_pure(token.children, evaluator);
  }
  if (!token.is(TokenKind::name)) return true;
  const Token* next = at + 1 < tokens.size() ? &tokens[at + 1] : nullptr;
  // A variable that is called may be a function of the script's own.
  if (evaluator.variable(token.text)) return next == nullptr || !next->is_group("(");
  return is_pure_function(token.text) ||
         (is_module_name(token.text) && next != nullptr && next->is_sign("."));
}

bool is_measurement(Tokens tokens) {
  const auto is_operator = [](const Token& t) { return t.is(TokenKind::sign) && t.text != "."; };
  return tokens.size() > 1 && tokens.back().is(TokenKind::group) &&
         tokens.end()[-2].is(TokenKind::name) && measures(tokens.end()[-2].text) &&
         std::none_of(tokens.begin(), tokens.end(), is_operator);
}

}  // namespace

bool is_pure(Tokens tokens, const Evaluator& evaluator) {
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    if (!is_pure_token(tokens, at, evaluator)) return false;
  }
  return true;
}

bool is_question(Tokens tokens, const Evaluator& evaluator) {
  return (has_comparison(tokens) || is_measurement(tokens)) && is_pure(tokens, evaluator);
}

}  // namespace shadecat::reading
