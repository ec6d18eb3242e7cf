// The one judge of the prose round a matrix or a quiver, whatever its notation. A sentence that
// speaks of the data is harmless only if all its words are known to be. Other text, such as a title
// or a credit, is harmless unless it may be data or names an operation.
#pragma once

#include "read/core/refusal.hpp"

namespace shadecat::reading {

// The line up to a "#", "%" or "//" that starts a comment, trimmed.
std::string_view without_comment(std::string_view line);

// The lines that hold more than a comment, without it.
std::vector<Line> uncommented_lines(std::string_view text);

// Whether the text speaks of transposing, reversing, mutating, adding and the like.
bool names_operation(std::string_view text);

// Whether it speaks of relations, a potential or the like, which are not arrows.
bool names_relation(std::string_view text);

// A word such as "let" or "the", which may stand in one line with the data.
bool is_filler(std::string_view word);

enum class Side { before, after };

std::vector<std::string_view> sentences_of(std::string_view text);

// Whether the sentence, in which the data stand, plainly says to change them.
bool is_order(std::string_view sentence, Side side);

// Whether it says so wherever it stands, as "the arrows must be reversed" does.
bool is_instruction(std::string_view sentence);
// For words alone.
bool is_harmless_prose(std::string_view text, Side side);
[[noreturn]] void refuse_prose(const Line& line);

// For a line that may also hold numbers and formulas.
bool is_remark(std::string_view text, Side side);

// Refuses the line unless it is a remark.
void check_remark(const Line& line, Side side);

// The number in "n = 5" or "… with 5 vertices".
std::optional<Cell> stated_size(const Line& line);

// Refuses text that makes two vertices one, or gives an arrow's name a value: "1 = 3", "a is 2".
void check_equations(const Line& line, const MatrixInput& input);

// The same, and a remark that states another size than the one that was read.
void check_against(const Line& line, const MatrixInput& input);

}  // namespace shadecat::reading
