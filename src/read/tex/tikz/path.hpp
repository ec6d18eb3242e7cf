// One statement of TikZ: \draw[->] (a) to[bend left] node{x} (b);  \path (a) edge (b) edge (c);
#pragma once

#include <functional>

#include "read/tex/core/scanner.hpp"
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

enum class NodeCommand { node, coordinate };

// The scanner stands after the command. Without an "at", the node stands at `current`.
WrittenNode take_node(Scanner& scanner, NodeCommand command, const Position& current, int system,
                      const Canvas& canvas, Styles& styles);

// What a statement inherits.
struct Scope {
  Styles& styles;
  Pen pen;
  int system = 0;  // of coordinates
  int depth = 0;
};

bool starts_path(std::string_view command);

// Takes the statement with its semicolon. A matrix holds statements, so it goes back to the caller.
void take_path(Scanner& scanner, const Scope& scope, Canvas& canvas,
               const std::function<void(const WrittenNode&)>& read_matrix_node);

}  // namespace shadecat::reading::tex
