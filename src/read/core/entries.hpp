// From rows of text cells to a square matrix, telling headings, row labels and totals from entries.
#pragma once

#include "read/core/refusal.hpp"

namespace shadecat::reading {

inline Row word_cells(const Line& line) { return cells_at(words_of(line.text), line.number); }
inline bool is_empty_cell(const Cell& cell) { return cell.text.empty(); }

// Spelt like a number, whole or not.
bool is_number(std::string_view text);
bool spells_number(std::string_view text, int natural);

// The exact value of an entry of a matrix of the given size, or a refusal.
mpz_class whole_number(const Cell& cell, int size);

// A number of arrows, or a refusal.
mpz_class multiplicity(const Cell& cell);

// A size or an index from `least` to `most`, or a refusal that calls it `what`.
int bounded(const Cell& cell, int least, int most, std::string_view what);

// A number, or a dot that stands for zero.
bool is_entry(std::string_view text);

// Whether a heading or a label is "Total", "Sum" or the like.
bool names_total(const Cell& cell);

// Refuses the rows unless they are a square of whole numbers. There must be a row, none empty.
BigMatrix square_matrix(Rows rows);

bool has_zero_diagonal(const BigMatrix& a);

// Without empty rows, and the empty cells that only pad. Refuses a gap among the entries.
std::vector<Row> without_padding(std::vector<Row> rows);

// The entries as written, with the vertices' names if the square stands under a heading, beside a
// column of labels, or both. A first line that only gives the size counts as a heading.
// Cells may be empty. `line` is for the refusal of a grid without any text.
MatrixInput read_grid(std::vector<Row> rows, std::string kind, int line);

}  // namespace shadecat::reading
