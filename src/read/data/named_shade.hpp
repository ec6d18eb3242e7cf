// Input that this program wrote for people: a key, a label, a picture, or a shade shown as text.
#pragma once

#include "read/matrix_input.hpp"

namespace shadecat::reading {

// Of a shade or of a candidate.
MatrixInput read_key(std::string_view key, const char* kind);

// If the text is one key or one label and nothing else.
std::optional<MatrixInput> read_name(std::string_view text, const ReadOptions& options);

// The shade whose key is the title of the picture.
MatrixInput read_svg(std::string_view text);

// "A = [ … ]  x = [ … ]", as `show` and `identify` print them.
bool looks_like_triple(std::string_view text);
MatrixInput read_triple(std::string_view text);

// Throws InputError if the text holds several keys, which explains a refusal better than its cause.
void check_single_key(std::string_view text);

}  // namespace shadecat::reading
