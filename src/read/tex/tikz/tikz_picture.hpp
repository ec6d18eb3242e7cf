// Plain TikZ: nodes, and paths between them, in scopes and loops.
#pragma once

#include "read/matrix_input.hpp"
#include "read/tex/core/scanner.hpp"
#include "read/tex/tikz/options.hpp"

namespace shadecat::reading::tex {

// The body starts with the picture's options, if it has any.
MatrixInput read_tikz_picture(Piece body, Styles& document, Dashed dashed);

}  // namespace shadecat::reading::tex
