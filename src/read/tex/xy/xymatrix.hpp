// Xy-pic's grids: \xymatrix@C=1pc{ 1 \ar[r] & \circ \\ … }.
#pragma once

#include "read/matrix_input.hpp"
#include "read/tex/core/scanner.hpp"

namespace shadecat::reading::tex {

// The scanner stands after "\xymatrix". Passes over the setup, and gives what the braces hold.
Piece take_xymatrix_body(Scanner& scanner);

MatrixInput read_xymatrix(Piece body, Dashed dashed);

}  // namespace shadecat::reading::tex
