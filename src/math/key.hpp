// Keys and labels, the permanent names of a shade.
//
// A key is "n<size>-" and the strict upper triangle by rows, with a…e for −2…2. A label is
// "S<size>.<position>", the position counted from 1 among all basic shades of the size; a
// candidate's starts with Q, and counts among the candidates.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "math/matrix.hpp"

namespace shadecat {

// Spells the matrix as it stands; that is a shade's key only if the matrix is basic.
std::string encode_key(const Matrix& a);
void append_key(std::string& text, const Matrix& a);

// Whether the text starts as a key does, with "n", digits and "-".
bool looks_like_key(std::string_view text);

// Keys and labels are read in either letter case. Throws an InputError that says what is misspelt.
Matrix decode_key(std::string_view key);

struct Label {
  int n = 0;
  std::int64_t position = 0;
  bool is_gabriel = false;
};

// Looks up the key of a shade or a candidate, or throws.
using KeySource = std::function<std::string(const Label&)>;

std::string format_label(const Label& label);
std::optional<Label> parse_label(std::string_view text);

}  // namespace shadecat
