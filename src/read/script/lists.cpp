// What stands between brackets: [1, 2], [0 1; -1 0], [[0 1] [-1 0]], [1..5], <<0|1>, <-1|0>>.
#include "read/script/evaluator.hpp"

namespace shadecat::reading {
namespace {

ValuePtr faulty(int line, std::string cause) {
  ValuePtr value = make_value(Kind::unknown, "", line);
  value->doubt = Refusal("", line, std::move(cause));
  return value;
}

// Numbers with spaces between them, or lists side by side. A name among the numbers is a slip.
bool are_side_by_side(Tokens tokens) {
  const auto is_list = [](const Token& t) { return t.is_group() || t.is_newline(); };
  const auto is_word = [](const Token& t) { return !t.is_group() && !t.is_sign(); };
  if (tokens.size() < 2) return false;
  return all_of(tokens, is_list) || (all_of(tokens, is_word) && any_of(tokens, &Token::is_number));
}

// In Octave and Julia, the end of a line ends a row.
std::vector<Tokens> rows_in(Tokens tokens) {
  std::vector<Tokens> rows;
  for (const Tokens piece : split_at(tokens, ";")) {
    auto start = piece.begin();
    for (auto at = start; at != piece.end(); ++at) {
      if (!at->is_newline() || !at[-1].is_number() ||
          !trimmed(Tokens(at, piece.end()))[0].is_number())
        continue;
      rows.push_back(trimmed(Tokens(start, at)));
      start = at;
    }
    if (!piece.empty()) rows.push_back(trimmed(Tokens(start, piece.end())));
  }
  return rows;
}

ValuePtr transposed(const Value& columns) {
  Values rows;
  const std::size_t height = columns.items[0]->items.size();
  for (std::size_t i = 0; i < height; ++i) {
    const Values row = mapped(columns.items, [&](const ValuePtr& column) {
      if (column->items.size() != height) refuse(column->line, "the columns differ in length");
      return column->items[i];
    });
    rows.push_back(make_list("|", row[0]->line, row));
  }
  return make_list("[", columns.line, rows);
}

}  // namespace

Values Evaluator::items(Tokens tokens, const Token& group) {
  Values values;
  for (const Tokens item : split_items(tokens)) {
    if (item.empty()) {
      values.push_back(faulty(group.line, "an item of a list is empty; write 0 if that is meant"));
    } else if (are_side_by_side(item)) {
      const bool may_be_columns =
          item[0].is_group("[") && item[1].is_group("[") && has_sign(item[0].children, ",");
      if (may_be_columns)
        refuse(item[0].line, "lists side by side are columns in Julia; put commas between rows");
      for (const Token& token : item) {
        if (token.is_name() && !variable(token.text) && !is_entry(token.text)) {
          values.push_back(faulty(token.line, quoted_excerpt(token.text) + " is not a number"));
        } else if (!token.is_newline()) {
          values.push_back(expression({&token, 1}));
        }
      }
    } else if (item.size() == 3 && item[1].is_sign("..") && tokens.size() == 3) {
      const auto first = parse_natural(expression(item.first(1))->text);
      const auto last = parse_natural(expression(item.last(1))->text);
      if (!first || !last || *last > 2 * max_input_size) return {unknown(item, {})};
      values = number_values(*first, *last, item[0].line);
    } else {
      values.push_back(expression(item));
    }
  }
  return values;
}

// In Maple a comma stacks, and a bar sets side by side. A row has the bracket "|".
ValuePtr Evaluator::angle_list(const Token& group) {
  const Values parts = mapped(split_at(group.children, "|"), [&](Tokens part) {
    const Values values = items(part, group);
    return values.size() == 1 ? values[0] : make_list("<", group.line, values);
  });
  ValuePtr all = make_list("|", group.line, parts);
  const auto is_column = [](const ValuePtr& v) { return v->text == "<" && v->is_flat(); };
  if (all->is_flat()) return all;
  if (!parts.empty() && all_of(parts, is_column)) return transposed(*all);
  return unknown({&group, 1}, parts);
}

ValuePtr Evaluator::add_list(ValuePtr list) {
  if (list_depth_ == 0 && places_.emplace(list.get(), subjects_.size()).second)
    subjects_.push_back({name_, list});
  return list;
}

ValuePtr Evaluator::list(const Token& group) {
  const Tokens inside = trimmed(Tokens(group.children));
  const std::vector<Tokens> rows = rows_in(inside);
  if (group.text == "(" && rows.size() == 1 && !has_sign(inside, ",") && !are_side_by_side(rows[0]))
    return expression(rows[0]);
  ++list_depth_;
  ValuePtr value;
  if (group.text == "<" && has_sign(inside, "|")) {
    value = angle_list(group);
  } else if (rows.size() <= 1) {
    value = make_list(group.text, group.line, items(rows.empty() ? Tokens{} : rows[0], group));
    // Columns that are stacked make one long column.
    if (group.text == "<" && !value->items.empty() && value->items[0]->text == "<")
      unknown({&group, 1}, {value});
  } else {
    const Values lists = mapped(rows, [&](Tokens row) {
      const Values values = items(row, group);
      const bool is_list = values.size() == 1 && values[0]->is_flat();
      return is_list ? values[0] : make_list(group.text, row[0].line, values);
    });
    value = make_list(has_sign(inside, ";") ? group.text : "\n", group.line, lists);
  }
  --list_depth_;
  return add_list(value);
}

}  // namespace shadecat::reading
