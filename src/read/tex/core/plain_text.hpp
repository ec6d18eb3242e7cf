// What a formula prints, as plain text: "\mathbf{v}_{1} \xrightarrow{a} \bullet" is "v_1 -> •".
#pragma once

#include "read/matrix_input.hpp"
#include "read/tex/core/scanner.hpp"

namespace shadecat::reading::tex {

enum class Layout {
  nothing,  // a font, a size, a colour, a box round what follows
  space,
  gap,  // wide enough to part two formulas
};

// Takes the next token, if it only lays out, with those arguments that are not printed.
std::optional<Layout> take_layout(Scanner& scanner);

// Takes that command, \color or \textcolor, with its colour, if they come next and it is white.
bool take_white(Scanner& scanner, std::string_view command);

// The plain text for a command that prints a letter, a dot, dots or an arrow.
std::optional<std::string_view> sign_of(std::string_view command);

// The combining character for a command such as \tilde; empty for any other.
std::string_view accent_of(std::string_view command);

// Refuses a source that speaks of a mutation, since that may be what joins two quivers in it.
void check_no_mutation(Piece source, const MatrixInput& quiver);

// Such as "->", "<->" and "⇉".
bool is_arrow_sign(std::string_view text);

// A wide space or the end of a row becomes this.
constexpr char gap_sign = '\t';

// Lines stay where they are. An unknown command stays too, so a backslash means "not understood".
// The labels of its arrows go, and their stems are added to `labels`.
std::string plain_text(Piece formula, std::set<std::string>* labels = nullptr);

// The same on one line, trimmed, with single spaces.
std::string plain_line(Piece formula);

// The same for a place of a picture, but wide spaces stay, and rows are stacked: "1;0". White text
// shows only on a dark ground.
std::string place_text(Piece formula, bool is_on_dark = false);

// Refuses text in a picture that stands for vertices or arrows: dots, or an arrow's sign.
void check_remark(std::string_view plain, int line);

// What a label prints, without its indices. It is checked as a remark. It lies in `depth` commands.
std::string label_stem(Piece label, int depth = 0);

// Refuses a label that may say how many arrows are meant. `stems` are those of the whole picture.
void check_label_stem(Piece label, std::string_view stem, const std::set<std::string>& stems = {});

}  // namespace shadecat::reading::tex
