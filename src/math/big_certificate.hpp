// PS3 at any size, by cddlib's exact simplex method. Thread-safe.
#pragma once

#include "math/big_matrix.hpp"

namespace shadecat {

struct BigCertificate {
  bool is_witness = false;
  BigVector vector;  // a witness x > 0 with A·x = 0, or an obstruction y with −Aᵀ·y ≥ 0 and ≠ 0
};

// The certificate is checked by multiplying out before it is returned.
BigCertificate find_certificate(const BigMatrix& a, const BigRows& nullspace);

// −Aᵀ·y, which is A·y if A is skew-symmetric.
BigVector obstruction_product(const BigMatrix& a, const BigVector& y);

}  // namespace shadecat
