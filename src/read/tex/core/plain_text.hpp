// What a formula prints, as plain text: "\mathbf{v}_{1} \xrightarrow{a} \bullet" is "v_1 -> •".
#pragma once

#include <set>

#include "read/tex/core/scanner.hpp"

namespace shadecat::reading::tex {

// A wide space or the end of a row becomes this.
constexpr char gap_sign = '\t';

// Lines stay where they are. An unknown command stays too, so a backslash means "not understood".
std::string plain_text(Piece formula);

// The same on one line, trimmed, with single spaces.
std::string plain_line(Piece formula);

// The same for a place of a picture, but wide spaces stay, and rows are stacked: "1;0". White text
// shows only on a dark ground.
std::string place_text(Piece formula, bool is_on_dark = false);

// Refuses text in a picture that stands for vertices or arrows: dots, or an arrow's sign.
void check_remark(std::string_view plain, int line);

// What a label prints, without its indices. It is checked as a remark.
std::string label_stem(Piece label);

// Refuses a label that may say how many arrows are meant. `stems` are those of the whole picture.
void check_label_stem(Piece label, std::string_view stem, const std::set<std::string>& stems = {});

}  // namespace shadecat::reading::tex
