#include <doctest/doctest.h>

#include <future>
#include <vector>

#include "read/data/formats.hpp"
#include "read/readings.hpp"

namespace shadecat {
namespace {

using namespace test;

TEST_CASE("JSON lists and records") {
  check_readings(
      lopsided,
      {
          R"({"n": 3, "arrows": [[1, 2, 1], [3, 1, 2]]})",
          R"({"n": 3, "edges": [[0, 1], [2, 0], [2, 0]]})",
          R"({"arrows": [["a", 1, 2], ["b", 3, 1], ["c", 3, 1]]})",
          R"({"arrows": [["x", "y", "a"], ["z", "x", "b"], ["z", "x", "c"]]})",
          R"({"arrows": {"a": [1, 2], "b": [3, 1], "c": [3, 1]}, "relations": [["b", "a"]]})",
          R"({"vertices": ["x", "y", "z"], "arrows": ["a: x->y", "z->x", "z->x"]})",
          R"([{"from": 1, "to": 2, "color": "red"}, {"from": 3, "to": 1, "multiplicity": 2}])",
          R"({"directed": true, "multigraph": true, "graph": {}, "nodes": [{"id": 1}, {"id": 2}, {"id": 3}],
        "links": [{"source": 1, "target": 2, "key": 0}, {"source": 3, "target": 1, "key": 0}, {"source": 3, "target": 1, "key": 1}]})",
          R"({"nodes": [{"name": "x"}, {"name": "y"}, {"name": "z"}], "links": [{"source": 0, "target": 1}, {"source": 2, "target": 0, "weight": 2}]})",
          R"({"elements": {"nodes": [{"data": {"id": "x"}}, {"data": {"id": "y"}}, {"data": {"id": "z"}}],
        "edges": [{"data": {"id": "a", "source": "x", "target": "y"}}, {"data": {"source": "z", "target": "x", "count": 2}}]}})",
          R"({"B": [[0,1,-2],[-1,0,0],[2,0,0]], "points": [[0,0],[1,0],[0,1]], "frozen": []})",
          R"({"matrix": [[0,1,0],[0,0,0],[2,0,0]], "arrows": [[1,2],[3,1],[3,1]]})",
          R"({"key": "n3-dac"})",
          R"([["0", "1", "-2"], ["-1", "0", "0"], ["2", "0", "0"]])",
      });
  check_readings(padded, {R"({"num_vertices": 4, "arrows": [[1, 2], [3, 1]]})"});
  check_readings("0 2 -2;-2 0 2;2 -2 0", {R"({"n":3,"arrows":[[1,2,2],[2,3,2],[3,1,2]]})"});
  check_readings("0 123456789012345678901234567890;-1 0",
                 {"[[0, 123456789012345678901234567890], [-1, 0]]"});
  check_refusals({
      {"[[0, 1],\n [-1.5, 0]\n]", "JSON, line 2: '-1.5' is not a whole number"},
      {R"({"n": 3, "matrix": [[0,1],[-1,0]]})", "the size is given as '3'"},
      {R"({"matrix": [[0,1],[-1,0]], "matrix": [[0,2],[-2,0]]})", "a second matrix"},
      {R"({"matrix": [[0,1],[-1,0]], "arrows": [[2,1]]})", "a second matrix"},
      {R"({"matrix": [[0,1],[-1,0]], "transposed": true})", "may change the quiver"},
      {R"({"directed": false, "edges": [[1,2]]})", "may change the quiver"},
      {R"({"arrows": [[1,2],[2,3]], "counts": [2,2]})", "may change the quiver"},
      {R"({"arrows": [[1,2],[2,3]], "mutations": [2]})", "may change the quiver"},
      {R"({"matrix": [[0,1],[-1,0]], "sign": -1})", "may change the quiver"},
      {R"({"matrix": [[0,1],[-1,0]], "order": "column-major"})", "may change the quiver"},
      {R"({"edges": [[1,2]], "weights": [2]})", "may change the quiver"},
      {R"({"edges": [[1,2,0],[1,2,1]]})", "may name an arrow or count it"},
      {R"([{"source": 1, "target": 2, "times": 2}])", "under 'times'"},
      {R"({"arrows": [["p", "q", "r"]]})", "name comes first or last"},
      {R"([[[0,1],[-1,0]], [[0,2],[-2,0]]])", "--each"},
      {R"({"title": "nothing"})", "found no matrix or quiver"},
  });
}

