// Small square matrices with small entries. Vertices count from 0 here and from 1 in all output.
#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <initializer_list>

namespace shadecat {

// The largest size that has a key.
constexpr int max_key_size = 16;
// The largest size of which a catalogue can hold a subset.
constexpr int max_catalogue_size = 12;
// The largest size that is listed or counted whole. A tame matrix's sub-Pfaffians then fit a byte.
constexpr int max_whole_size = 9;

class Matrix {
 public:
  // Entries past size() are zero.
  using Row = std::array<std::int8_t, max_key_size>;

  Matrix() = default;
  explicit Matrix(int size) : size_(size) {}
  Matrix(std::initializer_list<Row> rows) {
    for (const Row& values : rows) rows_.at(size_++) = values;
  }

  int size() const { return size_; }
  int operator()(int i, int j) const { return rows_[i][j]; }
  const Row& row(int i) const { return rows_[i]; }

  // Sets entry (i, j) and its mirror image, so the matrix stays skew-symmetric.
  void set(int i, int j, int value) {
    rows_[i][j] = static_cast<std::int8_t>(value);
    rows_[j][i] = static_cast<std::int8_t>(-value);
  }

  // Appends a vertex without arrows.
  void grow() { ++size_; }

  // By size, then the paper's order: lexicographic by rows.
  auto operator<=>(const Matrix&) const = default;

 private:
  int size_ = 0;
  std::array<Row, max_key_size> rows_{};
};

using Permutation = std::array<int, max_key_size>;

// result(i, j) = sign · a(permutation[i], permutation[j])
inline Matrix relabel(const Matrix& a, const Permutation& permutation, int sign) {
  Matrix result(a.size());
  for (int i = 0; i < a.size(); ++i) {
    for (int j = i + 1; j < a.size(); ++j) {
      result.set(i, j, sign * a(permutation[i], permutation[j]));
    }
  }
  return result;
}

}  // namespace shadecat
