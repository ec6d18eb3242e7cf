// The entries of a pmatrix, an array, a tabular and their like.
#pragma once

#include "read/core/refusal.hpp"
#include "read/tex/core/scanner.hpp"

namespace shadecat::reading::tex {

// As plain text, without the rows that hold only rules.
std::vector<Row> matrix_cells(Piece body);

// Between brackets, a first row and column are headings only if their corner is empty.
MatrixInput read_tex_matrix(const std::vector<Row>& rows, bool is_bracketed, int line);

}  // namespace shadecat::reading::tex
