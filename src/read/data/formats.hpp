// The formats that announce themselves. A reader that gives nothing has not found its format.
#pragma once

#include "math/matrix.hpp"
#include "read/core/value.hpp"

namespace shadecat::reading {

// Coordinates or an array, general or with a symmetry.
std::optional<MatrixInput> read_matrix_market(std::string_view text);

// The .qmu files of Keller's quiver mutation applet: sections under headings that start with "//".
std::optional<MatrixInput> read_applet_file(std::string_view text);

// Whether the line, without its end, starts as digraph6 does and has only its characters.
bool looks_like_digraph6(std::string_view line);

MatrixInput read_digraph6(std::string_view line, int line_number);

// For long streams: the signed matrix, without allocating. It is empty for whatever needs a note or
// a refusal from read_digraph6: a loop, a 2-cycle, more than max_key_size vertices, a fault.
std::optional<Matrix> plain_digraph6(std::string_view line);

// Null unless the whole text is one JSON list or record. Refuses what nests too deeply.
ValuePtr parse_json(std::string_view text, int first_line = 1);

// The record, or null if the text is no such file. Refuses a second record.
ValuePtr parse_record_table(std::string_view text);

// Nothing if no line opens a graph. Safe to call from several threads, which take turns.
std::optional<MatrixInput> read_dot(std::string_view text, Dashed dashed);

// Of a shade or of a candidate.
MatrixInput read_key(std::string_view key, const char* kind);

// If the text is one key or one label and nothing else.
std::optional<MatrixInput> read_name(std::string_view text, const ReadOptions& options);

// The shade whose key is the title of the picture.
MatrixInput read_svg(std::string_view text);

// "A = [ … ]  x = [ … ]", or "R = [ … ]" for a candidate, as `show` and `identify` print them.
bool looks_like_triple(std::string_view text);
MatrixInput read_triple(std::string_view text);

// Throws InputError if the text holds several keys, which explains a refusal better than its cause.
void check_single_key(std::string_view text);

}  // namespace shadecat::reading
