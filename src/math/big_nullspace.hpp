// Linear algebra over the integers at any size, by FLINT. Thread-safe.
#pragma once

#include "math/big_matrix.hpp"

namespace shadecat {

// A basis of the lattice {x : A·x = 0}, in Hermite normal form.
BigRows integer_nullspace(const BigMatrix& a);

// A primitive y for which A·y is a positive multiple of z. There must be one.
BigVector solve_up_to_scale(const BigMatrix& a, const BigVector& z);

// The coefficients of a lattice vector in a basis that is in Hermite normal form.
BigVector lattice_coordinates(const BigRows& basis, BigVector x);

}  // namespace shadecat
