#include "math/certificate.hpp"

#include <algorithm>

#include "support/checked.hpp"

namespace shadecat {
namespace {

// Looks for a null vector x ≥ 1 by the simplex method in integers. The rows span the nullspace, and
// row k is `scale_` in its own free coordinate and 0 in the other rows' free coordinates.
class Tableau {
 public:
  explicit Tableau(const Nullspace& basis) : n_(basis.n), nullity_(basis.nullity) {
    for (int k = 0; k < nullity_; ++k) std::copy_n(basis.rows[k].begin(), n_, rows_[k].begin());
    for (int k = 0, column = 0; k < nullity_; ++k) {
      while (rows_[k][column] == 0) ++column;
      pivot(k, column);
    }
    // Bland's rule, the least index in both choices, cannot cycle.
    while ((short_coordinate_ = first_coordinate_below_one()) < n_) {
      int row = -1;
      for (int k = 0; k < nullity_; ++k) {
        if (rows_[k][short_coordinate_] > 0 && (row < 0 || free_[k] < free_[row])) row = k;
      }
      if (row < 0) break;
      pivot(row, short_coordinate_);
    }
  }

  bool is_feasible() const { return short_coordinate_ == n_; }

  // The null vector whose free coordinates are all 1, times scale_.
  Vector corner() const {
    Vector x{};
    for (int k = 0; k < nullity_; ++k) {
      for (int j = 0; j < n_; ++j) x[j] = checked_add(x[j], rows_[k][j]);
    }
    return x;
  }

  // If no free coordinate raises the short one: a nonzero z ≥ 0 orthogonal to the nullspace.
  Vector vanishing_combination() const {
    Vector z{};
    z[short_coordinate_] = scale_;
    for (int k = 0; k < nullity_; ++k) z[free_[k]] = -rows_[k][short_coordinate_];
    return primitive(z);
  }

 private:
  int first_coordinate_below_one() const {
    const Vector x = corner();
    int j = 0;
    while (j < n_ && x[j] >= scale_) ++j;
    return j;
  }

  // Fraction-free elimination: every entry stays a minor of the basis, so the division is exact.
  void pivot(int row, int column) {
    const std::int64_t pivot_entry = rows_[row][column];
    for (int k = 0; k < nullity_; ++k) {
      if (k == row) continue;
      const std::int64_t factor = rows_[k][column];
      for (int j = 0; j < n_; ++j) {
        rows_[k][j] = checked_cross(pivot_entry, rows_[k][j], factor, rows_[row][j]) / scale_;
      }
    }
    scale_ = pivot_entry;
    free_[row] = column;
  }

  int n_;
  int nullity_;
  std::array<Vector, max_catalogue_size> rows_{};
  std::array<int, max_catalogue_size> free_{};
  std::int64_t scale_ = 1;
  int short_coordinate_ = 0;
};

// A shortcut that settles most shades. In a positive null vector the first basis row has a positive
// coefficient, because no other row reaches its pivot. So a coordinate that only the first row
// touches must be positive there, and with two rows the bounds on the second must leave a gap.
bool is_plainly_infeasible(const Nullspace& basis) {
  if (basis.nullity > 2) return false;
  const auto& u = basis.rows[0];
  const auto& w = basis.rows[1];
  bool infeasible = false;
  for (int i = 0; i < basis.n; ++i) infeasible |= w[i] == 0 && u[i] <= 0;
  for (int i = 0; i < basis.n && !infeasible; ++i) {
    if (w[i] >= 0) continue;
    for (int j = 0; j < basis.n; ++j) infeasible |= w[j] > 0 && u[i] * w[j] <= u[j] * w[i];
  }
  return infeasible;
}

}  // namespace

std::optional<Vector> find_witness(const Nullspace& nullspace) {
  if (is_plainly_infeasible(nullspace)) return std::nullopt;
  const Tableau tableau(nullspace);
  if (!tableau.is_feasible()) return std::nullopt;
  return primitive(tableau.corner());
}

std::optional<Vector> find_obstruction(const Matrix& a, const Nullspace& nullspace) {
  const Tableau tableau(nullspace);
  if (tableau.is_feasible()) return std::nullopt;
  return solve_up_to_scale(a, tableau.vanishing_combination());
}

Vector multiply(const Matrix& a, const Vector& x) {
  Vector product{};
  for (int i = 0; i < a.size(); ++i) {
    for (int j = 0; j < a.size(); ++j) {
      product[i] = checked_add(product[i], checked_multiply(a(i, j), x[j]));
    }
  }
  return product;
}

bool is_witness(const Matrix& a, const Vector& x) {
  return std::all_of(x.begin(), x.begin() + a.size(), [](std::int64_t e) { return e > 0; }) &&
         multiply(a, x) == Vector{};
}

bool is_obstruction(const Matrix& a, const Vector& y) {
  const Vector product = multiply(a, y);
  return product != Vector{} && std::ranges::all_of(product, [](std::int64_t e) { return e >= 0; });
}

}  // namespace shadecat