TEST_CASE("DOT") {
  check_readings(
      lopsided,
      {
          "/* mine */ digraph \"a {\" { rankdir=LR; node [shape=circle]\n 1 -> 2 "
          "[label=<<i>a</i>>]\n 3:n -> 1:s; 3 -> 1 } // end",
          "digraph { subgraph cluster_0 { a; b } c -> { a } ; c -> a -> b; h [style=invis]; h -> a "
          "[style=invis] }",
          "digraph { 1 -> 2; 3 -> 1 [multiplicity=2, label=2]; edge [style=invis]; 2 -> 3 }",
          "My quiver\ndigraph\n{\n1 -> 2 [label=\"(1, -1)\"]; 3 -> 1 [label=\"(2, -2)\"]\n}",
      });
  check_readings(simple, {"strict digraph { 1 -> 2; 1 -> 2; 7 -> 1 }"});
  check_refusals({
      {"digraph {\n1 -> 2\n2 -> 3 [weight=2]\n}", "DOT, line 3: 'weight=2' is ambiguous"},
      {"digraph { 1 -> 2 [label=2] }", "ambiguous"},
      {"digraph { 1 -> 2 [label=\"x2\"] }", "ambiguous"},
      {"digraph { 1 -> 2 [dir=back] }", "ambiguous"},
      {"digraph { 1 -> 2 [color=\"black:black\"] }", "ambiguous"},
      {"graph { 1 -- 2 }", "a graph has no arrows"},
      {"digraph {\n1 -> -> 2 }", "line 2: Graphviz finds a fault near '->'"},
      {"digraph { 1a -> 2 }", "Graphviz finds a fault"},
      {"digraph { 1 -> \"2 }", "never closed"},
      {"digraph { 1 -> 2", "never closed"},
      {"digraph { 1 -> 2 }\ndigraph { 2 -> 1 }", "line 2: 'digraph' follows the graph"},
      {"digraph { }", "no vertices"},
  });
}

TEST_CASE("no long word in DOT corrupts Graphviz's messages") {
  for (const std::size_t length : {1000, 1100, 7000, 9000}) {
    const std::string zeros(length, '0');
    const std::string name(length, 'x');
    check_refusals({{"digraph { 1" + zeros + "x }", "DOT, line 1"},
                    {"digraph { 1." + zeros + ".1 }", "DOT, line 1"},
                    {"digraph { node " + name + " " + name + " }", "DOT, line 1"},
                    {"digraph {\n# 1 \"" + name + "\"\n -> }", "DOT, line"}});
  }
  check_readings(simple, {"digraph { a -> " + std::string(2000, 'x') + "; c -> a }"});
}

