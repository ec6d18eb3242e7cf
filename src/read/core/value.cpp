#include "read/core/value.hpp"

namespace shadecat::reading {

Cell Value::cell() const {
  check();
  if (!is_atom()) refuse(*this, "{} is not a number or a name");
  return {is(Kind::string) ? std::string(trimmed(text)) : text, line};
}

Row Value::cells() const {
  check();
  if (!is_list()) refuse(*this, "{} is not a list that is written out");
  return mapped(items, &Value::cell);
}

std::string Value::spelling() const {
  constexpr std::size_t enough = 80;
  if (is(Kind::pair)) return items[0]->spelling() + " " + text + " " + items[1]->spelling();
  if (!is_list()) return text;
  std::string inside;
  for (std::size_t i = 0; i < items.size() && inside.size() < enough; ++i)
    inside += (i == 0 ? "" : ", ") + items[i]->spelling();
  return "[" + inside + "]";
}

ValuePtr Value::field(std::string_view names) const {
  for (const ValuePtr& item : items) {
    if (item->is_field() && is_listed(lower_case(item->items[0]->text), names))
      return item->items[1];
  }
  return nullptr;
}

ValuePtr make_value(Value::Kind kind, std::string text, int line, Values items) {
  auto value = std::make_shared<Value>(Value{kind, std::move(text), line, std::move(items)});
  for (const ValuePtr& item : value->items) {
    value->depth = std::max(value->depth, item->depth + 1);
    value->weight += item->weight;
  }
  // A record takes two steps for one pair of brackets.
  check_nesting((value->depth + 1) / 2, "values", line);
  return value;
}

Values number_values(std::int64_t first, std::int64_t last, int line) {
  Values numbers;
  for (auto v = first; v <= last; ++v)
    numbers.push_back(make_value(Kind::number, std::to_string(v), line));
  return numbers;
}

ValuePtr make_field(const std::string& name, const ValuePtr& value) {
  const ValuePtr key = make_value(Kind::string, name, value->line);
  return make_value(Kind::pair, "=", value->line, {key, value});
}

void make_part_of(Value& part, const ValuePtr& whole) {
  part.part_of = whole->is(Kind::unknown) ? whole->part_of : whole;
  // So that the limit on nesting also bounds a chain of parts.
  if (part.part_of) part.depth = part.part_of->depth + 1;
}

void spoil(Value& value, const Refusal& doubt) {
  if (value.part_of) spoil(*value.part_of, doubt);
  if (value.doubt || value.is_atom() || value.is(Kind::space)) return;
  value.doubt = doubt;
  for (const ValuePtr& item : value.items) spoil(*item, doubt);
}

}  // namespace shadecat::reading
