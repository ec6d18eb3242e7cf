// Files of other programs that hold one matrix. Each reader gives nothing for any other text.
#pragma once

#include "read/matrix_input.hpp"

namespace shadecat::reading {

// Coordinates or an array, general or with a symmetry.
std::optional<MatrixInput> read_matrix_market(std::string_view text);

// The .qmu files of Keller's quiver mutation applet: sections under headings that start with "//".
std::optional<MatrixInput> read_applet_file(std::string_view text);

}  // namespace shadecat::reading
