// Expressions: pairs, operators, and operands with their calls, members and indices.
#include "read/data/record.hpp"
#include "read/script/evaluator.hpp"

namespace shadecat::reading {
namespace {

// Magma's words compare only after an operand; elsewhere they are names like any other.
bool is_comparison(Tokens tokens, std::size_t at) {
  return tokens[at].is_sign("== != <>") ||
         (tokens[at].is_name("eq ne") && at > 0 && tokens[at - 1].is_operand());
}

bool is_pure_function(std::string_view name) {
  return is_harmless(name) || keeps_value(name) ||
         is_listed(name,
                   "T t transpose Transpose TransposedMat mattranspose dot matmul abs Abs zeros "
                   "zeros_like zero_matrix NullMat ZeroMatrix");
}

bool is_pure_token(Tokens tokens, std::size_t at, const Evaluator& evaluator) {
  const Token& token = tokens[at];
  const bool follows_name = at > 0 && tokens[at - 1].is_name();
  if (is_comparison(tokens, at)) return true;
  if (token.is_sign()) return is_listed(token.text, "+ - * @ ^ ' ~ . ,");
  if (token.is_group()) {
    // Any other brackets write data out, which may be what the script is about.
    const bool is_call_or_index =
        follows_name || (at > 0 && token.is_glued && tokens[at - 1].is_group());
    const bool only_groups = token.text == "(" && split_at(token.children, ",").size() == 1;
    return (is_call_or_index || only_groups) && is_pure(token.children, evaluator);
  }
  if (!token.is_name()) return true;
  const Token* next = at + 1 < tokens.size() ? &tokens[at + 1] : nullptr;
  // A variable that is called may be a function of the script's own.
  if (evaluator.variable(token.text)) return next == nullptr || !next->is_group("(");
  return is_pure_function(token.text) ||
         (is_module_name(token.text) && next != nullptr && next->is_sign("."));
}

// Pure, and a comparison or a measurement as a whole. Its answer is no matrix that could be meant.
bool is_question(Tokens tokens, const Evaluator& evaluator) {
  bool asks = tokens.size() > 1 && tokens.back().is_group() && tokens.end()[-2].is_name() &&
              measures(tokens.end()[-2].text) &&
              none_of(tokens, [](const Token& t) { return t.is_sign() && t.text != "."; });
  for (std::size_t at = 0; at < tokens.size(); ++at) asks |= is_comparison(tokens, at);
  return asks && is_pure(tokens, evaluator);
}

const Token& take(Tokens& rest) { return std::exchange(rest, rest.subspan(1)).front(); }

// The tokens of `whole` that come before `rest`.
Tokens taken(Tokens whole, Tokens rest) { return whole.first(whole.size() - rest.size()); }

bool starts_group(Tokens rest, std::string_view bracket) {
  return !rest.empty() && rest[0].is_group(bracket);
}

bool starts_member(Tokens rest) {
  return rest.size() > 1 && rest[1].is_name() && rest[1].is_glued && rest[0].is_sign(". :- ::");
}

// "A - A.T": of an adjacency matrix, that is the signed matrix of the same quiver.
bool is_signed_part(Tokens tokens) {
  return is_listed(rejoined(spelling(tokens), ""),
                   fmt::format("{0}-{0}.T {0}-{0}.transpose() {0}-{0}' {0}-transpose({0}) "
                               "{0}-np.transpose({0}) {0}-Transpose({0}) {0}-Transpose[{0}] "
                               "{0}-TransposedMat({0})",
                               tokens[0].text));
}

bool is_atomic(const Token& index) {
  return all_of(index.children,
                [](const Token& token) { return token.is_number() || token.is_sign(","); });
}

}  // namespace

bool is_pure(Tokens tokens, const Evaluator& evaluator) {
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    if (!is_pure_token(tokens, at, evaluator)) return false;
  }
  return true;
}

ValuePtr Evaluator::expression(Tokens tokens) {
  tokens = trimmed(tokens);
  spend(tokens.size(), tokens[0].line);
  if (is_question(tokens, *this)) return unknown(tokens, {});
  check_nesting((++depth_ + 3) / 4, "values", tokens[0].line);
  std::size_t at = find_sign(tokens, "= := : =>");
  if (at == tokens.size()) at = find_sign(tokens, "-> <- <->");
  const bool is_pair =
      at < tokens.size() && !trimmed(tokens.first(at)).empty() && at + 1 < tokens.size();
  ValuePtr value = is_pair ? pair(tokens, at) : operation(tokens);
  --depth_;
  return value;
}

