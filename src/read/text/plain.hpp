// Quivers and matrices as people type them: tables of entries or of arrows, and arrow signs.
#pragma once

#include "read/core/refusal.hpp"

namespace shadecat::reading {

// The cells of a row of a matrix. Commas, semicolons and "&" part cells that may be empty; spaces,
// tabs, bars, colons and brackets only part them.
Row cells_of(const Line& line);

// The fields of a line, without their quotes, as in CSV. A space stands for any run of white space.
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

// The quiver, if a line heads the columns "source" and "target", "from" and "to", or the like.
std::optional<MatrixInput> read_arrow_table(std::string_view text);

// The quiver, if the text is two columns of numbers that are not a square.
std::optional<MatrixInput> read_number_pairs(std::string_view text);

// The quiver, if the text is one line: the numbers of vertices and of arrows, then the arrows.
std::optional<MatrixInput> read_nauty_line(std::string_view text);

// On how many lines an arrow sign stands outside comments.
int count_arrow_lines(std::string_view text);

// The text is as decode_text gives it. The names are those of labels that were taken out of it.
MatrixInput read_arrow_text(std::string_view text, const char* kind,
                            std::set<std::string> arrow_names = {});

}  // namespace shadecat::reading
