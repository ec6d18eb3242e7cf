// LaTeX, as decode_text gives it, that holds one quiver: a picture, a matrix, or a formula.
//
//   document/  comments, macros, and what stands round a picture or a matrix
//   xy/, tikz/ a grammar for each kind of picture
//   core/      what they share: tokens, plain text, vertices and strokes
#pragma once

#include "read/matrix_input.hpp"

namespace shadecat::reading {

// Whether a picture, a matrix environment or a preamble starts outside other languages' comments.
bool has_tex_figures(std::string_view text);

// That, or any other sure sign of LaTeX.
bool looks_like_tex(std::string_view text);

// Of several matrices, the one called C is taken for a Cartan matrix.
MatrixInput read_tex(std::string_view text, const ReadOptions& options, bool is_cartan);

}  // namespace shadecat::reading
