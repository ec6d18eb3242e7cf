// tikz-cd: a grid with \arrow[rd, "a"] in its cells, or with \arrow[from=1-1, to=2-2] as q.uiver
// writes it.
#pragma once

#include "read/matrix_input.hpp"
#include "read/tex/core/scanner.hpp"
#include "read/tex/tikz/options.hpp"

namespace shadecat::reading::tex {

// The body starts with the diagram's options, if it has any.
MatrixInput read_tikzcd(Piece body, Styles& document, Dashed dashed);

}  // namespace shadecat::reading::tex