TEST_CASE("a quiver keeps its loops and 2-cycles, however it is given") {
  const BigMatrix r = read_cartan("1 1 0\n1 0 1\n0 1 1").matrix;
  ReadOptions options;
  options.key_of = [](const Label&) { return "n3-ccc-110011"; };
  for (const char* text :
       {"1 1 0\n1 0 1\n0 1 1", "1 -> 1 <-> 2 <-> 3 -> 3", "n3-ccc-110011", "Q3.7",
        R"({"key": "n3-ccc-110011", "shadow": "n3-ccc"})",
        R"({"key":"n3-ccc-110011","n":3,"shadow":"n3-ccc","arrow_matrix":[[1,1,0],[1,0,1],[0,1,1]],
            "growth":[1,1,1],"pieces":[{"type":"loop","vertices":[1]}]})",
        "Quiver([[1,1,0],[1,0,1],[0,1,1]])", "digraph { 1 -> 1 -> 2 -> 3 -> 3 -> 2 -> 1 }",
        R"(\xymatrix{1 \ar@(ul,dl) \ar@{<->}[r] & 2 \ar@{<->}[r] & 3 \ar@(ur,dr)})"}) {
    CAPTURE(text);
    CHECK(read_matrix(text, options).arrow_matrix() == r);
  }
  CHECK(read_matrix("0 -2\n2 0").arrow_matrix() == read_cartan("0 0\n2 0").matrix);
  CHECK(read_matrix("n1--2").arrow_matrix() == read_cartan("2").matrix);
  CHECK_FALSE(read_matrix("0 -2\n1 0").arrow_matrix());
  check_refusals({{"Q3.7", "cannot be looked up"},
                  {"Q := Quiver(1, [[1,1]]);\nR := Quiver(1, [[1,1],[1,1]]);", "a second"}});
}

TEST_CASE("DOT is read by several threads, and a fault leaves nothing behind") {
  const auto work = [] {
    int right = 0;
    for (int k = 0; k < 50; ++k) {
      right += reading_of("digraph { 9 -> 8 [a=b; -> 7 -> 6 }").starts_with("refused") &&
               reading_of("digraph { 1 -> 2; 3 -> 1 }") == simple;
    }
    return right;
  };
  auto other = std::async(std::launch::async, work);
  CHECK(work() == 50);
  CHECK(other.get() == 50);
}

TEST_CASE("digraph6, Matrix Market and the formats that are only named") {
  check_readings(simple, {"&BO_", ">>digraph6<<&BO_\n"});
  CHECK(reading::plain_digraph6("&BO_") == Matrix{{0, 1, -1}, {-1, 0, 0}, {1, 0, 0}});
  CHECK_FALSE(reading::plain_digraph6("&AW"));  // a 2-cycle
  CHECK(read_matrix("&~?@?" + std::string(683, '?')).matrix.size() == 64);
  check_readings(
      lopsided,
      {
          "%%MatrixMarket matrix array integer general\n3 3\n0\n-1\n2\n1\n0\n0\n-2\n0\n0",
          "%%MatrixMarket matrix array real skew-symmetric\n% mine\n3 3\n-1.0e+00\n2.0e+00\n0",
          "%%MatrixMarket matrix coordinate integer general\n3 3 4\n1 2 1\n2 1 -1\n1 3 -2\n3 1 2",
      });
  check_refusals({
      {"&BO", "digraph6, line 1: 3 vertices need 2 characters"},
      {"&BO_\n&BO_", "add --each"},
      {"&~?@@", "more than 64 vertices"},
      {"%%MatrixMarket matrix coordinate integer general\n2 2 2\n1 2 1", "the heading calls for 2"},
      {"%%MatrixMarket matrix coordinate integer general\n2 2 1\n1 3 1", "Matrix Market, line 3"},
      {"%%MatrixMarket matrix coordinate complex general\n1 1 0", "line 1"},
      {"graph [\n directed 1\n node [ id 0 ]\n]", "GML, line 1"},
      {"<?xml version=\"1.0\"?>\n<graphml></graphml>", "GraphML, line 1"},
      {"Graph 1, order 3.\n3 2\n0 1  2 0", "nauty's listing"},
      {"<svg></svg>", "SVG, line 1"},
  });
}

TEST_CASE("a key in a comment does not stand in for a matrix that was changed") {
  check_refusals({{"# S3.4 (n3-bdb)\nA := [[0,-1,1],[1,0,-1],[-1,1,0]];;\nA := -A;", "line 3"},
                  {"n3-bdb\nn3-aea", "holds 2 shades"}});
}

}  // namespace
}  // namespace shadecat
