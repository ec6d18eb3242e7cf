// The constructors of quivers: QPA's Quiver(…), DiGraph(…), ClusterQuiver(…), Graph[…], …
#include "read/core/arrow_fields.hpp"
#include "read/data/formats.hpp"
#include "read/script/call.hpp"
#include "read/script/script.hpp"
#include "support/utf8.hpp"

namespace shadecat::reading {
namespace {

constexpr std::string_view of_qpa = "Quiver RightQuiver LeftQuiver FinQuiver from_string";
constexpr std::string_view of_clusters = "ClusterQuiver ClusterSeed ClusterAlgebra";
constexpr std::string_view of_counts =
    "AdjacencyGraph DigraphByAdjacencyMatrix from_numpy_array from_numpy_matrix from_matrix "
    "graph_from_adjacency_matrix Adjacency from_exchange_matrix";
constexpr std::string_view of_digraphs =
    "DiGraph MultiDiGraph Digraph MultiDigraph SimpleDiGraph digraph DigraphByEdges from_digraph "
    "Graph GraphPlot LayeredGraphPlot from_edgelist";

Graph empty_graph() { return {QuiverBuilder(QuiverBuilder::Vertices::mentioned)}; }

// A list of rows that is the signed matrix of a quiver cannot be a list of arrows.
bool is_signed_rows(const Value& list) {
  const auto is_negative = [](const ValuePtr& entry) { return entry->text.starts_with('-'); };
  return list.is_list_of(&Value::is_flat) && list.items.size() == list.items[0]->items.size() &&
         any_of(list.items, [&](const ValuePtr& row) { return any_of(row->items, is_negative); });
}

// A matrix with negative entries makes a weighted graph, whose positive weights are the quiver.
Graph graph_of_matrix(const BigMatrix& a, int line) {
  const auto vertex = [&](int v) { return Cell{std::to_string(v + 1), line}; };
  Graph graph = empty_graph();
  graph.vertices.number_vertices(vertex(a.size() - 1));
  for (const InputArrows& arrows :
       is_skew(a) ? positive_entries(a) : cancel_arrow_counts({a, ""}, line).arrows)
    graph.edges.push_back({vertex(arrows.source), vertex(arrows.target), arrows.count});
  return graph;
}

Graph graph_of_matrix(const Value& rows) { return graph_of_matrix(matrix_of(rows), rows.line); }

Graph copy_of(const Value& quiver) {
  Graph graph = quiver.checked_graph();
  graph.is_open = false;
  return graph;
}

void add_ends(Graph& graph, const Value& sources, const Value& targets, const Row* vertices) {
  const Row from = sources.cells();
  const Row to = targets.cells();
  if (from.size() != to.size()) refuse(targets.line, "there are not as many targets as sources");
  const auto vertex = [&](const Cell& cell) {
    return vertices == nullptr
               ? cell
               : (*vertices)[bounded(cell, 1, static_cast<int>(vertices->size()), "a vertex") - 1];
  };
  for (std::size_t k = 0; k < from.size(); ++k)
    graph.edges.push_back({vertex(from[k]), vertex(to[k])});
}

void state_from_one(Graph& graph, const Value& vertices) {
  if (vertices.is(Kind::number)) return graph.vertices.number_vertices(vertices.cell());
  state_vertices(graph, vertices);
}

// QPA2 lists an arrow as [name, source, target], and its ends may be numbers though the vertices
// have names. Triples that cannot be meant so are left to QPA's order, with the name last.
void add_qpa2_arrows(Graph& graph, const Value& list, const Row& vertices) {
  const auto vertex = [&](const Value& end) -> const Cell* {
    const auto named = std::ranges::find(vertices, end.text, &Cell::text);
    if (named != vertices.end()) return &*named;
    const auto number = end.is(Kind::number) ? parse_natural(end.text).value_or(0) : 0;
    return 0 < number && number <= std::ssize(vertices) ? &vertices[number - 1] : nullptr;
  };
  const auto fits = [&](const ValuePtr& arrow) {
    const Values& parts = arrow->items;
    return arrow->is_flat() && !arrow->doubt && (parts.size() == 2 || parts.size() == 3) &&
           vertex(*parts.end()[-2]) != nullptr && vertex(*parts.back()) != nullptr &&
           !(parts.size() == 3 && parts[1]->is(Kind::number) && parts[0]->is(Kind::number) &&
             parts[2]->is(Kind::string));
  };
  list.check();
  if (!list.is_list() || !all_of(list.items, fits)) return add_arrows(graph, list, NamePlace::last);
  for (const ValuePtr& arrow : list.items)
    graph.edges.push_back({*vertex(*arrow->items.end()[-2]), *vertex(*arrow->items.back())});
}

// ("Q(3)", arrows), ("Q", 3, arrows), ("Q", ["u", "v"], arrows) or ("Q", "uv", arrows).
Graph qpa2_quiver(const Values& args) {
  const Value& stated = *args.end()[-2];
  Graph graph{QuiverBuilder()};
  if (args.size() == 2) {
    graph = read_qpa2(stated.text + "[]", stated.line);
  } else if (stated.is(Kind::string)) {
    graph.vertices.list_vertices(cells_at(characters_of(stated.text), stated.line), stated.line);
  } else {
    state_from_one(graph, stated);
  }
  const Row vertices = cells_at(graph.vertices.finish("").vertex_names, stated.line);
  add_qpa2_arrows(graph, *args.back(), vertices);
  return graph;
}

Graph qpa_quiver(const Call& call) {
  call.check_options("name labels forget_labels B matrix exchange_matrix b_matrix");
  Values args = call.arguments;
  if (const ValuePtr rows = call.option("B matrix exchange_matrix b_matrix")) {
    if (!args.empty()) call.refuse_arguments();
    return graph_of_matrix(*rows);
  }
  if (args.size() > 1 && is_listed(args[0]->text, "RIGHT LEFT")) args.erase(args.begin());
  // A name stands first in QPA2, and last in QuiverTools.
  if (args.size() > 1 && args[0]->is(Kind::string)) {
    if (args.size() == 3 || (args.size() == 2 && looks_like_qpa2(args[0]->text + "[]")))
      return qpa2_quiver(args);
    if (args.size() > 2) args.erase(args.begin());
  }
  if (args.size() == 2 && args[1]->is(Kind::string)) args.pop_back();
  if (args.empty()) call.refuse_arguments();
  Graph graph{QuiverBuilder()};
  const Value& first = *args[0];
  if (all_of(args, &Value::is_arrow)) {
    for (const ValuePtr& arrow : args) add_arrow(graph, *arrow);
  } else if (args.size() == 4 && first.is_list()) {
    const Row vertices = first.cells();
    graph.vertices.list_vertices(vertices, first.line);
    add_ends(graph, *args[2], *args[3], &vertices);
  } else if (args.size() == 2 && is_signed_rows(*args[1])) {
    graph = graph_of_matrix(*args[1]);
    state_vertices(graph, first);
  } else if (args.size() == 2) {
    state_from_one(graph, first);
    add_arrows(graph, *args[1], NamePlace::last);
  } else if (args.size() != 1 || first.is(Kind::name)) {
    call.refuse_arguments();
  } else if (first.is(Kind::string)) {
    return (looks_like_qpa2(first.text) ? read_qpa2 : read_dashes)(first.text, first.line);
  } else if (first.is(Kind::quiver)) {
    return copy_of(first);
  } else if (first.is_record()) {
    add_neighbours(graph, first);
  } else if (first.is_list_of(&Value::is_arrow)) {
    add_arrows(graph, first, NamePlace::last);
  } else {
    return graph_of_matrix(first);
  }
  return graph;
}

bool has_rules(const Value& list) {
  const Value* item = &list;
  while (item->is_list() && !item->items.empty()) item = item->items[0].get();
  return item->is_arrow() || (list.is_list() && list.items.empty());
}

// "Graph" has no arrows unless something says so.
void check_directed(const Call& call) {
  for (const ValuePtr& edges : call.language == Language::maple ? call.arguments : Values{}) {
    for (const ValuePtr& edge : edges->items) {
      if (edge->text == "{") refuse(edge->line, "an edge in braces has no direction; write [1, 2]");
    }
  }
  const ValuePtr directed = call.option("directed DirectedEdges");
  const ValuePtr type = call.option("create_using mode");
  const Value* last = call.arguments.empty() ? nullptr : call.arguments.back().get();
  const bool needs_word = call.name.starts_with("Graph") || call.name == "from_edgelist" ||
                          call.name.starts_with("from_numpy");
  const bool has_word =
      directed || type ||
      (last != nullptr &&
       (has_rules(*last) || (call.language == Language::maple && last->text == "{")));
  if ((needs_word && !has_word) || (directed && !directed->is_true()) ||
      (type && !contains(type->text, "DiGraph") && type->text != "directed")) {
    refuse(call.line, "{} makes a graph without arrows here; make a directed one", call.name);
  }
}

void check_graph_options(const Call& call) {
  call.check_options(
      "multiedges loops format name pos sparse immutable weighted data_structure vertex_labels "
      "directed n edges create_using parallel_edges mode EntryMode DirectedEdges VertexLabels "
      "VertexLabelStyle VertexSize VertexStyle VertexShape VertexShapeFunction VertexCoordinates "
      "VertexLabeling VertexCoordinateRules VertexRenderingFunction EdgeLabels EdgeLabelStyle "
      "EdgeStyle EdgeShapeFunction EdgeLabeling EdgeRenderingFunction GraphLayout GraphStyle "
      "GraphHighlight GraphHighlightStyle PlotTheme PlotLabel PlotRange PlotStyle ImageSize "
      "ImagePadding AspectRatio Background Frame BaseStyle FormatType Method MultiedgeStyle "
      "SelfLoopStyle PerformanceGoal");
  const ValuePtr format = call.option("format EntryMode");
  constexpr std::string_view formats =
      "adjacency_matrix weighted_adjacency_matrix list_of_edges dict_of_lists dict_of_dicts "
      "vertices_and_edges dig6 edges";
  if (format && !is_listed(format->text, formats))
    refuse(*format, "cannot evaluate the format {}; give a list of arrows");
  const ValuePtr labels = call.option("EdgeLabels");
  for (const ValuePtr& rule : !labels              ? Values{}
                              : labels->is_arrow() ? Values{labels}
                                                   : labels->items) {
    if (rule->is_arrow() && may_count_arrows(rule->items[1]->spelling()) &&
        rule->items[1]->is_atom())
      refuse_label(rule->items[1]->cell());
  }
  check_directed(call);
}

// GAP's Digraph([[2], [3], []]) lists each vertex's targets, and other programs list the arrows.
bool lists_targets(const Call& call, const Value& list) {
  if (call.name != "Digraph" || list.text != "[" || !list.is_list_of(&Value::is_list)) return false;
  if (call.language == Language::gap) return true;
  const auto is_place = [&](const ValuePtr& v) {
    return parse_natural(v->text) > 0 && parse_natural(v->text) <= std::ssize(list.items);
  };
  const bool are_places =
      all_of(list.items, [&](auto& row) { return all_of(row->items, is_place); });
  if (are_places && all_of(list.items, [](auto& row) { return row->items.size() == 2; })) {
    refuse(list.line,
           "these pairs may be arrows, or each vertex's targets as in GAP; write "
           "DigraphByEdges, or end the statement with ';;'");
  }
  return are_places;
}

void add_data(Graph& graph, const Call& call, const Value& data) {
  data.check();
  if (data.is_record()) {
    add_neighbours(graph, data);
    graph.merges_repeats &= call.module.starts_with('n') || call.option("multiedges");
  } else if (lists_targets(call, data)) {
    graph.vertices.number_vertices({std::to_string(data.items.size()), data.line});
    for (std::size_t v = 0; v < data.items.size(); ++v) {
      for (const Cell& target : data.items[v]->cells())
        graph.edges.push_back({{std::to_string(v + 1), target.line}, target});
    }
    graph.merges_repeats = false;
  } else if (data.items.size() == 2 && data.items[0]->is_flat() && data.items[1]->is_list() &&
             all_of(data.items[1]->items, &Value::is_list)) {
    state_vertices(graph, *data.items[0]);
    add_arrows(graph, *data.items[1], NamePlace::last);
  } else {
    add_arrows(graph, data, NamePlace::last);
  }
}

Graph digraph(const Call& call) {
  Values args = call.arguments;
  if (const ValuePtr edges = call.option("edges")) args.push_back(edges);
  const ValuePtr multiple = call.option("multiedges create_using");
  const bool is_multiple = multiple && (multiple->is_true() || contains(multiple->text, "Multi"));
  // GAP's Digraphs and Octave number their vertices from 1 to the greatest.
  const bool is_octave =
      call.name == "digraph" && args.size() == 2 && args[0]->is_flat() && args[1]->is_flat();
  Graph graph = is_octave || call.name == "DigraphByEdges" ? Graph{QuiverBuilder()} : empty_graph();
  graph.merges_repeats =
      !is_multiple && !is_octave &&
      (is_listed(call.name, "DiGraph Digraph SimpleDiGraph digraph from_edgelist") ||
       is_listed(call.name, of_clusters) || call.language == Language::maple);
  const bool from_zero = call.language == Language::python || call.name == "DiGraph";
  if (const ValuePtr count = call.option("n")) graph.vertices.number_vertices(count->cell(), 0);
  if (is_octave) {
    add_ends(graph, *args[0], *args[1], nullptr);
    return graph;
  }
  if (call.name == "DigraphByEdges" && args.size() == 2) std::swap(args[0], args[1]);
  if (!args.empty() && (args[0]->is(Kind::number) || (args.size() == 2 && args[0]->is_flat()))) {
    if (args[0]->is(Kind::number))
      graph.vertices.number_vertices(args[0]->cell(), from_zero ? 0 : 1);
    if (args[0]->is_list()) state_vertices(graph, *args[0]);
    args.erase(args.begin());
  }
  if (args.size() > 1) call.refuse_arguments();
  const ValuePtr data = args.empty() ? make_list("[", call.line) : args[0];
  if (data->is_list()) {
    const Values& rows = data->items;
    const bool is_wide =
        rows.size() > 1 && rows[0]->items.size() > 3 && rows[0]->is_flat() && rows[1]->is_flat();
    if (is_signed_rows(*data) || (is_wide && !lists_targets(call, *data)))
      return graph_of_matrix(*data);
    add_data(graph, call, *data);
    graph.is_open = graph.edges.empty();
    return graph;
  }
  if (args.size() != call.arguments.size()) call.refuse_arguments();
  if (data->is(Kind::quiver)) return copy_of(*data);
  if (data->is(Kind::string) && call.name == "DiGraph")
    return graph_of_matrix(read_digraph6('&' + data->text, data->line).matrix, data->line);
  if (!data->is(Kind::matrix)) call.refuse_arguments();
  graph = graph_of_matrix(*data);
  const auto is_many = [](const Graph::Edge& edge) { return edge.count > 1; };
  if (((multiple && !is_multiple) || call.name == "SimpleDiGraph") &&
      any_of(graph.edges, is_many)) {
    refuse(call.line,
           "this kind of graph keeps only one of a multiple arrow; allow multiple edges");
  }
  return graph;
}

ValuePtr quiver_value(const Call& call, Graph graph) {
  ValuePtr value = make_value(Kind::quiver, call.name + "(...)", call.line);
  value->weight += graph.edges.size();
  value->graph = std::make_shared<Graph>(std::move(graph));
  return value;
}

ValuePtr cluster_quiver(const Call& call) {
  call.check_options(
      "frozen user_labels user_labels_prefix is_principal principal_coefficients "
      "scalars cluster_variable_prefix cluster_variable_names");
  if (call.arguments.size() != 1) call.refuse_arguments();
  const Value& data = *call.arguments[0];
  if (data.is(Kind::matrix) || is_signed_rows(data))
    return construct_matrix({"matrix", "", call.language, call.line, call.arguments});
  Graph graph = digraph(call);
  graph.numbers_count = true;
  graph.is_open = false;
  const ValuePtr frozen = call.option("frozen");
  if (frozen && !frozen->is_nothing())
    graph.vertices.add_note("Frozen vertices were read like the others.");
  return quiver_value(call, std::move(graph));
}

}  // namespace

bool constructs_quiver(const Call& call) {
  // ClusterQuiver(["A", 3]) only names a quiver; a transcript may go on to print it.
  const bool is_type = !call.arguments.empty() && call.arguments[0]->is_list() &&
                       !call.arguments[0]->items.empty() && call.arguments[0]->items[0]->is_atom();
  return is_listed(call.name, of_qpa) || (is_listed(call.name, of_clusters) && !is_type) ||
         is_listed(call.name, of_counts) || is_listed(call.name, of_digraphs);
}

ValuePtr construct_quiver(const Call& call) {
  if (is_listed(call.name, of_qpa)) return quiver_value(call, qpa_quiver(call));
  if (is_listed(call.name, of_clusters)) return cluster_quiver(call);
  check_graph_options(call);
  if (is_listed(call.name, of_digraphs)) return quiver_value(call, digraph(call));
  // Mathematica may name the vertices first.
  if (call.arguments.empty() || call.arguments.size() > (call.name == "AdjacencyGraph" ? 2 : 1))
    call.refuse_arguments();
  return quiver_value(call, graph_of_matrix(*call.arguments.back()));
}

bool adds_to_graph(const Call& call) {
  return is_listed(call.name,
                   "add_edge add_edges add_edges_from add_weighted_edges_from add_vertex "
                   "add_node add_vertices add_nodes_from add_path add_cycle "
                   "allow_multiple_edges allow_loops");
}

void add_to_graph(Graph& graph, const Call& call) {
  const Values& args = call.arguments;
  if (call.name == "add_edge") {
    Values parts = args.size() == 1 ? args[0]->items : args;
    if (!call.options.empty()) parts.push_back(make_list("{", call.line, call.options));
    return add_arrow(graph, *make_list("(", call.line, parts));
  }
  call.check_options("label name color pos");
  if (args.size() != 1) call.refuse_arguments();
  if (call.name.starts_with("allow")) {
    if (!args[0]->is_true()) call.refuse_arguments();
    graph.merges_repeats &= call.name == "allow_loops" || !graph.edges.empty();
  } else if (contains(call.name, "edges")) {
    graph.numbers_count |= contains(call.name, "weighted");
    add_arrows(graph, *args[0], NamePlace::last);
  } else if (is_listed(call.name, "add_vertex add_node")) {
    graph.vertices.add_vertex(args[0]->cell());
  } else {
    const Row vertices = args[0]->cells();
    const bool is_cycle = call.name == "add_cycle";
    for (std::size_t k = 0; k < vertices.size(); ++k) {
      graph.vertices.add_vertex(vertices[k]);
      if (is_cycle || (call.name == "add_path" && k + 1 < vertices.size()))
        graph.edges.push_back({vertices[k], vertices[(k + 1) % vertices.size()]});
    }
  }
}

}  // namespace shadecat::reading
