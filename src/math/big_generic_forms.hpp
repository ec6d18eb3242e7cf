// The generic vector and Cartan matrix of generic_forms.hpp, for a Hermite basis of any size.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "math/big_matrix.hpp"

namespace shadecat {

std::vector<std::string> generic_vector(const BigRows& basis, int n);

// Empty if the entries together would be longer than max_bytes.
std::vector<std::vector<std::string>> generic_cartan(const BigRows& basis, int n,
                                                     std::size_t max_bytes);

// The values of c1, c2, … that give C, which must be symmetric with its rows in the lattice.
BigVector cartan_parameters(const BigRows& basis, const BigMatrix& c);

}  // namespace shadecat
