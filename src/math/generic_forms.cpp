#include "math/generic_forms.hpp"

#include <cstdlib>

#include "support/text.hpp"

namespace shadecat {
namespace {

void append_term(std::string& text, bool is_first, int coefficient, char letter, int index) {
  if (coefficient == 0) return;
  if (!is_first) {
    text += coefficient < 0 ? " - " : " + ";
  } else if (coefficient < 0) {
    text += '-';
  }
  if (std::abs(coefficient) != 1) {
    append_integer(text, std::abs(coefficient));
    text += '*';
  }
  text += letter;
  append_integer(text, index);
}

}  // namespace

void append_vector_entry(std::string& text, const Nullspace& basis, int i) {
  const std::size_t start = text.size();
  for (int k = 0; k < basis.nullity; ++k) {
    append_term(text, text.size() == start, basis.rows[k][i], 'v', k + 1);
  }
  if (text.size() == start) text += '0';
}

void append_cartan_entry(std::string& text, const Nullspace& basis, int i, int j) {
  const std::size_t start = text.size();
  const auto& b = basis.rows;
  int index = 0;
  for (int k = 0; k < basis.nullity; ++k) {
    for (int l = k; l < basis.nullity; ++l) {
      const int coefficient = b[k][i] * b[l][j] + (k == l ? 0 : b[l][i] * b[k][j]);
      append_term(text, text.size() == start, coefficient, 'c', ++index);
    }
  }
  if (text.size() == start) text += '0';
}

std::string vector_entry(const Nullspace& basis, int i) {
  std::string text;
  append_vector_entry(text, basis, i);
  return text;
}

std::string cartan_entry(const Nullspace& basis, int i, int j) {
  std::string text;
  append_cartan_entry(text, basis, i, j);
  return text;
}

}  // namespace shadecat
