// The paper's algorithm SetRow, written to be held against the paper rather than to be fast. It
// shares no code with the production generator and is the reference for it up to size 6.
#pragma once

#include <vector>

#include "math/matrix.hpp"

namespace shadecat {

// The basic shades of size n, in order.
std::vector<Matrix> set_row_shades(int n);

}  // namespace shadecat
