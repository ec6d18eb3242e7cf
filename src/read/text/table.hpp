// From a line of a table to its cells, and from its lines to a matrix, as people type it,
// spreadsheets save it and programs print it. The lines round a matrix must be remarks.
#pragma once

#include "read/core/refusal.hpp"

namespace shadecat::reading {

// The cells of a row of a matrix. Commas, semicolons and "&" part cells that may be empty; spaces,
// tabs, bars, colons and brackets only part them.
Row cells_of(const Line& line);

// The fields between the `separator`s, without their quotes, as in CSV. A space stands for any run
// of white space.
Row fields_of(const Line& line, char separator);

// The separator that a line of headings uses.
char separator_of(std::string_view heading);

// A rule between rows, as in Markdown, or a line of empty cells or of the tips of tall brackets.
bool is_rule(std::string_view line);

// Without comments and rules.
std::vector<Line> content_lines(std::string_view text);

// Whether two lines in a row hold two or more numbers each, and nothing else but a label.
bool has_rows_of_numbers(std::string_view text);

MatrixInput read_table(std::string_view text);

}  // namespace shadecat::reading
