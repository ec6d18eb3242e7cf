// Scripts and transcripts of GAP, Sage, Python, Mathematica, Maple, Magma, Macaulay2, Julia,
// Octave, PARI/GP and R. They must define just one matrix or quiver, and nothing may change it.
#pragma once

#include "read/data/arrow_list.hpp"
#include "read/data/record.hpp"

namespace shadecat::reading {

MatrixInput read_script(std::string_view text, Wanted wanted);

bool has_prompt(std::string_view text);

// Blanks the labels that programs put before a result: "Out[1]=", "o1 =", "%1 =".
std::string without_output_labels(std::string text);

// QPA2's "Q(3)[a:1->2,b:2->3]", "Q(u,v)[a:u->v]" and "Q(v1..v3)[…]".
bool looks_like_qpa2(std::string_view text);
Graph read_qpa2(std::string_view text, int line);

// QuiverTools' "1-2--3,1-3", with a dash for each arrow.
Graph read_dashes(std::string_view text, int line);

}  // namespace shadecat::reading
