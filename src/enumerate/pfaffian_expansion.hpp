// The Pfaffian of a matrix of even size whose rows are filled from the top.
//
// Pf(A) = Σ table_r[R] · Pf(A restricted to R), over the sets R of vertices from r
// on. Expanding along row r gives the next table, which is half the size.
// Every entry is a sub-Pfaffian of a tame matrix.
#pragma once

#include <vector>

#include "math/pfaffians.hpp"

namespace shadecat {

class PfaffianExpansion {
 public:
  explicit PfaffianExpansion(int n) : n_(n), tables_(2U << n) { tables_.back() = 1; }

  // For each row but the last three, once it is complete.
  void expand(const Matrix& a, int row) {
    const int remaining = n_ - row - 1;
    const int* before = table(remaining + 1);
    int* after = table(remaining);
    for (unsigned set = 0; set < 1U << remaining; ++set) {
      if (__builtin_parity(set) != 0) continue;
      int sum = before[set << 1];
      for (int j = 0; j < remaining; ++j) {
        if ((set >> j & 1) != 0) continue;
        sum += sign_within(set, j) * a(row, row + 1 + j) * before[(set | 1U << j) << 1 | 1];
      }
      after[set] = sum;
    }
  }

  // Given the entries among the last three vertices.
  int pfaffian(int first_second, int first_third, int second_third) const {
    const int* terms = &tables_[1U << 3];
    return terms[0] + terms[0b011] * first_second + terms[0b101] * first_third +
           terms[0b110] * second_third;
  }

 private:
  int* table(int vertices) { return &tables_[1U << vertices]; }

  int n_;
  std::vector<int> tables_;
};

}  // namespace shadecat
