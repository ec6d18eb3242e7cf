#include "support/set_row.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

#include "math/nullspace.hpp"

namespace shadecat {
namespace {

bool passes_ps2_t2_t3(const Matrix::Row& row) {
  const auto count = [&](int entry) { return std::count(row.begin(), row.end(), entry); };
  const auto positive = count(1) + count(2);
  const auto negative = count(-1) + count(-2);
  const bool ps2 = (positive > 0) == (negative > 0);
  const bool t2 = (count(2) == 0 || positive == 1) && (count(-2) == 0 || negative == 1);
  const bool t3 = count(1) <= 4 && count(-1) <= 4;
  return ps2 && t2 && t3;
}

bool is_singular(const Matrix& a) { return nullspace_by_reduction(a).nullity > 0; }

bool relabelling_precedes(const Matrix& a, const Permutation& permutation, int sign) {
  for (int i = 0; i < a.size(); ++i) {
    for (int j = i + 1; j < a.size(); ++j) {
      const int entry = sign * a(permutation[i], permutation[j]);
      if (entry != a(i, j)) return entry < a(i, j);
    }
  }
  return false;
}

bool is_basic(const Matrix& a) {
  Permutation permutation;
  std::iota(permutation.begin(), permutation.end(), 0);
  do {
    if (relabelling_precedes(a, permutation, 1)) return false;
    if (relabelling_precedes(a, permutation, -1)) return false;
  } while (std::next_permutation(permutation.begin(), permutation.begin() + a.size()));
  return true;
}

// Steps to the next tail of row r in lexicographic order. False after the last one.
bool next_tail(Matrix& a, int r) {
  for (int j = a.size() - 1; j > r; --j) {
    if (a(r, j) < 2) {
      a.set(r, j, a(r, j) + 1);
      return true;
    }
    a.set(r, j, -2);
  }
  return false;
}

void set_row(Matrix& a, int r, std::vector<Matrix>& shades) {
  if (r >= a.size()) {
    if (is_singular(a) && is_basic(a)) shades.push_back(a);
    return;
  }
  for (int j = r + 1; j < a.size(); ++j) a.set(r, j, -2);
  do {
    if (passes_ps2_t2_t3(a.row(r))) set_row(a, r + 1, shades);
  } while (next_tail(a, r));
}

}  // namespace

std::vector<Matrix> set_row_shades(int n) {
  if (n < 1 || n > max_catalogue_size) throw std::invalid_argument("no generator for this size");
  std::vector<Matrix> shades;
  Matrix a(n);
  set_row(a, 0, shades);
  return shades;
}

}  // namespace shadecat
