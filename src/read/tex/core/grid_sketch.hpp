// A sketch whose places are the cells of a grid, as in xymatrix and tikz-cd.
#pragma once

#include "read/tex/core/sketch.hpp"

namespace shadecat::reading::tex {

struct GridCell {
  int row = 0;  // both from 1
  int column = 0;

  auto operator<=>(const GridCell&) const = default;
};

// Where steps such as "rrd" lead; nothing if the text has other letters.
std::optional<GridCell> after_steps(GridCell from, std::string_view steps);

// Two whole numbers with that sign between them, such as "2-3".
std::optional<GridCell> parse_cell(std::string_view text, char separator);

// Calls read_cell(cell, text) for each, by rows.
void for_each_cell(Piece body, std::string_view ampersand,
                   const std::function<void(GridCell, Piece)>& read_cell);

class GridSketch {
 public:
  // A cell, or the name of one that may come later.
  struct End {
    GridCell cell;
    std::string name = {};
  };

  struct Arrow {
    Stroke stroke;
    int line = 0;
    Names labels = {};
    std::optional<End> start = {};  // unless stated, an end is the cell in which the arrow stands
    std::optional<End> end = {};
  };

  explicit GridSketch(Dashed dashed) : sketch_(dashed) {}

  // Gives the source of what the cell prints, which may stand before, between and after its arrows.
  // take_arrow() takes an arrow or the like, if one comes next.
  static std::string take_printed(Scanner& in, const std::function<bool()>& take_arrow);

  void add_cell(GridCell cell, Place place);
  void name_cell(GridCell cell, std::string_view name) { named_[std::string(name)] = cell; }
  void add_line(Arrow arrow, GridCell here);
  MatrixInput finish(std::string kind, int line);

 private:
  GridCell cell_of(const std::optional<End>& end, int line) const;
  void take_numbers_for_names(const std::set<GridCell>& met);

  Sketch sketch_;
  std::map<GridCell, Place> places_;
  std::map<std::string, GridCell> named_;
  std::vector<Arrow> arrows_;
};

}  // namespace shadecat::reading::tex
