// A grammar for each kind of picture, and one for matrices.
#pragma once

#include "read/tex/tikz/options.hpp"

namespace shadecat::reading::tex {

// The body starts with the picture's options, if it has any.
MatrixInput read_tikz_picture(Piece body, Styles& document, Dashed dashed);

// The body starts with the diagram's options, if it has any.
MatrixInput read_tikzcd(Piece body, Styles& document, Dashed dashed);

// The scanner stands after "\xymatrix". Passes over the setup, and gives what the braces hold.
Piece take_xymatrix_body(Scanner& scanner);

MatrixInput read_xymatrix(Piece body, Dashed dashed);

// The body of an xy environment, which may also just wrap an xymatrix.
MatrixInput read_xy_picture(Piece body, Dashed dashed);

// As plain text, without the rows that hold only rules.
std::vector<Row> matrix_cells(Piece body);

// Between brackets, a first row and column are headings only if their corner is empty.
MatrixInput read_tex_matrix(const std::vector<Row>& rows, bool is_bracketed, int line);

}  // namespace shadecat::reading::tex
