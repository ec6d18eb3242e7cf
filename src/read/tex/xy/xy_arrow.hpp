// Xy-pic's \ar, with its forms, labels and ends in any order: \ar@<2pt>@/^/[rd]^-{a}.
#pragma once

#include "read/tex/core/grid_sketch.hpp"

namespace shadecat::reading::tex {

struct XyArrow : GridSketch::Arrow {
  bool has_break = false;  // its first label is an object set into the line: |*+{2}
};

// The scanner stands after "\ar". Steps such as [rd] count from `here`.
XyArrow take_xy_arrow(Scanner& scanner, GridCell here);

// Takes the ="a" that may follow an object.
std::optional<Piece> take_xy_name(Scanner& scanner);

struct XyObject {
  Piece text;
  bool is_framed = false;
};

// The scanner stands after the "*" of "*+[o][F]{text}".
XyObject take_xy_object(Scanner& scanner);

}  // namespace shadecat::reading::tex
