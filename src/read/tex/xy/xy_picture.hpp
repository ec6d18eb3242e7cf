// Xy-pic, with a grid as in \xymatrix@C=1pc{ 1 \ar[r] & \circ \\ … }, or with coordinates as in
// (0,0)*+{1}="a"; (9,0)*+{2}="b"; \ar "a";"b".
#pragma once

#include "read/matrix_input.hpp"
#include "read/tex/core/scanner.hpp"

namespace shadecat::reading::tex {

// The scanner stands after "\xymatrix". Passes over the setup, and gives what the braces hold.
Piece take_xymatrix_body(Scanner& scanner);

MatrixInput read_xymatrix(Piece body, Dashed dashed);

// The body of an xy environment, which may also just wrap an xymatrix.
MatrixInput read_xy_picture(Piece body, Dashed dashed);

}  // namespace shadecat::reading::tex
