#include "math/big_matrix.hpp"

#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>

#include <algorithm>
#include <stdexcept>

#include "support/text.hpp"

namespace shadecat {
namespace {

// FLINT keeps a cache of integers for each thread, which would be lost when the thread ends.
struct CacheRelease {
  ~CacheRelease() { flint_cleanup(); }
};

struct FlintInteger {
  fmpz value = 0;

  ~FlintInteger() { fmpz_clear(&value); }
};

mpz_class to_big(const fmpz* value) {
  mpz_class result;
  fmpz_get_mpz(result.get_mpz_t(), value);
  return result;
}

class FlintMatrix {
 public:
  FlintMatrix(int rows, int columns) { fmpz_mat_init(&matrix_, rows, columns); }
  explicit FlintMatrix(const BigMatrix& a) : FlintMatrix(a.size(), a.size()) {
    for (int i = 0; i < a.size(); ++i) {
      for (int j = 0; j < a.size(); ++j) set(i, j, a(i, j));
    }
  }
  ~FlintMatrix() { fmpz_mat_clear(&matrix_); }
  FlintMatrix(const FlintMatrix&) = delete;
  FlintMatrix& operator=(const FlintMatrix&) = delete;

  fmpz_mat_struct* get() { return &matrix_; }
  mpz_class operator()(int i, int j) const { return to_big(fmpz_mat_entry(&matrix_, i, j)); }
  void set(int i, int j, const mpz_class& value) {
    fmpz_set_mpz(fmpz_mat_entry(&matrix_, i, j), value.get_mpz_t());
  }

