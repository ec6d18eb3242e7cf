// Graphviz's DOT, parsed by its own library. Attributes are only looks, unless they hide an arrow,
// turn it or may count it.
#pragma once

#include "read/matrix_input.hpp"

namespace shadecat::reading {

// Nothing if no line opens a graph. Safe to call from several threads, which take turns.
std::optional<MatrixInput> read_dot(std::string_view text, Dashed dashed);

}  // namespace shadecat::reading
