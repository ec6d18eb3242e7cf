// What the columns, fields and labels of an arrow mean, alike in every notation.
#pragma once

#include "read/core/refusal.hpp"

namespace shadecat::reading {

enum class Role {
  source,
  target,
  multiplicity,
  label,    // a name, unless it is a number or Sage's (m, -m)
  ignored,  // identifiers, looks and comments
  unknown,
};

Role role_of(std::string_view field);

// The number of arrows that the label (m, -m) stands for; empty if it is no pair of numbers.
std::optional<mpz_class> valued_label(const Cell& label);

// Whether a label, without its indices, is anything but one name: "2", "p+q", "|b|", "a, b". The
// other labels tell whether "m" and "x2" are names in a series.
bool may_count_arrows(std::string_view label, const std::set<std::string>& labels = {});

[[noreturn]] void refuse_label(const Cell& label);
// A field of a record may hold any text, but no sum and no list of names.
void check_label_field(const Cell& label);

// Whether what has this colour, as LaTeX or Graphviz spell it, cannot be seen on the page.
bool is_white(std::string_view colour);

// Whether a line in that dashed style is an arrow. Refuses it unless the user has said.
bool counts_dashed(Dashed dashed, std::string_view style, int line);
std::string dashed_note(Dashed dashed);

// Refuses the value of an unknown field if it might count the arrow, turn it or switch it off.
void check_unknown_field(std::string_view field, const Cell& value);

}  // namespace shadecat::reading
