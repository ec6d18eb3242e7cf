#include "read/data/arrow_list.hpp"

#include "read/core/arrow_fields.hpp"
#include "read/core/entries.hpp"

namespace shadecat::reading {
namespace {

using Column = std::set<std::string>;

[[noreturn]] void refuse_arrow(const Value& arrow) {
  refuse(arrow, "{} is not an arrow such as [1, 2] or [1, 2, \"a\"]");
}

// Cytoscape keeps the fields of a vertex or an arrow under "data".
const Value& unwrapped(const Value& record) {
  const ValuePtr data = record.field("data");
  return data && data->is_record() && !record.field("id source") ? *data : record;
}

Cell vertex_of(const Value& value) {
  value.check();
  const ValuePtr id = unwrapped(value).field("id");
  const ValuePtr name = id ? id : unwrapped(value).field("name key label");
  return name ? name->cell() : value.cell();
}

void apply_fields(Graph::Edge& edge, const Value& record);

void apply_label(Graph::Edge& edge, const Value& label) {
  label.check();
  if (label.is(Kind::number)) {
    edge.number = label.cell();
  } else if (label.is_record()) {
    apply_fields(edge, label);
  } else if (const auto count = valued_label(as_written(label))) {
    edge.count = *count;
  } else if (!label.is_atom() && !(label.is_list() && label.items.empty())) {
    refuse(label, "cannot tell what the label {} does to its arrow; give one name");
  }
}

void apply_fields(Graph::Edge& edge, const Value& record) {
  std::set<Role> seen;
  for (const ValuePtr& field : record.items) {
    const std::string& name = field->items[0]->text;
    const Value& value = *field->items[1];
    const Role role = role_of(name);
    if (role <= Role::multiplicity && !seen.insert(role).second)
      refuse(*field->items[0], "{} repeats an earlier field of the arrow; keep one");
    if (role == Role::source) edge.source = vertex_of(value);
    if (role == Role::target) edge.target = vertex_of(value);
    if (role == Role::multiplicity) edge.count = multiplicity(value.cell());
    // A number under "label" names the arrow.
    if (role == Role::label && !value.is(Kind::number)) apply_label(edge, value);
    if (role == Role::label && value.is(Kind::string) && !valued_label(value.cell()))
      check_label_field(value.cell());
    if (role != Role::unknown) continue;
    if (value.is_record()) {
      apply_fields(edge, value);
    } else if (const auto count = valued_label(as_written(value))) {
      edge.count = *count;
    } else {
      check_unknown_field(name, as_written(value));
    }
  }
}

void add_rule(Graph& graph, const Value& rule) {
  if (rule.text == "<->") refuse(rule, "{} has no direction; write '->'");
  const Value& next = *rule.items[1];
  Graph::Edge edge{rule.items[0]->cell(), (next.is_arrow() ? *next.items[0] : next).cell()};
  // In the order in which they are written, whichever way the arrow points.
  graph.vertices.add_vertex(edge.source);
  graph.vertices.add_vertex(edge.target);
  if (rule.text == "<-") std::swap(edge.source, edge.target);
  graph.edges.push_back(std::move(edge));
  if (next.is_arrow()) add_rule(graph, next);
}

void add_quoted(Graph& graph, const Value& arrow) {
  const auto is_name = [](const Cell& end) { return leading_name(end.text) == end.text; };
  if (contains(arrow.text, ",") || !add_signed_arrow(graph, arrow.text, arrow.line) ||
      !is_name(graph.edges.back().source) || !is_name(graph.edges.back().target))
    refuse_arrow(arrow);
}

// The keys of a record, which must differ, as vertices.
void add_keys(Graph& graph, const Value& record) {
  record.check();
  std::set<std::string> keys;
  for (const ValuePtr& field : record.items) {
    const Cell key = field->items[0]->cell();
    if (!keys.insert(key.text).second) refuse(key, "the key {} is given twice; keep one");
    graph.vertices.add_vertex(key);
  }
}

bool are_apart(const Column& a, const Column& b) {
  return none_of(a, [&](const std::string& s) { return b.contains(s); });
}

// Whether the two columns hold names of one pattern, such as v1, v2, … or numbers.
bool are_alike(const Column& a, const Column& b) {
  const auto stem = [](std::string name) { return std::erase_if(name, is_digit), name; };
  const auto is_alike = [&](const std::string& name) { return stem(name) == stem(*a.begin()); };
  return all_of(a, is_alike) && all_of(b, is_alike);
}

// The names of arrows differ from those of the vertices, which shows their column.
bool has_names_first(const Value& list) {
  std::vector<Column> columns(3);
  for (const ValuePtr& arrow : list.items) {
    if (!arrow->is_flat() || arrow->items.size() != 3) return false;
    for (int k = 0; k < 3; ++k) columns[k].insert(arrow->items[k]->text);
  }
  if (list.items.empty() || list.items[0]->items[0]->is(Kind::number)) return false;
  const bool starts_alike = are_alike(columns[0], columns[1]);
  if (starts_alike != are_alike(columns[1], columns[2])) {
    const Column& odd = columns[starts_alike ? 2 : 0];
    if (are_apart(odd, columns[1]) && are_apart(odd, columns[starts_alike ? 0 : 2]) &&
        (starts_alike || odd.size() == list.items.size())) {
      return !starts_alike;
    }
  }
  const bool ends_are_apart = are_apart(columns[0], columns[2]);
  const bool may_be_last = ends_are_apart && are_apart(columns[1], columns[2]);
  const bool may_be_first =
      ends_are_apart && are_apart(columns[0], columns[1]) && columns[0].size() == list.items.size();
  // Arrows are called a, b, … between vertices u, v, …, and never the other way round.
  const std::string& last_name = *columns[2].rbegin();
  if (may_be_last && last_name < *columns[0].begin() && last_name < *columns[1].begin())
    return false;
  if (may_be_first == may_be_last) {
    refuse(list.line,
           "cannot tell whether an arrow's name comes first or last; list the "
           "vertices, or leave the names out");
  }
  return may_be_first;
}

}  // namespace

bool is_arrow_record(const Value& value) {
  if (!value.is_record()) return false;
  const Values& fields = unwrapped(value).items;
  const auto has = [&](Role role) {
    return any_of(fields, [&](const ValuePtr& f) { return role_of(f->items[0]->text) == role; });
  };
  return has(Role::source) && has(Role::target);
}

void add_arrow(Graph& graph, const Value& arrow) {
  arrow.check();
  if (arrow.is_arrow()) return add_rule(graph, arrow);
  if (arrow.is(Kind::string)) return add_quoted(graph, arrow);
  if (is_arrow_record(arrow)) return apply_fields(graph.edges.emplace_back(), unwrapped(arrow));
  const Values& parts = arrow.items;
  if (!arrow.is_list() || arrow.is_record() || parts.size() < 2 || parts.size() > 4)
    refuse_arrow(arrow);
  // Mathematica's {1 -> 2, "a"} and Maple's [[1, 2], 2] put the label beside the arrow.
  if (parts.size() == 2 && !parts[0]->is_atom() && parts[1]->is_atom()) {
    add_arrow(graph, *parts[0]);
    return apply_label(graph.edges.back(), *parts[1]);
  }
  // networkx writes (source, target, key, fields).
  if (parts.size() == 4 && !(parts[3]->is_list() && parts[3]->text == "{")) refuse_arrow(arrow);
  graph.edges.push_back({parts[0]->cell(), parts[1]->cell()});
  if (parts.size() > 2) apply_label(graph.edges.back(), *parts.back());
}

void add_arrows(Graph& graph, const Value& list, NamePlace place) {
  list.check();
  if (!list.is_list()) refuse(list, "{} is not a list of arrows; write them out");
  const bool names_first = place == NamePlace::either && has_names_first(list);
  for (const ValuePtr& item : list.items) {
    item->check();
    if (names_first) {
      graph.edges.push_back({item->items[1]->cell(), item->items[2]->cell()});
    } else {
      add_arrow(graph, item->is_field() ? *item->items[1] : *item);
    }
  }
}

void add_neighbours(Graph& graph, const Value& record) {
  add_keys(graph, record);
  for (const ValuePtr& field : record.items) {
    const Cell source = field->items[0]->cell();
    const Value& targets = *field->items[1];
    if (!targets.is_record()) {
      for (const Cell& target : targets.cells()) graph.edges.push_back({source, target});
      continue;
    }
    add_keys(graph, targets);
    for (const ValuePtr& entry : targets.items) {
      const Cell target = entry->items[0]->cell();
      const ValuePtr& labels = entry->items[1];
      labels->check();
      const bool are_many = labels->is_list() && labels->text == "[";
      for (const ValuePtr& label : are_many ? labels->items : Values{labels})
        apply_label(graph.edges.emplace_back(Graph::Edge{source, target}), *label);
    }
  }
}

bool add_signed_arrow(Graph& graph, std::string_view text, int line) {
  text.remove_prefix(text.find(':') + 1);
  const std::size_t sign = text.find("->");
  if (sign == nowhere) return false;
  graph.edges.push_back({{std::string(trimmed(text.substr(0, sign))), line},
                         {std::string(trimmed(text.substr(sign + 2))), line}});
  return true;
}

void state_vertices(Graph& graph, const Value& vertices) {
  vertices.check();
  if (vertices.is(Kind::number)) return graph.vertices.count_vertices(vertices.cell());
  if (!vertices.is_list())
    refuse(vertices, "{} is neither the number of vertices nor a list of them; write it out");
  const auto name_of = [](auto& item) {
    return vertex_of(item->is_field() ? *item->items[0] : *item);
  };
  graph.vertices.list_vertices(mapped(vertices.items, name_of), vertices.line);
}

MatrixInput read_graph(const Graph& graph, int line) {
  QuiverBuilder builder = graph.vertices;
  std::set<std::pair<std::string, std::string>> seen;
  for (const Graph::Edge& edge : graph.edges) {
    mpz_class count = edge.count;
    if (edge.number && edge.number->text != "1") {
      if (!graph.numbers_count || spells_number(edge.number->text, 0)) {
        refuse(*edge.number,
               "the label {} may name an arrow or count it; write (m, -m) for "
               "m arrows, or put a name in quotes");
      }
      count = multiplicity(*edge.number);
      builder.add_note("The third number of an arrow was taken for its multiplicity.");
    }
    if (graph.merges_repeats && !seen.emplace(edge.source.text, edge.target.text).second) {
      refuse(edge.source,
             "the arrow from {} to {} is repeated, but this kind of graph keeps "
             "only one; use multiedges=True or a MultiDiGraph",
             quoted_excerpt(edge.target.text));
    }
    builder.add_arrow(edge.source, edge.target, count);
  }
  return builder.finish("a quiver", line);
}

}  // namespace shadecat::reading
