// The generic vector x = v1·b₁ + … + vd·b_d and the generic Cartan matrix C = Bᵀ·S·B, as text such
// as "2*v1 - v2" and "4*c1 - 4*c3 + c6". S holds c1, c2, … along its upper triangle by rows.
#pragma once

#include <string>

#include "math/nullspace.hpp"

namespace shadecat {

void append_vector_entry(std::string& text, const Nullspace& basis, int i);
void append_cartan_entry(std::string& text, const Nullspace& basis, int i, int j);

std::string vector_entry(const Nullspace& basis, int i);
std::string cartan_entry(const Nullspace& basis, int i, int j);

}  // namespace shadecat
