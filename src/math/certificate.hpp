// PS3, decided exactly. It holds iff A·x = 0 for some x > 0, and by Stiemke's lemma exactly one of
// two certificates exists: such a witness x, or an obstruction y with A·y ≥ 0 and A·y ≠ 0.
#pragma once

#include "math/nullspace.hpp"

namespace shadecat {

std::optional<Vector> find_witness(const Nullspace& nullspace);
std::optional<Vector> find_obstruction(const Matrix& a, const Nullspace& nullspace);

Vector multiply(const Matrix& a, const Vector& x);
bool is_witness(const Matrix& a, const Vector& x);
bool is_obstruction(const Matrix& a, const Vector& y);

}  // namespace shadecat
