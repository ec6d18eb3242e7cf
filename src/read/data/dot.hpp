// Graphviz's DOT, parsed by its own library. Attributes are only looks, unless they hide an arrow,
// turn it or may count it.
#pragma once

#include <string_view>

#include "read/matrix_input.hpp"

namespace shadecat::reading {

bool looks_like_dot(std::string_view text);

// Safe to call from several threads, which take turns.
MatrixInput read_dot(std::string_view text, Dashed dashed);

}  // namespace shadecat::reading
