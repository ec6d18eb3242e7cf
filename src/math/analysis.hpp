// What the mathematics says about any square integer matrix, in its own numbering.
#pragma once

#include "math/big_matrix.hpp"
#include "math/conditions.hpp"
#include "math/shade.hpp"

namespace shadecat {

struct Analysis {
  BigMatrix matrix;
  BigRows nullspace;  // a basis of the integer lattice, in Hermite normal form

  // Exactly one is present. The obstruction y has −Aᵀ·y ≥ 0 and ≠ 0, which is A·y if Aᵀ = −A.
  std::optional<BigVector> witness;
  std::optional<BigVector> obstruction;

  // For a skew-symmetric matrix with entries in −2…2 and at most max_key_size rows.
  std::optional<CanonicalForm> canonical;

  bool is_skew = true;
  bool is_shade = false;
  bool is_shadow = false;
  bool is_essential = false;
};

// A shade of catalogue size gets the catalogue's certificate, relabelled. Thread-safe.
Analysis analyse(const BigMatrix& a);
Analysis analyse(const Shade& shade);

// a(i, j) ≠ −a(j, i), with i ≤ j.
std::optional<Violation> skew_violation(const BigMatrix& a);

// −Aᵀ·y, which is A·y if A is skew-symmetric.
BigVector obstruction_product(const BigMatrix& a, const BigVector& y);

}  // namespace shadecat
