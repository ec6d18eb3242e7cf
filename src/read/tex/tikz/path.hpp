// One statement of TikZ: \draw[->] (a) to[bend left] node{x} (b);  \path (a) edge (b) edge (c);
#pragma once

#include "read/tex/tikz/canvas.hpp"
#include "read/tex/tikz/options.hpp"

namespace shadecat::reading::tex {

struct WrittenNode {
  Node node;  // without its text
  Piece text;
  std::vector<TikzOption> looks = {};  // the options that do not place or name it
  bool is_on_line = false;             // by "midway" or the like, so it labels the line before it
  bool is_matrix = false;
  bool holds_bare_cells = false;  // a "matrix of nodes"
};

// Sets the place's text, frame and style, as the node looks with these options after the pen of its
// path or scope. Refuses text that cannot be seen.
void print_node(Place& place, Piece text, const std::vector<TikzOption>& looks, Pen pen);

// What a statement inherits.
struct Scope {
  Canvas& canvas;
  Styles& styles;
  Pen pen;
  int system = 0;  // of coordinates
  int depth = 0;
};

bool starts_path(std::string_view command);

// Takes the statement with its semicolon.
void take_path(Scanner& scanner, const Scope& scope);

// A matrix holds statements, so this is the picture's to read.
void read_matrix_node(const WrittenNode& matrix, const Scope& scope);

}  // namespace shadecat::reading::tex
