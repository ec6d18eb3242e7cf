// Scripts and transcripts of GAP, Sage, Python, Mathematica, Maple, Magma, Macaulay2, Julia,
// Octave, PARI/GP and R. All that they define must be one matrix or quiver, and nothing may change
// it.
#pragma once

#include "read/data/record.hpp"

namespace shadecat::reading {

MatrixInput read_script(std::string_view text, Wanted wanted);

bool has_prompt(std::string_view text);

// Blanks the labels that programs put before a result: "Out[1]=", "o1 =", "%1 =".
std::string without_output_labels(std::string text);

}  // namespace shadecat::reading
