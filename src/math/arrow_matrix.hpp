// A quiver with its loops and 2-cycles, as the matrix R whose entry (i, j) counts the arrows i → j.
#pragma once

#include <algorithm>
#include <vector>

#include "math/matrix.hpp"

namespace shadecat {

struct ArrowEnds {
  int source = 0;
  int target = 0;

  auto operator<=>(const ArrowEnds&) const = default;
};

class ArrowMatrix {
 public:
  explicit ArrowMatrix(int size = 0) : size_(size), entries_(size * size) {}

  // A⁺: the quiver of a skew-symmetric matrix, which has neither loops nor 2-cycles.
  explicit ArrowMatrix(const Matrix& a) : ArrowMatrix(a.size()) {
    for (int i = 0; i < size_; ++i) {
      for (int j = 0; j < size_; ++j) (*this)(i, j) = std::max(a(i, j), 0);
    }
  }

  int size() const { return size_; }
  int operator()(int i, int j) const { return entries_[i * size_ + j]; }
  int& operator()(int i, int j) { return entries_[i * size_ + j]; }

  // R − Rᵀ, for at most max_key_size vertices and entries that fit a Matrix.
  Matrix shadow() const {
    Matrix a(size_);
    for (int i = 0; i < size_; ++i) {
      for (int j = i + 1; j < size_; ++j) a.set(i, j, (*this)(i, j) - (*this)(j, i));
    }
    return a;
  }

  auto operator<=>(const ArrowMatrix&) const = default;

 private:
  int size_;
  std::vector<int> entries_;
};

}  // namespace shadecat
