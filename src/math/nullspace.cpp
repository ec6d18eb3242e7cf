#include "math/nullspace.hpp"

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <numeric>

#include "math/pfaffians.hpp"
#include "support/checked.hpp"

namespace shadecat {
namespace {

// Rows (A·x | x), starting from the unit vectors x. Unimodular operations keep them a basis of all
// such pairs, so in echelon form the rows whose left half is zero are a basis of the nullspace.
class Echelon {
 public:
  explicit Echelon(const Matrix& a) : n_(a.size()) {
    for (int i = 0; i < n_; ++i) {
      for (int j = 0; j < n_; ++j) rows_.at(i)[j] = a(j, i);
      rows_[i][n_ + i] = 1;
    }
    for (int column = 0; column < n_; ++column) place_pivot(column);
    rank_ = placed_;
    for (int column = n_; column < 2 * n_; ++column) {
      if (!place_pivot(column)) continue;
      for (int row = rank_; row < placed_ - 1; ++row) reduce(row, placed_ - 1, column);
    }
  }

  Nullspace nullspace() const {
    Nullspace result{n_, n_ - rank_, {}};
    for (int k = 0; k < result.nullity; ++k) {
      for (int j = 0; j < n_; ++j) {
        const std::int64_t entry = rows_[rank_ + k][n_ + j];
        if (std::abs(entry) > INT16_MAX)
          throw std::overflow_error("a nullspace entry exceeds 16 bits");
        result.rows[k][j] = static_cast<std::int16_t>(entry);
      }
    }
    return result;
  }

  Vector solve(const Vector& z) const {
    Row residue{};  // (s·z − A·y | −y) for some s > 0
    std::copy_n(z.begin(), n_, residue.begin());
    for (int row = 0, column = 0; row < rank_; ++row) {
      while (rows_[row][column] == 0) ++column;
      const std::int64_t common = std::gcd(rows_[row][column], residue[column]);
      const std::int64_t scale = rows_[row][column] / common;
      const std::int64_t factor = residue[column] / common;
      for (int j = 0; j < 2 * n_; ++j) {
        residue[j] = checked_cross(scale, residue[j], factor, rows_[row][j]);
      }
    }
    // Null vectors change nothing in A·y, and subtracting them keeps y small.
    for (int row = rank_, column = n_; row < n_; ++row) {
      while (rows_[row][column] == 0) ++column;
      subtract(residue, residue[column] / rows_[row][column], rows_[row], column);
    }
    Vector y{};
    for (int j = 0; j < n_; ++j) y[j] = -residue[n_ + j];
    return primitive(y);
  }

 private:
  using Row = std::array<std::int64_t, 2 * max_catalogue_size>;

  void subtract(Row& row, std::int64_t factor, const Row& other, int from) const {
    if (factor == 0) return;
    for (int j = from; j < 2 * n_; ++j) {
      row[j] = checked_subtract(row[j], checked_multiply(factor, other[j]));
    }
  }

  // Leaves the row's entry in [0, pivot).
  void reduce(int row, int pivot_row, int column) {
    const std::int64_t entry = rows_[row][column];
    if (entry == 0) return;
    const std::int64_t pivot = rows_[pivot_row][column];
    subtract(rows_[row], entry / pivot - (entry % pivot < 0), rows_[pivot_row], column);
  }

  // Euclid's algorithm on the rows without a pivot. False if they all vanish in the column.
  bool place_pivot(int column) {
    while (true) {
      int least = -1;
      int nonzero = 0;
      for (int row = placed_; row < n_; ++row) {
        if (rows_[row][column] == 0) continue;
        ++nonzero;
        if (least < 0 || std::abs(rows_[row][column]) < std::abs(rows_[least][column])) least = row;
      }
      if (nonzero == 0) return false;
      std::swap(rows_[placed_], rows_[least]);
      if (rows_[placed_][column] < 0) {
        for (std::int64_t& entry : rows_[placed_]) entry = checked_subtract(0, entry);
      }
      if (nonzero == 1) break;
      for (int row = placed_ + 1; row < n_; ++row) reduce(row, placed_, column);
    }
    ++placed_;
    return true;
  }

