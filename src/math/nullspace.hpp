// The integer nullspace of a matrix of catalogue size, in machine integers.
#pragma once

#include <optional>

#include "math/matrix.hpp"

namespace shadecat {

// Entries past the matrix's size are zero.
using Vector = std::array<std::int64_t, max_catalogue_size>;

// A basis of the lattice {x : A·x = 0} in Hermite normal form, which makes it unique.
// For a tame matrix no entry exceeds its largest sub-Pfaffian: 64 up to size 9, 181 up to size 12.
struct Nullspace {
  int n = 0;
  int nullity = 0;
  std::array<std::array<std::int16_t, max_catalogue_size>, max_catalogue_size> rows{};

  bool operator==(const Nullspace&) const = default;
};

// By unimodular row operations; throws std::overflow_error if an entry does not fit.
Nullspace nullspace_by_reduction(const Matrix& a);

// The same result for a tame matrix, but faster. Up to max_whole_size it is read off the
// sub-Pfaffians where the nullity is 1 or 2.
Nullspace nullspace_of_tame(const Matrix& a);

// An integer y for which A·y is a positive multiple of z. z must be orthogonal to the nullspace.
Vector solve_up_to_scale(const Matrix& a, const Vector& z);

// Divides by the greatest common divisor of the entries.
Vector primitive(Vector x);

// As nullspace_by_reduction(), but faster; or nothing if a number on the way outgrows a byte.
std::optional<Nullspace> narrow_nullspace(const Matrix& a);

}  // namespace shadecat
