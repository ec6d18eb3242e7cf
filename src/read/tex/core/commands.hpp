// What is known of LaTeX's commands outside pictures: which only lay out, and which print a sign.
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

// Definitions made between these end with them.
bool opens_group(std::string_view token);
bool closes_group(std::string_view token);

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

}  // namespace shadecat::reading::tex
