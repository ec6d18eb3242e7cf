// The generic vector x = v1·b₁ + … + vd·b_d and the generic Cartan matrix C = Bᵀ·S·B, as text such
// as "2*v1 - v2" and "4*c1 - 4*c3 + c6". S holds c1, c2, … along its upper triangle by rows.
#pragma once

#include <vector>

#include "math/big_matrix.hpp"
#include "math/nullspace.hpp"

namespace shadecat {

void append_vector_entry(std::string& text, const Nullspace& basis, int i);
void append_cartan_entry(std::string& text, const Nullspace& basis, int i, int j);

std::string cartan_entry(const Nullspace& basis, int i, int j);

// The same for integers and Hermite bases of any size.
std::string linear_form(const BigVector& coefficients, char letter);
std::vector<std::string> generic_vector(const BigRows& basis, int n);

// Empty if the entries together would be longer than max_bytes.
std::vector<std::vector<std::string>> generic_cartan(const BigRows& basis, int n,
                                                     std::size_t max_bytes);

// The values of c1, c2, … that give C, which must be symmetric with its rows in the lattice.
BigVector cartan_parameters(const BigRows& basis, const BigMatrix& c);

}  // namespace shadecat
