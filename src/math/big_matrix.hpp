// Square matrices of any integers, for input that need not be a shade: their linear algebra, by
// FLINT, and the pieces of sentences that speak of them. Thread-safe.
#pragma once

#include <gmpxx.h>

#include <string>

#include "math/arrow_matrix.hpp"

namespace shadecat {

using BigVector = std::vector<mpz_class>;
using BigRows = std::vector<BigVector>;

class BigMatrix {
 public:
  BigMatrix() = default;
  // A zero takes no memory unless it is copied or assigned.
  explicit BigMatrix(int size) : rows_(size) {
    for (BigVector& row : rows_) row.resize(size);
  }
  // From a Matrix or an ArrowMatrix.
  template <typename Square>
  requires std::is_class_v<Square>
  explicit BigMatrix(const Square& a) : BigMatrix(a.size()) {
    for (int i = 0; i < size(); ++i) {
      for (int j = 0; j < size(); ++j) {
        if (a(i, j) != 0) rows_[i][j] = a(i, j);
      }
    }
  }

  int size() const { return static_cast<int>(rows_.size()); }
  const mpz_class& operator()(int i, int j) const { return rows_[i][j]; }
  mpz_class& operator()(int i, int j) { return rows_[i][j]; }
  const BigRows& rows() const { return rows_; }

  bool operator==(const BigMatrix&) const = default;

 private:
  BigRows rows_;
};

// For a skew-symmetric matrix of at most max_key_size rows. Entries beyond ±3 become ±3, which
// changes neither mutation-finiteness nor blocks.
Matrix clamped(const BigMatrix& a);

// The positive entries, cut off at a million. So many arrows are wild already, and more than any
// pattern tells apart, so what is proved of the result holds for the quiver itself.
ArrowMatrix capped_arrows(const BigMatrix& counts);

BigMatrix transpose(const BigMatrix& a);
mpz_class dot(const BigVector& x, const BigVector& y);
BigVector multiply(const BigMatrix& a, const BigVector& x);

// Divides by the greatest common divisor of the entries.
BigVector primitive(BigVector x);

// A basis of the lattice {x : A·x = 0}, in Hermite normal form.
BigRows integer_nullspace(const BigMatrix& a);

// A primitive y for which A·y is a positive multiple of z. There must be one.
BigVector solve_up_to_scale(const BigMatrix& a, const BigVector& z);

// The coefficients of a lattice vector in a basis that is in Hermite normal form.
BigVector lattice_coordinates(const BigRows& basis, BigVector x);

std::vector<std::string> decimals(const BigVector& x);

// "(1, 0, -2)"
std::string vector_text(const BigVector& x);

// "a[1][2] = -2" for i = 0 and j = 1.
std::string entry_text(char name, const BigMatrix& a, int i, int j);

}  // namespace shadecat