  int n_;
  int placed_ = 0;
  int rank_ = 0;
  std::array<Row, max_catalogue_size> rows_{};
};

using SmallRow = std::array<std::int16_t, max_catalogue_size>;

// For a set of odd size: the signed Pfaffians that omit one member each. If the set is as large as
// the rank plus one, this is a null vector.
SmallRow pfaffian_vector(const Pfaffians& pfaffians, unsigned set, int n) {
  SmallRow x{};
  int sign = 1;
  for (int v = 0; v < n; ++v) {
    if ((set >> v & 1) == 0) continue;
    x[v] = static_cast<std::int16_t>(sign * pfaffians[set ^ 1U << v]);
    sign = -sign;
  }
  return x;
}

int first_nonzero(const SmallRow& x) {
  return static_cast<int>(std::ranges::find_if(x, [](int e) { return e != 0; }) - x.begin());
}

int content(const SmallRow& x, int divisor = 0) {
  for (int j = 0; j < max_whole_size && divisor != 1; ++j) divisor = std::gcd(divisor, x[j]);
  return divisor;
}

void divide(SmallRow& x, int divisor) {
  if (divisor == 1) return;
  for (int j = 0; j < max_whole_size; ++j) x[j] = static_cast<std::int16_t>(x[j] / divisor);
}

SmallRow normalised(SmallRow x) {
  divide(x, x[first_nonzero(x)] < 0 ? -content(x) : content(x));
  return x;
}

// Nullity 2. The Pfaffians that omit two vertices are a multiple of the minors of the Hermite
// basis (u, w), and those minors have no common divisor. `omitting_p` belongs to u's pivot p.
Nullspace plane_from_pfaffians(const Pfaffians& pfaffians, int n, int p,
                               const SmallRow& omitting_p) {
  const unsigned all = (1U << n) - 1;
  const SmallRow w = normalised(omitting_p);
  const int q = first_nonzero(w);
  int multiple = content(omitting_p);
  for (int v = p + 1; v < n && multiple != 1; ++v) {
    multiple = content(pfaffian_vector(pfaffians, all ^ 1U << v, n), multiple);
  }
  SmallRow minors = pfaffian_vector(pfaffians, all ^ 1U << q, n);  // u[j]·w[q] − u[q]·w[j]
  divide(minors, minors[p] < 0 ? -multiple : multiple);
  if (w[q] == 1) return {n, 2, {minors, w}};
  for (int u_at_q = 0; u_at_q < w[q]; ++u_at_q) {
    SmallRow u{};
    int j = 0;
    for (; j < n && (minors[j] + u_at_q * w[j]) % w[q] == 0; ++j) {
      u[j] = static_cast<std::int16_t>((minors[j] + u_at_q * w[j]) / w[q]);
    }
    if (j == n) return {n, 2, {u, w}};
  }
  throw std::logic_error("the sub-Pfaffians are not the minors of a lattice");
}

Nullspace reduce_quickly(const Matrix& a) {
  const std::optional<Nullspace> narrow = narrow_nullspace(a);
  return narrow ? *narrow : nullspace_by_reduction(a);
}

// Row reduction in 16-bit vector lanes: several times as fast as in checked 64-bit integers, and
// enough for nearly every sparse matrix.
//
// Rows (−A·x | x) under unimodular operations. Each operation starts from entries that fit a byte,
// so its results fit their lanes, and is the last if they do not fit a byte again.
class NarrowEchelon {
 public:
  explicit NarrowEchelon(const Matrix& a) : n_(a.size()), free_((1U << n_) - 1) {
    for (int i = 0; i < n_; ++i) {
      std::copy_n(a.row(i).begin(), max_catalogue_size, rows_.at(i).begin());
      rows_[i][max_catalogue_size + i] = 1;
    }
  }