ValuePtr Evaluator::pair(Tokens tokens, std::size_t at) {
  const std::string& sign = tokens[at].text;
  const bool binds = !contains(sign, "-");
  const bool is_name = at == 1 && tokens[0].is_name() && binds && sign != ":";
  const ValuePtr key = is_name ? make_value(Kind::name, tokens[0].text, tokens[0].line)
                               : expression(tokens.first(at));
  const std::string outer = name_;
  if (binds && key->is_atom() && !key->is(Kind::number) && list_depth_ > 0)
    name_ = lower_case(key->text);
  const ValuePtr value = expression(tokens.subspan(at + 1));
  name_ = outer;
  // Only a record has fields; anywhere else, as in "x -> -A", the sign is an operator.
  if (key->is_written_out() || (!binds && value->is_written_out()))
    return unknown(tokens, {key, value});
  ValuePtr result = make_value(Kind::pair, binds ? "=" : sign, key->line, {key, value});
  result->counts_from_zero = sign == ":";
  return result;
}

ValuePtr Evaluator::operation(Tokens tokens) {
  if (ValuePtr counts = variable(tokens[0].text);
      counts && counts->is_from_quiver() && is_signed_part(tokens))
    return counts;
  Values operands;
  std::string signs;
  for (Tokens rest = tokens; !rest.empty();) {
    if (rest[0].is_newline()) {
      take(rest);
    } else if (rest[0].is_sign("//") && rest.size() > 1 && operands.size() == 1 && signs.empty() &&
               rest[1].is_name()) {
      const Call call{rest[1].text, "", language_, rest[1].line, operands};
      operands = {apply(call, rest.first(2))};
      rest = rest.subspan(2);
    } else if (rest[0].is_operand()) {
      operands.push_back(take_operand(rest));
    } else {
      signs += (signs.empty() ? "" : " ") + take(rest).text;
    }
  }
  if (operands.size() == 1 && signs.empty()) return operands[0];
  if (operands.size() == 1 && tokens.size() == 2 && is_listed(signs, "- +") &&
      tokens[1].is_number() && is_digit(tokens[1].text[0])) {
    return make_value(Kind::number, tokens[0].text + tokens[1].text, tokens[0].line);
  }
  if (operands.size() == 2) {
    const Value& left = *operands[0];
    // Magma's coercion, and Macaulay2's free module.
    if (signs == "!" && left.is(Kind::space))
      return construct({"matrix", "", language_, left.line, operands});
    if (signs == "^" && left.is(Kind::space) && operands[1]->is(Kind::number))
      return make_value(Kind::space, left.text, left.line, {operands[1]});
    // Showing A*x or A*C, or comparing, changes nothing.
    const bool is_check = tokens.size() == 3 && is_listed(signs, "* @ .") && tokens[0].is_name() &&
                          tokens[2].is_name() &&
                          (operands[1]->is_flat() || is_by_product(lower_case(tokens[2].text)));
    if ((is_check && !is_assigned_) || is_listed(signs, "== != <>")) return unknown(tokens, {});
  }
  // What was derived harmlessly, as a path algebra is, may go into any operation.
  std::erase_if(operands,
                [](const ValuePtr& v) { return v->is(Kind::unknown) && !v->is_from_quiver(); });
  return unknown(tokens, operands);
}

ValuePtr Evaluator::take_operand(Tokens& rest) {
  const Tokens whole = rest;
  ValuePtr value;
  if (rest[0].is_name()) {
    value = take_named(rest);
  } else if (const Token& token = take(rest); token.is_group()) {
    value = list(token);
  } else {
    return make_value(token.is_number() ? Kind::number : Kind::string, token.text, token.line);
  }
  for (;;) {
    // In Python a chain of methods may go on in the next line.
    if (!rest.empty() && rest[0].is_newline() && starts_member(rest.subspan(1))) take(rest);
    if (starts_member(rest)) {
      value = take_member(value, rest, whole);
    } else if (!rest.empty() && rest[0].is_group() && rest[0].is_glued) {
      value = take_index(value, rest, whole);
    } else {
      return value;
    }
  }
}

