#include "math/analysis.hpp"

#include <algorithm>
#include <memory>
#include <mutex>
#include <numeric>
#include <stdexcept>

#include "math/certificate.hpp"

// Selects cddlib's exact arithmetic. Its headers depend on this order.
#define GMPRATIONAL
#include <cddlib/setoper.h>

#include <cddlib/cdd.h>

namespace shadecat {
namespace {

struct BigCertificate {
  bool is_witness = false;
  BigVector vector;  // a witness x > 0 with A·x = 0, or an obstruction y with −Aᵀ·y ≥ 0 and ≠ 0
};

BigVector clear_denominators(const std::vector<mpq_class>& x) {
  mpz_class multiple = 1;
  for (const mpq_class& entry : x) multiple = lcm(multiple, entry.get_den());
  BigVector result;
  for (const mpq_class& entry : x) result.emplace_back(entry * multiple);
  return primitive(result);
}

// By cddlib's exact simplex method. Minimises the sum of x over the null vectors x ≥ 1; the
// unknowns are x's coefficients in the basis. If there is no such x, the vector returned is a
// nonzero z ≥ 0 orthogonal to the nullspace.
BigCertificate solve_programme(const BigRows& basis, int n) {
  static std::mutex cddlib_globals;
  const std::lock_guard lock(cddlib_globals);
  static std::once_flag constants;
  std::call_once(constants, dd_set_global_constants);

  const int nullity = static_cast<int>(basis.size());
  const std::unique_ptr<dd_LPType, void (*)(dd_LPPtr)> lp(
      dd_CreateLPData(dd_LPmin, dd_Rational, n + 1, nullity + 1), dd_FreeLPData);
  lp->Homogeneous = dd_FALSE;
  for (int j = 0; j < n; ++j) mpq_set_si(lp->A[j][0], -1, 1);
  for (int k = 0; k < nullity; ++k) {
    for (int j = 0; j < n; ++j) mpq_set_z(lp->A[j][k + 1], basis[k][j].get_mpz_t());
    mpq_set_z(lp->A[n][k + 1], dot(basis[k], BigVector(n, 1)).get_mpz_t());
  }
  // Unlike dd_LPSolve, this makes no first attempt in floating point.
  dd_ErrorType error = dd_NoError;
  dd_LPSolve0(lp.get(), dd_DualSimplex, &error);

  std::vector<mpq_class> found(n);
  if (error == dd_NoError && lp->LPS == dd_Optimal) {
    for (int k = 0; k < nullity; ++k) {
      for (int j = 0; j < n; ++j) found[j] += mpq_class(lp->sol[k + 1]) * basis[k][j];
    }
    return {true, clear_denominators(found)};
  }
  if (error != dd_NoError || lp->LPS != dd_Inconsistent) {
    throw std::logic_error("cddlib did not solve the linear programme for PS3");
  }
  found.at(lp->re - 1) = 1;
  for (int k = 1; k <= nullity; ++k) {
    found.at(lp->nbindex[k + 1] - 1) = abs(mpq_class(lp->dsol[k]));
  }
  return {false, clear_denominators(found)};
}

BigCertificate search(const BigMatrix& a, const BigRows& nullspace) {
  const int n = a.size();
  BigVector unit(n);
  // A row of one sign is the plainest obstruction there is.
  if (const auto row = ps2_violation(a)) {
    unit[row->i] = -sgn(dot(a.rows()[row->i], BigVector(n, 1)));
    return {false, unit};
  }
  unit[0] = 1;
  BigCertificate found =
      nullspace.empty() ? BigCertificate{false, unit} : solve_programme(nullspace, n);
  if (found.is_witness) return found;
  for (mpz_class& entry : found.vector) entry = -entry;
  return {false, solve_up_to_scale(transpose(a), found.vector)};
}

BigCertificate find_certificate(const BigMatrix& a, const BigRows& nullspace) {
  BigCertificate found = search(a, nullspace);
  const BigVector& x = found.vector;
  const BigVector product = found.is_witness ? multiply(a, x) : obstruction_product(a, x);
  const bool is_zero = product == BigVector(x.size());
  if (found.is_witness ? is_zero && std::ranges::min(x) > 0
                       : !is_zero && std::ranges::min(product) >= 0) {
    return found;
  }
  throw std::logic_error("the certificate for PS3 does not hold");
}

BigRows widen(const Nullspace& nullspace, int n) {
  BigRows rows;
  for (int k = 0; k < nullspace.nullity; ++k)
    rows.emplace_back(nullspace.rows[k].begin(), nullspace.rows[k].begin() + n);
  return rows;
}

// The certificate of the basic shade, carried back to the numbering that `form` started from.
BigCertificate relabelled_certificate(const Shade& basic, const CanonicalForm& form) {
  const bool is_witness = basic.witness.has_value();
  const Vector stored =
      is_witness ? *basic.witness : find_obstruction(basic.matrix, basic.nullspace).value();
  BigVector vector(basic.matrix.size());
  for (int i = 0; i < basic.matrix.size(); ++i) {
    vector[form.permutation[i]] = is_witness ? stored[i] : form.sign * stored[i];
  }
  return {is_witness, vector};
}

void conclude(Analysis& analysis, const BigCertificate& certificate) {
  (certificate.is_witness ? analysis.witness : analysis.obstruction) = certificate.vector;
  analysis.is_shadow = analysis.is_shade && certificate.is_witness;
  analysis.is_essential = analysis.is_shadow && is_essential_shadow(analysis.matrix);
}

}  // namespace

std::optional<Violation> skew_violation(const BigMatrix& a) {
  for (int i = 0; i < a.size(); ++i) {
    for (int j = i; j < a.size(); ++j) {
      if (sgn(a(i, j)) != -sgn(a(j, i)) ||
          mpz_cmpabs(a(i, j).get_mpz_t(), a(j, i).get_mpz_t()) != 0)
        return Violation{i, j};
    }
  }
  return std::nullopt;
}

Analysis analyse(const BigMatrix& a) {
  Analysis analysis;
  analysis.is_skew = !skew_violation(a);
  const bool has_key = analysis.is_skew && a.size() <= max_key_size && !t1_violation(a);
  const Matrix small = has_key ? clamped(a) : Matrix();
  analysis.matrix = has_key ? BigMatrix(small) : BigMatrix(a);
  // Machine integers give the same basis several times as fast, which counts in a long batch.
  const auto quick =
      has_key && a.size() <= max_catalogue_size ? narrow_nullspace(small) : std::nullopt;
  analysis.nullspace = quick ? widen(*quick, a.size()) : integer_nullspace(a);
  const auto has_shade_rows = [](const auto& b) { return !ps2_violation(b) && is_tame(b); };
  analysis.is_shade = analysis.is_skew && !analysis.nullspace.empty() &&
                      (has_key ? has_shade_rows(small) : has_shade_rows(a));
  if (has_key) analysis.canonical = canonical_form(small);
  if (analysis.is_shade && a.size() <= max_catalogue_size) {
    const CanonicalForm& form = analysis.canonical.value();
    conclude(analysis, relabelled_certificate(classify(form.basic, form.symmetry), form));
  } else {
    conclude(analysis, find_certificate(a, analysis.nullspace));
  }
  return analysis;
}

Analysis analyse(const Shade& shade) {
  const int n = shade.matrix.size();
  Analysis analysis;
  analysis.matrix = BigMatrix(shade.matrix);
  analysis.nullspace = widen(shade.nullspace, n);
  CanonicalForm form{shade.matrix, {}, 1, {shade.automorphisms, shade.traits.is_self_opposite}};
  std::iota(form.permutation.begin(), form.permutation.begin() + n, 0);
  analysis.canonical = form;
  analysis.is_shade = true;
  conclude(analysis, relabelled_certificate(shade, form));
  return analysis;
}

BigVector obstruction_product(const BigMatrix& a, const BigVector& y) {
  BigVector product(a.size());
  for (int i = 0; i < a.size(); ++i) {
    for (int j = 0; j < a.size() && y[i] != 0; ++j)
      mpz_submul(product[j].get_mpz_t(), a(i, j).get_mpz_t(), y[i].get_mpz_t());
  }
  return product;
}

}  // namespace shadecat
