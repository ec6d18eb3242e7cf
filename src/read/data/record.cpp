#include "read/data/record.hpp"

#include "read/core/entries.hpp"
#include "read/core/remarks.hpp"
#include "read/data/arrow_list.hpp"
#include "read/data/formats.hpp"

namespace shadecat::reading {
namespace {

bool is_modifier(const std::string& name, const Value& value) {
  return is_listed(name,
                   "transpose transposed opposite reverse reversed negate negated scale factor "
                   "mutate mutate_at weights multiplicities undirected") ||
         (is_listed(name, "order layout") &&
          (value.text == "F" || lower_case(value.text).starts_with("col")));
}

// Our own answers have some of these fields too, where they only describe the matrix.
bool may_be_order(const std::string& name, const Value& value) {
  if (value.is(Kind::string))
    return contains(value.text, " ") && is_order(value.text, Side::before);
  if (!value.is_list()) return name == "sign" && value.text == "-1";
  return is_listed(name,
                   "mult mults multiplicity count counts weight valuations signs double doubled "
                   "double_arrows mutations mutation_sequence");
}

// Refuses the record if it has one, such as "transposed": true or "counts": [2, 1].
void check_modifiers(const Value& record) {
  const bool is_our_answer = record.field("key") && record.field("matrix");
  for (const ValuePtr& field : record.items) {
    const std::string name = lower_case(field->items[0]->text);
    const Value& value = *field->items[1];
    const bool is_off = value.is_nothing() || (value.is_list() && value.items.empty()) ||
                        is_listed(lower_case(value.text), "false 0");
    const bool modifies = name == "directed"
                              ? is_off
                              : !is_off && (is_modifier(name, value) ||
                                            (!is_our_answer && may_be_order(name, value)));
    if (modifies) refuse(*field, "{} may change the quiver; give the result itself, or remove it");
  }
}

bool is_cartan(const std::string& name) { return name == "c" || name.starts_with("cartan"); }

bool names_arrows(const std::string& name) {
  return contains_any(
             name, {"arrows", "edges", "links", "arcs", "edge_list", "edgelist", "arrow_list"}) &&
         !contains(name, "matrix");
}

bool names_matrix(const std::string& name) {
  return contains_any(name, {"matrix", "adjacency"}) ||
         is_listed(name, "a b exchange shadow shade quiver");
}

constexpr std::string_view name_fields = "vertices nodes verts vertex_names v q0";
constexpr std::string_view count_fields =
    "n num_vertices n_vertices nvertices numvertices number_of_vertices vertex_count vertexcount "
    "size num_nodes n_nodes number_of_nodes";

ValuePtr stated(const Value& record, std::string_view fields) {
  const ValuePtr value = record.field(fields);
  return value && !value->is_nothing() ? value : nullptr;
}

// d3 and older networkx give an arrow's ends as places in the list of named vertices.
void resolve_places(Graph& graph, const Value& names) {
  const auto has_no_number = [](const ValuePtr& vertex) {
    return vertex->is_record() && !vertex->field("id") && vertex->field("name") &&
           !is_number(vertex->field("name")->text);
  };
  if (names.items.empty() || !all_of(names.items, has_no_number)) return;
  const auto starts_at_zero = [](const Graph::Edge& e) {
    return e.source.text == "0" || e.target.text == "0";
  };
  if (none_of(graph.edges, starts_at_zero)) return;
  for (Graph::Edge& edge : graph.edges) {
    for (Cell* end : {&edge.source, &edge.target}) {
      const int place = bounded(*end, 0, static_cast<int>(names.items.size()) - 1, "a vertex");
      end->text = names.items[place]->field("name")->text;
    }
  }
}

// With the vertices listed, they show where an arrow's name stands.
NamePlace name_place(const Value& list, const ValuePtr& names) {
  if (!names || !names->is_flat() || names->items.size() > max_input_size) return NamePlace::either;
  const auto starts_with_vertex = [&](const ValuePtr& arrow) {
    return !arrow->is_flat() || any_of(names->items, [&](const ValuePtr& v) {
      return v->text == arrow->items[0]->text;
    });
  };
  return all_of(list.items, starts_with_vertex) ? NamePlace::last : NamePlace::either;
}

bool has_number_keys(const Value& record) {
  return record.is_record() && all_of(record.items, [](const ValuePtr& field) {
           return is_number(field->items[0]->text);
         });
}

MatrixInput read_arrows(const Value& list, const Value& siblings, bool numbers_count) {
  list.check();
  check_modifiers(siblings);
  Graph graph{QuiverBuilder()};
  graph.numbers_count = numbers_count;
  const ValuePtr names = stated(siblings, name_fields);
  if (names) state_vertices(graph, *names);
  if (const ValuePtr count = stated(siblings, count_fields)) state_vertices(graph, *count);
  if (has_number_keys(list)) {
    add_neighbours(graph, list);
  } else {
    add_arrows(graph, list, name_place(list, names));
  }
  if (names) resolve_places(graph, *names);
  return read_graph(graph, list.line);
}

MatrixInput read_rows(const Value& value, const Value& siblings) {
  value.check();
  check_modifiers(siblings);
  MatrixInput input{matrix_of(value), "a matrix"};
  const ValuePtr count = siblings.field("n num_vertices");
  if (count && count->is(Kind::number) && !spells_number(count->text, input.matrix.size()))
    refuse(*count, "the size is given as {}, but the matrix has {} rows", input.matrix.size());
  return input;
}

// A flat list with as many lines as each line has entries.
bool is_laid_out(const Value& list) {
  const auto on_first_line = [&](const ValuePtr& v) { return v->line == list.items[0]->line; };
  const auto width = count_if(list.items, on_first_line);
  if (list.is_flat() && list.items.size() == 1) return list.items[0]->text == "0";
  return list.is_flat() && width > 1 && width * width == std::ssize(list.items) &&
         list.items.back()->line - list.items[0]->line + 1 == width;
}

enum class Shape { other, rows, arrows, collection };

Shape shape_of_rows(const Value& list, bool is_named, Wanted wanted) {
  const Values& first = list.items[0]->items;
  std::size_t numbers = 0;
  std::size_t cells = 0;
  for (const ValuePtr& row : list.items) {
    for (const ValuePtr& cell : row->items) numbers += cell->is_atom() && is_entry(cell->text);
    cells += row->items.size();
  }
  const auto is_label = [](const ValuePtr& v) {
    return (v->is(Kind::string) && !is_number(v->text)) || v->is_nothing();
  };
  if (first.size() == 2 || first.size() == 3) {
    const bool has_label = first.size() == 3 && first[1]->is_atom() &&
                           (first[2]->is_list() || is_label(first[2]) || is_label(first[0]));
    // Names alone, under a name that does not say "arrows", are some other field of a record.
    if (numbers == 0 && is_named) return Shape::other;
    if (has_label || (is_label(first[0]) && is_label(first[1]))) return Shape::arrows;
    const bool are_pairs = first.size() == 2 && list.items.size() != 2 && numbers == cells;
    if (are_pairs && (wanted == Wanted::arrow_counts || (list.items[0]->text == "(" && !is_named)))
      return Shape::arrows;
  }
  if (!first.empty() && !first[0]->is_atom() && numbers == 0) return Shape::collection;
  // Enough numbers to be meant as a matrix of them, so that a slip in it is worth a message.
  return numbers > 0 && 3 * numbers >= cells ? Shape::rows : Shape::other;
}

Shape shape_of(const Value& list, bool is_named, Wanted wanted) {
  if (!list.is_list() || list.items.empty()) return Shape::other;
  const Value& first = *list.items[0];
  if (is_arrow_record(first) || (first.is_arrow() && first.items[0]->is_atom()) ||
      (first.is(Kind::string) && contains(first.text, "->"))) {
    return Shape::arrows;
  }
  if (first.is_record()) return Shape::collection;
  if (first.is_list() && first.text == "\n") return Shape::rows;
  if (first.is_list()) return shape_of_rows(list, is_named, wanted);
  return is_laid_out(list) && first.is(Kind::number) && (!is_named || list.items.size() > 1)
             ? Shape::rows
             : Shape::other;
}

std::vector<Found> find_in_record(const ValuePtr& record, Wanted wanted) {
  std::vector<Found> found;
  std::vector<Found> deeper;
  for (const ValuePtr& field : record->items) {
    const Value& value = *field->items[1];
    const std::string name = lower_case(field->items[0]->text);
    for (Found& one : find_data(name, field->items[1], record, wanted)) {
      const bool is_direct = one.name == name && !(value.is_record() && !names_arrows(name));
      (is_direct ? found : deeper).push_back(std::move(one));
    }
  }
  const auto is_unnamed = [&](const Found& one) {
    return wanted == Wanted::cartan
               ? !is_cartan(one.name)
               : is_by_product(one.name) || !(names_arrows(one.name) || names_matrix(one.name));
  };
  if (all_of(found, is_unnamed)) {
    if (!deeper.empty()) check_modifiers(*record);
    found.insert(found.end(), deeper.begin(), deeper.end());
  }
  prefer_others(found, is_unnamed);
  const ValuePtr key = record->field("key");
  if (found.empty() && key && looks_like_key(key->text) && wanted != Wanted::cartan)
    found.push_back({"key", key->line, true, [key] { return read_key(key->text, "a key"); }});
  return found;
}

// A list of arrows beside a matrix need not mention the last vertices if they are isolated.
bool extends(const BigMatrix& a, const BigMatrix& part) {
  for (int i = 0; i < a.size(); ++i) {
    for (int j = 0; j < a.size(); ++j) {
      if (a(i, j) != (std::max(i, j) < part.size() ? part(i, j) : 0)) return false;
    }
  }
  return part.size() <= a.size();
}

}  // namespace

BigMatrix matrix_of(const Value& list) {
  list.check();
  if (list.is(Kind::matrix)) return list.matrix;
  if (!list.is_list() || list.items.empty())
    refuse(list, "{} is not a list of rows; write them out");
  std::vector<Row> rows;
  if (list.is_flat()) {
    for (const Cell& cell : list.cells()) {
      if (rows.empty() || rows.back()[0].line != cell.line) rows.emplace_back();
      rows.back().push_back(cell);
    }
    return square_matrix(rows);
  }
  for (const ValuePtr& item : list.items) {
    item->check();
    Row& row = rows.emplace_back();
    // NumPy wraps a long row, which then looks like rows of its own.
    for (const ValuePtr& part : item->text == "\n" ? item->items : Values{item})
      std::ranges::move(part->cells(), std::back_inserter(row));
    if (row.empty()) refuse(item->line, "row {} has no entries", rows.size());
  }
  return square_matrix(rows);
}

std::vector<Found> find_data(const std::string& name, const ValuePtr& value,
                             const ValuePtr& siblings, Wanted wanted) {
  const int line = value->line;
  if (value->is(Kind::quiver))
    return {{name, line, true, [=] { return read_graph(value->checked_graph(), line); }}};
  const bool is_named_arrows =
      names_arrows(name) && value->is_list() &&
      (value->items.empty() || !value->is_flat() || contains(value->items[0]->text, "->"));
  if (is_named_arrows && value->items.empty() && !stated(*siblings, name_fields) &&
      !stated(*siblings, count_fields)) {
    return {};
  }
  const bool are_neighbours = value->is_record() && value->items[0]->items[0]->is(Kind::number) &&
                              has_number_keys(*value) && value->items[0]->items[1]->is_list();
  if (value->is_record() && !is_named_arrows && !are_neighbours)
    return find_in_record(value, wanted);
  const Shape shape = is_named_arrows || are_neighbours ? Shape::arrows
                      : value->is(Kind::matrix)         ? Shape::rows
                                                        : shape_of(*value, !name.empty(), wanted);
  if (shape == Shape::arrows)
    return {{name, line, true, [=] { return read_arrows(*value, *siblings, is_named_arrows); }}};
  if (shape == Shape::rows && name == "arrow_matrix" && wanted != Wanted::cartan) {
    return {{name, line, true, [=] {
               MatrixInput rows = read_rows(*value, *siblings);
               rows.is_named = siblings->field("key") != nullptr;
               const bool is_signed = is_skew(rows.matrix) && !rows.is_named;
               return is_signed ? rows : cancel_arrow_counts(rows, line);
             }}};
  }
  if (shape == Shape::rows) {
    // The size that a record states is that of its quiver.
    const ValuePtr stating = is_by_product(name) ? make_list("{", line) : siblings;
    return {{name, line, false, [=] { return read_rows(*value, *stating); }}};
  }
  std::vector<Found> found;
  for (const ValuePtr& item : shape == Shape::collection ? value->items : Values{}) {
    const std::vector<Found> inner = find_data(name, item, siblings, wanted);
    if (inner.empty()) return {};
    found.insert(found.end(), inner.begin(), inner.end());
  }
  return found;
}

bool is_by_product(const std::string& name) {
  return is_cartan(name) ||
         is_listed(name,
                   "nullspace witness obstruction permutation generic_vector x pos "
                   "positions coordinates layout relations rels generators potential cycles");
}

MatrixInput read_agreeing(std::vector<Found> found, Wanted wanted, int line) {
  constexpr std::size_t most_repeats = 8;
  if (wanted == Wanted::cartan) std::erase_if(found, [](const Found& f) { return f.is_quiver; });
  prefer_others(found, [&](const Found& f) {
    return wanted == Wanted::cartan ? !is_cartan(f.name) : is_by_product(f.name);
  });
  if (found.empty() && wanted == Wanted::cartan)
    refuse(line, "found no matrix that is written out; give its rows");
  if (found.empty())
    refuse(line, "found no matrix or quiver that is written out; give its rows or its arrows");
  std::stable_partition(found.begin(), found.end(), [](const Found& f) { return !f.is_quiver; });
  const auto read = [&](const Found& f) {
    const bool counts = wanted == Wanted::arrow_counts && !f.is_quiver;
    return counts ? cancel_arrow_counts(f.read(), f.line) : f.read();
  };
  MatrixInput input = read(found[0]);
  for (std::size_t k = 1; k < found.size(); ++k) {
    MatrixInput again = read(found[k]);
    const bool is_quiver = found[k].is_quiver;
    const bool is_same = agree(input, again);
    if (k >= most_repeats ||
        !(is_same || (is_quiver && !found[0].is_quiver && extends(input.matrix, again.matrix))))
      refuse_second(std::max(found[k].line, found[0].line));
    if (is_same && is_quiver && !input.is_quiver) input = std::move(again);
  }
  return input;
}

}  // namespace shadecat::reading
