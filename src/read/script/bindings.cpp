#include "read/script/bindings.hpp"

#include <algorithm>

#include "read/core/strings.hpp"

namespace shadecat::reading {

using TokenKind = Token::Kind;

bool is_binder(const Token& token) {
  return token.is(TokenKind::sign) && is_among(token.text, {"=", ":=", "<-", ":"});
}

void spoil_parameters(Evaluator& evaluator, Tokens heading, Tokens cause) {
  const auto list = std::find_if(heading.begin(), heading.end(),
                                 [](const Token& token) { return token.is_group("("); });
  if (list == heading.end()) return;
  for (const Tokens parameter : split(list->children, ",")) {
    // One that hides a variable of the script leaves that variable as it is.
    if (!parameter.empty() && !evaluator.variable(parameter[0].text))
      spoil_names(evaluator, parameter.first(1), cause);
  }
}

void spoil_assigned(Evaluator& evaluator, Tokens tokens, Tokens cause) {
  for (const Token& group : tokens) {
    const Tokens body = group.is_group("{") ? Tokens(group.children) : Tokens{};
    for (std::size_t k = 1; k < body.size(); ++k) {
      if (is_binder(body[k])) spoil_names(evaluator, body.subspan(k - 1, 1), cause);
    }
    spoil_assigned(evaluator, body, cause);
  }
}

void run_through(Evaluator& evaluator, Tokens names, Tokens range) {
  if (names.size() != 1 || !names[0].is(TokenKind::name) || range.empty()) return;
  const ValuePtr part = evaluator.variable(names[0].text);
  const ValuePtr whole = evaluator.variable(range[0].text);
  if (part && whole && !whole->is_flat()) make_part_of(*part, whole);
}

void spoil_names(Evaluator& evaluator, Tokens names, Tokens cause) {
  const Token* previous = nullptr;
  for (const Token& token : names) {
    const bool starts_item = previous == nullptr || !previous->is_operand();
    const bool is_member = previous != nullptr && previous->is_sign(".");
    previous = &token;
    if (starts_item) spoil_names(evaluator, token.children, cause);
    if (!token.is(TokenKind::name)) continue;
    const ValuePtr old = evaluator.variable(token.text);
    if (old || (starts_item && !is_member))
      evaluator.assign(token.text, Evaluator::unknown(cause, old ? Values{old} : Values{}));
  }
}

}  // namespace shadecat::reading