 private:
  fmpz_mat_struct matrix_{};
};

int pivot_of(const BigVector& row) {
  return static_cast<int>(std::ranges::find_if(row, [](auto& e) { return e != 0; }) - row.begin());
}

// The rational nullspace in reduced echelon form, times the least denominator that clears it.
BigRows scaled_echelon_nullspace(const BigMatrix& a) {
  const int n = a.size();
  FlintMatrix columns(n, n);
  const int nullity = static_cast<int>(fmpz_mat_nullspace(columns.get(), FlintMatrix(a).get()));
  if (nullity == 0) return {};
  FlintMatrix rows(n, n);
  fmpz_mat_transpose(rows.get(), columns.get());
  FlintInteger common;
  fmpz_mat_content(&common.value, rows.get());
  fmpz_mat_scalar_divexact_fmpz(rows.get(), rows.get(), &common.value);

  FlintMatrix echelon(n, n);
  FlintInteger denominator;
  fmpz_mat_rref(echelon.get(), &denominator.value, rows.get());
  fmpz_mat_content(&common.value, echelon.get());
  const mpz_class divisor = to_big(&common.value) * fmpz_sgn(&denominator.value);
  BigRows result(nullity, BigVector(n));
  for (int k = 0; k < nullity; ++k) {
    for (int j = 0; j < n; ++j) result[k][j] = echelon(k, j) / divisor;
  }
  return result;
}

}  // namespace

ArrowMatrix capped_arrows(const BigMatrix& counts) {
  constexpr int most = 1'000'000;
  ArrowMatrix r(counts.size());
  for (int i = 0; i < r.size(); ++i) {
    for (int j = 0; j < r.size(); ++j) {
      const mpz_class& count = counts(i, j);
      if (sgn(count) > 0) r(i, j) = count > most ? most : static_cast<int>(count.get_si());
    }
  }
  return r;
}

Matrix clamped(const BigMatrix& a) {
  Matrix result(a.size());
  for (int i = 0; i < a.size(); ++i) {
    for (int j = 0; j < i; ++j) {
      result.set(i, j, abs(a(i, j)) > 3 ? 3 * sgn(a(i, j)) : static_cast<int>(a(i, j).get_si()));
    }
  }
  return result;
}

BigMatrix transpose(const BigMatrix& a) {
  BigMatrix result(a.size());
  for (int i = 0; i < a.size(); ++i) {
    for (int j = 0; j < a.size(); ++j) result(i, j) = a(j, i);
  }
  return result;
}

mpz_class dot(const BigVector& x, const BigVector& y) {
  mpz_class sum;
  for (std::size_t i = 0; i < x.size(); ++i)
    mpz_addmul(sum.get_mpz_t(), x[i].get_mpz_t(), y[i].get_mpz_t());
  return sum;
}

BigVector multiply(const BigMatrix& a, const BigVector& x) {
  return mapped(a.rows(), [&](const BigVector& row) { return dot(row, x); });
}

BigVector primitive(BigVector x) {
  mpz_class divisor;
  for (const mpz_class& entry : x) divisor = gcd(divisor, entry);
  if (divisor == 0) return x;
  for (mpz_class& entry : x) entry /= divisor;
  return x;
}

// With R the scaled echelon form and D its denominator, the lattice is the u·R / D for which
// u·R ≡ 0 (mod D). Those u are read off a Hermite form taken modulo D, so no entry outgrows D.
BigRows integer_nullspace(const BigMatrix& a) {
  const CacheRelease release;
  const BigRows echelon = scaled_echelon_nullspace(a);
  if (echelon.empty()) return {};
  const int n = a.size();
  const int nullity = static_cast<int>(echelon.size());
  const int rank = n - nullity;
  const mpz_class& denominator = echelon[0][pivot_of(echelon[0])];

  std::vector<bool> is_pivot(n);
  for (const BigVector& row : echelon) is_pivot[pivot_of(row)] = true;
  FlintMatrix congruences(n, n);  // rows (D·I | 0) and (R without its pivot columns | I)
  for (int j = 0, column = 0; j < n; ++j) {
    if (is_pivot[j]) continue;
    congruences.set(column, column, denominator);
    for (int k = 0; k < nullity; ++k) congruences.set(rank + k, column, echelon[k][j]);
    ++column;
  }
  for (int k = rank; k < n; ++k) congruences.set(k, k, 1);
  if (denominator != 1) {
    FlintInteger modulus;
    fmpz_set_mpz(&modulus.value, denominator.get_mpz_t());
    fmpz_mat_hnf_modular_eldiv(congruences.get(), &modulus.value);
  }

  BigRows basis(nullity, BigVector(n));
  for (int k = 0; k < nullity; ++k) {
    for (int l = k; l < nullity; ++l) {
      const mpz_class factor = congruences(rank + k, rank + l);
      for (int j = 0; j < n; ++j) basis[k][j] += factor * echelon[l][j];
    }
    for (mpz_class& entry : basis[k]) entry /= denominator;
  }
  return basis;
}

BigVector solve_up_to_scale(const BigMatrix& a, const BigVector& z) {
  const CacheRelease release;
  const int n = a.size();
  FlintMatrix target(n, 1);
  for (int i = 0; i < n; ++i) target.set(i, 0, z[i]);
  FlintMatrix solution(n, 1);
  FlintInteger denominator;
  if (fmpz_mat_can_solve(solution.get(), &denominator.value, FlintMatrix(a).get(), target.get()) ==
      0) {
    throw std::logic_error("a vector lies outside the column space");
  }
  BigVector y;
  for (int i = 0; i < n; ++i) y.emplace_back(solution(i, 0) * fmpz_sgn(&denominator.value));
  return primitive(y);
}

BigVector lattice_coordinates(const BigRows& basis, BigVector x) {
  BigVector coordinates;
  for (const BigVector& row : basis) {
    const int pivot = pivot_of(row);
    const mpz_class& factor = coordinates.emplace_back(x[pivot] / row[pivot]);
    for (std::size_t j = pivot; j < x.size(); ++j) x[j] -= factor * row[j];
  }
  if (x != BigVector(x.size())) throw std::logic_error("a vector lies outside the lattice");
  return coordinates;
}

std::vector<std::string> decimals(const BigVector& x) {
  return mapped(x, [](const mpz_class& entry) {
    return entry.fits_slong_p() ? std::to_string(entry.get_si()) : entry.get_str();
  });
}

std::string vector_text(const BigVector& x) { return '(' + joined(decimals(x)) + ')'; }

std::string entry_text(char name, const BigMatrix& a, int i, int j) {
  return fmt::format("{}[{}][{}] = {}", name, i + 1, j + 1, a(i, j).get_str());
}

}  // namespace shadecat
