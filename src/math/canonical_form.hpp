// The basic representative: the least matrix over all relabellings and both signs.
#pragma once

#include <vector>

#include "math/matrix.hpp"

namespace shadecat {

struct Symmetry {
  std::int64_t automorphisms = 1;  // relabellings that fix the matrix, sign not flipped
  bool is_self_opposite = false;

  // The order of the stabiliser among relabellings with or without a flip.
  std::int64_t signed_order() const { return is_self_opposite ? 2 * automorphisms : automorphisms; }
  bool operator==(const Symmetry&) const = default;
};

// basic == relabel(a, permutation, sign). A basic matrix gets the identity and sign 1.
struct CanonicalForm {
  Matrix basic;
  Permutation permutation{};
  int sign = 1;
  Symmetry symmetry;

  std::vector<int> order() const {
    return {permutation.begin(), permutation.begin() + basic.size()};
  }
};

// The entries must lie in −2…2.
CanonicalForm canonical_form(const Matrix& a);

}  // namespace shadecat
