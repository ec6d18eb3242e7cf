// Variables and calls.
#include "read/script/evaluator.hpp"

#include "read/data/arrow_list.hpp"

namespace shadecat::reading {
namespace {

// range(5), range(1, 6), Range[5] and Range[0, 4]; null for any other call.
ValuePtr range_of(const Call& call) {
  const Values& ends = call.arguments;
  if (!is_listed(call.name, "range Range") || ends.empty() || ends.size() > 2) return nullptr;
  const int shift = call.name == "Range" ? 1 : 0;
  const auto first = ends.size() == 2 ? parse_natural(ends[0]->text) : shift;
  const auto last = parse_natural(ends.back()->text);
  if (!first || !last || *first > max_input_size || *last > 2 * max_input_size) return nullptr;
  return make_list("[", call.line, number_values(*first, *last + shift - 1, call.line));
}

bool is_record(std::string_view name) { return is_listed(name, "rec dict Dict table"); }

// The calls that only spell a number, a list, a record or an arrow; null for any other.
ValuePtr literal_of(const Call& call) {
  const Values& args = call.arguments;
  const auto is_one = [&](Kind kind) { return args.size() == 1 && args[0]->is(kind); };
  if (is_ring_name(call.name) && is_one(Kind::number)) return args[0];
  if (call.name == "c" && call.options.empty()) return make_list("(", call.line, args);
  if (is_record(call.name) && args.empty()) return make_list("{", call.line, call.options);
  if (is_record(call.name) && is_one(Kind::list) && args[0]->is_record()) return args[0];
  if (is_listed(call.name, "array asarray tensor vector") && is_one(Kind::list) &&
      args[0]->is_flat() && args[0]->items[0]->line == args[0]->items.back()->line &&
      call.options.empty()) {
    return args[0];
  }
  const bool is_edge = is_listed(call.name, "DirectedEdge Rule Edge UndirectedEdge");
  const char* sign = call.name.starts_with('U') ? "<->" : "->";
  if (is_edge && (args.size() == 2 || (args.size() == 3 && call.name == "DirectedEdge")))
    return make_value(Kind::pair, sign, call.line, {args[0], args[1]});
  return range_of(call);
}

// A copy is not told from its original, so neither may gain arrows afterwards.
ValuePtr same_again(const ValuePtr& value) {
  if (value->graph) value->graph->is_open = false;
  return value;
}

}  // namespace

ValuePtr Evaluator::evaluate(Tokens tokens, const std::string& name, bool is_sure_statement) {
  statement_ = is_sure_statement ? tokens : Tokens{};
  name_ = lower_case(name);
  is_assigned_ = !name.empty();
  return expression(tokens);
}

ValuePtr Evaluator::variable(const std::string& name) const {
  const auto found = variables_.find(name);
  return found == variables_.end() ? nullptr : found->second;
}

ValuePtr Evaluator::unknown(Tokens tokens, const Values& operands) {
  const std::string text = spelling(tokens);
  ValuePtr value = make_value(Kind::unknown, text, tokens[0].line);
  value->doubt = Refusal(
      "", value->line,
      "cannot evaluate " + quoted_excerpt(text) + "; give the resulting matrix or quiver itself");
  for (const ValuePtr& operand : operands) spoil(*operand, *value->doubt);
  return value;
}

ValuePtr Evaluator::derived(const Call& call, const Values& from, Tokens whole) const {
  ValuePtr value = unknown(whole, {});
  for (const ValuePtr& origin : from) {
    if (origin->is_written_out()) value->items = {origin};
    if (origin->is(Kind::unknown) && !origin->items.empty()) value->items = origin->items;
    // What is done to the matrix of a quiver is done to the quiver.
    if (is_listed(call.name,
                  "adjacency_matrix AdjacencyMatrix AdjacencyMatrixOfQuiver to_numpy_array"))
      make_part_of(*value, origin);
  }
  return value;
}

// A script of a few lines could otherwise double a list again and again.
void Evaluator::spend(std::size_t work, int line) {
  constexpr std::size_t most_work = 2'000'000;
  work_ += work;
  if (work_ > most_work) refuse(line, "the script is too long to follow; give only the quiver");
}

void Evaluator::absorb(const Value& value) {
  const auto place = places_.find(&value);
  if (place != places_.end()) subjects_[place->second].is_absorbed = true;
  if (value.graph) value.graph->is_open = false;
  for (const ValuePtr& item : value.is(Kind::unknown) ? Values{} : value.items) absorb(*item);
}

Call Evaluator::call_of(std::string name, std::string module, const Token& arguments) {
  Call call{std::move(name), std::move(module), language_, arguments.line};
  add_arguments(call, arguments.children, arguments.text);
  return call;
}

void Evaluator::add_arguments(Call& call, Tokens arguments, std::string_view bracket) {
  const int outer = std::exchange(list_depth_, is_record(call.name) ? list_depth_ + 1 : 0);
  // Julia puts its options after a semicolon, and Magma the arrows after a bar.
  for (const Tokens part : split_at(arguments, bracket == "<" ? "|" : ";")) {
    Values values;
    for (const Tokens argument : split_items(part)) {
      if (!argument.empty()) values.push_back(expression(argument));
    }
    if (bracket == "<" && !call.arguments.empty() && !(values.size() == 1 && !values[0]->is_flat()))
      values = {make_list("{", call.line, values)};
    for (const ValuePtr& value : values) {
      const bool is_option =
          value->is_field() || (value->is_arrow() && bracket == "[" && !call.arguments.empty() &&
                                value->items[0]->is(Kind::name));
      (is_option ? call.options : call.arguments).push_back(value);
    }
  }
  list_depth_ = outer;
}

ValuePtr Evaluator::construct(const Call& call) {
  const bool is_matrix = constructs_matrix(call);
  ValuePtr value;
  try {
    value = is_matrix ? construct_matrix(call) : construct_quiver(call);
  } catch (const Refusal& refusal) {
    value = make_value(is_matrix ? Kind::matrix : Kind::quiver, call.name + "(...)", call.line);
    value->doubt = refusal;
    for (const ValuePtr& argument : call.arguments) {
      if (argument->is_from_quiver()) value->part_of = argument->part_of;
    }
  }
  spend(value->weight + max_input_size, call.line);
  for (const Values* values : {&call.arguments, &call.options}) {
    for (const ValuePtr& argument : *values) absorb(*argument);
  }
  places_[value.get()] = subjects_.size();
  subjects_.push_back({name_, value});
  return value;
}

ValuePtr Evaluator::apply(const Call& call, Tokens whole) {
  if (ValuePtr literal = literal_of(call))
    return literal->is_record() ? add_list(literal) : literal;
  if (ValuePtr space = construct_space(call)) return space;
  const Values& args = call.arguments;
  const bool shows_graph = args.size() == 1 && args[0]->is(Kind::quiver) && is_harmless(call.name);
  if (constructs_matrix(call) || (constructs_quiver(call) && !shows_graph)) return construct(call);
  const bool is_wrapper = is_listed(call.name, "Labeled Style Property Annotation Tooltip");
  if (keeps_value(call.name) && !args.empty() &&
      (args.size() == 1 || (is_wrapper && !is_number(args[1]->text) && !args[1]->is_list())) &&
      !call.option("EdgeWeight")) {
    return same_again(args[0]);
  }
  if (is_harmless(call.name)) return derived(call, args, whole);
  Values operands = args;
  operands.insert(operands.end(), call.options.begin(), call.options.end());
  for (const ValuePtr& argument : args) {
    if (changes_algebra(call.name) && argument->is(Kind::unknown) && !argument->items.empty())
      operands.push_back(argument->items[0]);
  }
  return unknown(whole, operands);
}

ValuePtr Evaluator::apply_method(const ValuePtr& value, Call call, Tokens whole) {
  const Values& args = call.arguments;
  if (value->is(Kind::space) || (call.name == "reshape" && value->is_flat())) {
    if (!is_listed(call.name, "matrix reshape")) return unknown(whole, args);
    call.arguments.insert(call.arguments.begin(), value);
    call.module = "np";
    return construct(call);
  }
  const bool is_statement = whole.data() == statement_.data() && whole.size() == statement_.size();
  if (adds_to_graph(call) && is_statement && value->graph && value->graph->is_open &&
      !value->doubt) {
    try {
      add_to_graph(*value->graph, call);
    } catch (const Refusal& refusal) {
      spoil(*value, refusal);
    }
    for (const ValuePtr& argument : args) absorb(*argument);
    return unknown(whole, {});
  }
  const bool converts =
      is_listed(call.name, "change_ring astype") && args.size() == 1 && args[0]->is(Kind::space);
  if (converts || (keeps_value(call.name) && args.empty() &&
                   (!value->is(Kind::unknown) || value->is_from_quiver())))
    return same_again(value);
  if (is_harmless(call.name)) return derived(call, {value}, whole);
  Values operands = args;
  operands.push_back(value);
  if (changes_algebra(call.name))
    operands.insert(operands.end(), value->items.begin(), value->items.end());
  return unknown(whole, operands);
}

}  // namespace shadecat::reading
