// Tables with one arrow to a row, and the line of numbers that nauty's `directg -T` writes.
#pragma once

#include "read/matrix_input.hpp"

namespace shadecat::reading {

// The quiver, if a line heads the columns "source" and "target", "from" and "to", or the like.
std::optional<MatrixInput> read_arrow_table(std::string_view text);

// The quiver, if the text is two columns of numbers that are not a square.
std::optional<MatrixInput> read_number_pairs(std::string_view text);

// The quiver, if the text is one line: the numbers of vertices and of arrows, then the arrows.
std::optional<MatrixInput> read_nauty_line(std::string_view text);

}  // namespace shadecat::reading
