#include "read/script/control_flow.hpp"

namespace shadecat::reading {
namespace {

bool opens_block(const Token& token) {
  return token.is_name("for while if function proc procedure try repeat switch");
}

bool closes_block(const Token& token) {
  return token.is_name("end od fi until endfor endwhile endif endfunction");
}

}  // namespace

bool is_keyword(const Token& token) {
  return opens_block(token) || closes_block(token) ||
         token.is_name("elif elseif else then do def except return");
}

bool starts_function(const Token& token) { return token.is_name("def function proc procedure"); }

bool may_open_block(std::string_view line) {
  const std::string_view word = leading_name(line);
  return (word == "for" && contains(line, " in ")) || (word == "if" && line.ends_with(" then")) ||
         (is_listed(word, "def function") && contains(line, "("));
}

bool has_closing_words(Tokens script) { return any_of(script, closes_block); }

int open_blocks_after(Tokens statement, int open) {
  bool follows_end = false;  // as the "for" of "end for" does
  for (const Token& token : statement) {
    if (opens_block(token) && !follows_end) ++open;
    if (closes_block(token) && open > 0) --open;
    follows_end = token.text == "end";
  }
  return open;
}

using TokenKind = Token::Kind;

void spoil_parameters(Evaluator& evaluator, Tokens heading, Tokens cause) {
  const auto list = find_if(heading, [](const Token& token) { return token.is_group("("); });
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
