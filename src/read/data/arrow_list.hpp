// Arrows as programs list them: pairs, triples, records, rules and dictionaries of neighbours.
#pragma once

#include "read/core/quiver_builder.hpp"
#include "read/core/value.hpp"

namespace shadecat::reading {

// A quiver that a script may still add to or wrap, so that what its labels mean is not yet known.
struct Graph {
  struct Edge {
    Cell source;
    Cell target;
    mpz_class count = 1;
    std::optional<Cell> number = {};  // a label that may be a multiplicity or a name
  };

  QuiverBuilder vertices;
  std::vector<Edge> edges = {};
  bool numbers_count = false;   // an edge's `number` is its multiplicity
  bool merges_repeats = false;  // its program keeps one of two arrows with the same ends
  bool is_open = false;         // made without arrows, for later statements to fill
};

// Where the name of an arrow stands in a triple.
enum class NamePlace { last, either };

// One arrow: [1, 2], (1, 2, "a"), (1, 2, (2, -2)), {"source": 1, "target": 2}, 1 -> 2, "1 -> 2".
void add_arrow(Graph& graph, const Value& arrow);

// A list of such arrows, or {"a": [1, 2], …} with the arrows' names as keys.
void add_arrows(Graph& graph, const Value& list, NamePlace place);

// {1: [2, 3], …} or {1: {2: ["a", "b"]}, …}
void add_neighbours(Graph& graph, const Value& record);

// "a: 1 -> 2" or "1 -> 2"; false if the text has no such sign.
bool add_signed_arrow(Graph& graph, std::string_view text, int line);

// Their number, or a list of their names or of records that have a name.
void state_vertices(Graph& graph, const Value& vertices);

// Whether the value is a record with a source and a target.
bool is_arrow_record(const Value& value);

MatrixInput read_graph(const Graph& graph, int line);

}  // namespace shadecat::reading