ValuePtr Evaluator::take_named(Tokens& rest) {
  const Tokens whole = rest;
  const Token& first = take(rest);
  // R has a function c, whatever its variables are called.
  const bool calls_c = first.text == "c" && language_ == Language::r && starts_group(rest, "(");
  if (ValuePtr value = calls_c ? nullptr : variable(first.text)) {
    spend(value->weight, first.line);
    return value;
  }
  std::string name = first.text;
  std::string module = imports_numpy_ && name == "reshape" ? "np" : "";
  while (starts_member(rest) && (is_module_name(name) || rest[1].text == "Quiver" ||
                                 (!module.empty() && name == "sparse"))) {
    if (module.empty()) module = name;
    name = is_listed(name, "as is") ? name + '.' + rest[1].text : rest[1].text;
    rest = rest.subspan(2);
  }
  // Julia's Matrix{Int}(…)
  if (starts_group(rest, "{") && starts_group(rest.subspan(1), "(") &&
      is_listed(name, "Matrix Array"))
    take(rest);
  // Julia's add_edge!(g, 1, 2)
  if (rest.size() > 1 && rest[0].is_sign("!") && rest[1].is_group("(") && name == "add_edge") {
    take(rest);
    Call call = call_of(name, module, take(rest));
    if (call.arguments.empty()) call.refuse_arguments();
    const ValuePtr graph = call.arguments.front();
    call.arguments.erase(call.arguments.begin());
    return apply_method(graph, call, taken(whole, rest));
  }
  const bool has_group = !rest.empty() && rest[0].is_group();
  if (is_ring_name(name) && !starts_group(rest, "("))
    return make_value(Kind::space, name, first.line);
  const bool is_keyword = is_listed(name, "assert del");
  if (has_group && !is_keyword &&
      (rest[0].text == "(" || (rest[0].is_glued && rest[0].text != "{"))) {
    const Call call = call_of(name, module, take(rest));
    return apply(call, taken(whole, rest));
  }
  // Macaulay2 needs no brackets round an argument, nor do some of Python's statements.
  if (!rest.empty() && rest[0].is_operand() &&
      (language_ == Language::macaulay2 || is_keyword || is_listed(name, "matrix print"))) {
    Call call{name, module, language_, first.line};
    add_arguments(call, std::exchange(rest, {}), "");
    return apply(call, whole);
  }
  return make_value(Kind::name, name, first.line);
}

ValuePtr Evaluator::take_member(const ValuePtr& value, Tokens& rest, Tokens whole) {
  take(rest);
  const Token& member = take(rest);
  if (starts_group(rest, "(")) {
    const Call call = call_of(member.text, "", take(rest));
    // A graph that the text does not define has only what the text adds.
    const bool is_new = value->is(Kind::name) && adds_to_graph(call);
    if (is_new) assign(value->text, construct({"MultiDiGraph", "", language_, value->line}));
    return apply_method(is_new ? variable(value->text) : value, call, taken(whole, rest));
  }
  if (value->is(Kind::quiver) && is_listed(member.text, "matrix exchange_matrix b_matrix"))
    return value;
  // In QPA, Q.a is an arrow.
  const bool is_part = value->is(Kind::quiver) && language_ == Language::gap;
  const bool is_of_derived =
      value->is(Kind::unknown) && (member.text != "T" || language_ == Language::gap);
  if (is_part || is_of_derived || is_harmless(member.text)) return unknown(taken(whole, rest), {});
  const bool has_origin = value->is(Kind::unknown) && !value->items.empty();
  return unknown(taken(whole, rest), {has_origin ? value->items[0] : value});
}

ValuePtr Evaluator::take_index(const ValuePtr& value, Tokens& rest, Tokens whole) {
  const Token& group = take(rest);
  if (value->is(Kind::space)) {
    // Julia's ZZ[0 1; -1 0], and Sage's MatrixSpace(ZZ, 2)([0, 1, -1, 0]).
    Call call = group.text == "[" ? Call{"matrix", "", language_, group.line, {list(group)}}
                                  : call_of("matrix", "", group);
    const bool is_data = call.arguments.size() == 1 && call.arguments[0]->is_list() &&
                         (!value->items.empty() || !call.arguments[0]->is_flat());
    if (!is_data) return unknown(taken(whole, rest), call.arguments);
    call.arguments.insert(call.arguments.begin(), value);
    return construct(call);
  }
  // Showing one entry or one row of a variable changes nothing.
  const bool only_shows = !is_assigned_ && is_atomic(group) && whole[0].is_name() &&
                          variable(whole[0].text) == value &&
                          all_of(rest, [](const Token& t) { return t.is_group() && is_atomic(t); });
  Values operands = call_of("", "", group).arguments;
  if (!only_shows && !value->is(Kind::unknown)) operands.push_back(value);
  ValuePtr part = unknown(taken(whole, rest), operands);
  make_part_of(*part, value);
  return part;
}

}  // namespace shadecat::reading
