// The Pfaffians of all principal submatrices of a tame matrix up to max_whole_size.
//
// A row of a tame matrix has squared length at most 8, so by Hadamard's bound a principal minor of
// order at most 8 is at most 8⁴ and its Pfaffian at most 64: a byte holds it.
#pragma once

#include "math/matrix.hpp"

namespace shadecat {

// Indexed by vertex set. The empty set has 1, and sets of odd size have 0.
using Pfaffians = std::array<std::int8_t, 1U << max_whole_size>;

Pfaffians sub_pfaffians(const Matrix& a);

// −1 to the number of members of `set` below vertex v.
constexpr int sign_within(unsigned set, int v) {
  return 1 - 2 * __builtin_parity(set & ((1U << v) - 1));
}

}  // namespace shadecat
