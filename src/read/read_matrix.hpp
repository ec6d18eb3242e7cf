// Reads a matrix or a quiver from whatever a user pasted or saved, by content alone. The notation
// is recognised first, and then one strict grammar reads all of the text or refuses it with an
// InputError. docs/notations.md lists the notations.
#pragma once

#include "read/matrix_input.hpp"

namespace shadecat {

// The signed adjacency matrix.
MatrixInput read_matrix(std::string_view bytes, const ReadOptions& options = {});

// A candidate Cartan matrix: the same forms of a matrix, but no quiver, key or label.
MatrixInput read_cartan(std::string_view bytes);

}  // namespace shadecat
