// Square matrices of any integers, for input that need not be a shade.
#pragma once

#include <gmpxx.h>

#include <vector>

#include "math/matrix.hpp"

namespace shadecat {

using BigVector = std::vector<mpz_class>;
using BigRows = std::vector<BigVector>;

class BigMatrix {
 public:
  BigMatrix() = default;
  explicit BigMatrix(int size) : rows_(size, BigVector(size)) {}
  explicit BigMatrix(const Matrix& a);

  int size() const { return static_cast<int>(rows_.size()); }
  const mpz_class& operator()(int i, int j) const { return rows_[i][j]; }
  mpz_class& operator()(int i, int j) { return rows_[i][j]; }
  const BigRows& rows() const { return rows_; }

  bool operator==(const BigMatrix&) const = default;

 private:
  BigRows rows_;
};

BigMatrix transpose(const BigMatrix& a);
mpz_class dot(const BigVector& x, const BigVector& y);
BigVector multiply(const BigMatrix& a, const BigVector& x);

// Divides by the greatest common divisor of the entries.
BigVector primitive(BigVector x);

}  // namespace shadecat