  std::optional<Nullspace> nullspace() {
    for (int column = 0; column < n_; ++column) take_pivot(column);
    std::array<int, max_catalogue_size> basis{};
    Nullspace result{n_, 0, {}};
    for (int column = max_catalogue_size; free_ != 0 && fits_; ++column) {
      const int pivot = take_pivot(column);
      if (pivot < 0) continue;
      if (rows_[pivot][column] < 0) subtract(pivot, 2, pivot);
      for (int k = 0; k < result.nullity && fits_; ++k) {
        const int entry = rows_[basis[k]][column];
        const int divisor = rows_[pivot][column];
        subtract(basis[k], entry / divisor - static_cast<int>(entry % divisor < 0), pivot);
      }
      basis[result.nullity++] = pivot;
    }
    if (!fits_) return std::nullopt;
    for (int k = 0; k < result.nullity; ++k) {
      std::copy_n(&rows_[basis[k]][max_catalogue_size], max_catalogue_size, result.rows[k].begin());
    }
    return result;
  }

 private:
  using Row = std::array<std::int16_t, 2 * max_catalogue_size>;

  void subtract(int row, int factor, int other) {
    const Row subtrahend = rows_[other];
    Row& entries = rows_[row];
    std::uint16_t bits = 0;
    for (std::size_t j = 0; j < entries.size(); ++j) {
      entries[j] -= static_cast<std::int16_t>(factor) * subtrahend[j];
      bits |= static_cast<std::uint16_t>(entries[j] + 128);
    }
    fits_ &= bits < 256;
  }

  // Euclid's algorithm on the free rows. Returns the one that is left nonzero in the column, which
  // is then no longer free, or −1.
  int take_pivot(int column) {
    while (fits_) {
      unsigned nonzero = 0;
      unsigned least = ~0U;  // the size of the entry less 1, then the row
      for (int row = 0; row < n_; ++row) {
        const int size = std::abs(rows_[row][column]) * static_cast<int>(free_ >> row & 1);
        nonzero |= static_cast<unsigned>(size != 0) << row;
        least = std::min(least, static_cast<unsigned>(size - 1) << 4 | row);
      }
      if (nonzero == 0) break;
      const int pivot = static_cast<int>(least & 15);
      const int divisor = rows_[pivot][column];
      bool is_cleared = true;
      for (unsigned rest = nonzero ^ 1U << pivot; rest != 0; rest &= rest - 1) {
        const int row = std::countr_zero(rest);
        const int entry = rows_[row][column];
        subtract(row, entry / divisor, pivot);
        is_cleared &= entry % divisor == 0;
      }
      if (!is_cleared) continue;
      free_ ^= 1U << pivot;
      return pivot;
    }
    return -1;
  }

  int n_;
  unsigned free_;  // the rows without a pivot
  bool fits_ = true;
  std::array<Row, max_catalogue_size> rows_{};
};

}  // namespace

Nullspace nullspace_by_reduction(const Matrix& a) { return Echelon(a).nullspace(); }

Vector solve_up_to_scale(const Matrix& a, const Vector& z) { return Echelon(a).solve(z); }

Nullspace nullspace_of_tame(const Matrix& a) {
  const int n = a.size();
  if (n > max_whole_size) return reduce_quickly(a);
  const unsigned all = (1U << n) - 1;
  const Pfaffians pfaffians = sub_pfaffians(a);
  if (n % 2 == 1) {
    const SmallRow x = pfaffian_vector(pfaffians, all, n);
    if (x != SmallRow{}) return {n, 1, {normalised(x)}};
  } else if (pfaffians[all] != 0) {
    return {n, 0, {}};
  } else {
    for (int p = 0; p < n; ++p) {
      const SmallRow x = pfaffian_vector(pfaffians, all ^ 1U << p, n);
      if (x != SmallRow{}) return plane_from_pfaffians(pfaffians, n, p, x);
    }
  }
  return reduce_quickly(a);
}

Vector primitive(Vector x) {
  std::int64_t divisor = 0;
  for (const std::int64_t entry : x) divisor = std::gcd(divisor, entry);
  if (divisor > 1) {
    for (std::int64_t& entry : x) entry /= divisor;
  }
  return x;
}

std::optional<Nullspace> narrow_nullspace(const Matrix& a) { return NarrowEchelon(a).nullspace(); }

}  // namespace shadecat
