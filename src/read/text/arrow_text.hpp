// Quivers written with arrow signs: "1 -> 2", "a, b: u → v", "1 ⇉ 2 <- 3", "• → • → •".
#pragma once

#include "read/matrix_input.hpp"

namespace shadecat::reading {

// On how many lines an arrow sign stands outside comments.
int count_arrow_lines(std::string_view text);

// The text is as decode_text gives it.
MatrixInput read_arrow_text(std::string_view text, const char* kind);

}  // namespace shadecat::reading
