// Xy-pic with coordinates: (0,0)*+{1}="a"; (9,0)*+{2}="b"; \ar "a";"b".
#pragma once

#include "read/matrix_input.hpp"
#include "read/tex/core/scanner.hpp"

namespace shadecat::reading::tex {

// The body of an xy environment, which may also just wrap an xymatrix.
MatrixInput read_xy_picture(Piece body, Dashed dashed);

}  // namespace shadecat::reading::tex
