// nauty's digraph6: "&", the size, and the adjacency matrix by rows, six bits to a character.
#pragma once

#include "math/matrix.hpp"
#include "read/matrix_input.hpp"

namespace shadecat::reading {

// Whether the line, without its end, starts as digraph6 does and has only its characters.
bool looks_like_digraph6(std::string_view line);

MatrixInput read_digraph6(std::string_view line, int line_number);

// For long streams: the signed matrix, without allocating. It is empty for whatever needs a note or
// a refusal from read_digraph6: a loop, a 2-cycle, more than max_key_size vertices, a fault.
std::optional<Matrix> plain_digraph6(std::string_view line);

}  // namespace shadecat::reading
