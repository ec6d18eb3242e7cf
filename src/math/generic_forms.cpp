#include "math/generic_forms.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace shadecat {
namespace {

// A sum of terms, spelt in a buffer because an export writes tens of millions.
class LinearForm {
 public:
  void add(int coefficient, char letter, int index) {
    if (coefficient == 0) return;
    if (end_ != buffer_.data()) {
      end_ = std::copy_n(coefficient < 0 ? " - " : " + ", 3, end_);
    } else if (coefficient < 0) {
      *end_++ = '-';
    }
    if (std::abs(coefficient) != 1) {
      end_ = put_integer(end_, std::abs(coefficient));
      *end_++ = '*';
    }
    *end_++ = letter;
    end_ = put_integer(end_, index);
  }

  void append_to(std::string& text) {
    if (end_ == buffer_.data()) *end_++ = '0';
    text.append(buffer_.data(), end_ - buffer_.data());
  }

 private:
  // A coefficient is at most 2·32767², so no term is longer than " - 2147352578*c78".
  static constexpr int max_terms = max_catalogue_size * (max_catalogue_size + 1) / 2;
  std::array<char, max_terms * 17 + max_integer_length> buffer_;
  char* end_ = buffer_.data();
};

BigVector column(const BigRows& rows, int j) {
  return mapped(rows, [j](const BigVector& row) { return row[j]; });
}

}  // namespace

void append_vector_entry(std::string& text, const Nullspace& basis, int i) {
  LinearForm form;
  for (int k = 0; k < basis.nullity; ++k) form.add(basis.rows[k][i], 'v', k + 1);
  form.append_to(text);
}

void append_cartan_entry(std::string& text, const Nullspace& basis, int i, int j) {
  const auto& b = basis.rows;
  LinearForm form;
  int index = 0;
  for (int k = 0; k < basis.nullity; ++k) {
    for (int l = k; l < basis.nullity; ++l) {
      form.add(b[k][i] * b[l][j] + (k == l ? 0 : b[l][i] * b[k][j]), 'c', ++index);
    }
  }
  form.append_to(text);
}

std::string cartan_entry(const Nullspace& basis, int i, int j) {
  std::string text;
  append_cartan_entry(text, basis, i, j);
  return text;
}

std::string linear_form(const BigVector& coefficients, char letter) {
  std::string text;
  for (std::size_t k = 0; k < coefficients.size(); ++k) {
    const int sign = sgn(coefficients[k]);
    if (sign == 0) continue;
    if (sign < 0) text += text.empty() ? "-" : " - ";
    if (sign > 0 && !text.empty()) text += " + ";
    const mpz_class& coefficient = coefficients[k];
    if (!coefficient.fits_sint_p()) {
      text += mpz_class(abs(coefficient)).get_str() + '*';
    } else if (coefficient != sign) {
      append_integer(text, std::abs(coefficient.get_si()));
      text += '*';
    }
    append_integer(text += letter, static_cast<std::int64_t>(k) + 1);
  }
  return text.empty() ? "0" : text;
}

std::vector<std::string> generic_vector(const BigRows& basis, int n) {
  std::vector<std::string> x(n);
  for (int i = 0; i < n; ++i) x[i] = linear_form(column(basis, i), 'v');
  return x;
}

std::vector<std::vector<std::string>> generic_cartan(const BigRows& basis, int n,
                                                     std::size_t max_bytes) {
  const int nullity = static_cast<int>(basis.size());
  std::vector<std::vector<std::string>> c(n, std::vector<std::string>(n));
  BigVector coefficients(nullity * (nullity + 1) / 2);
  std::size_t bytes = 0;
  for (int i = 0; i < n; ++i) {
    for (int j = i; j < n; ++j) {
      auto coefficient = coefficients.begin();
      for (int k = 0; k < nullity; ++k) {
        for (int l = k; l < nullity; ++l, ++coefficient) {
          *coefficient = basis[k][i] * basis[l][j];
          if (l != k && basis[k][j] != 0) *coefficient += basis[l][i] * basis[k][j];
        }
      }
      c[j][i] = c[i][j] = linear_form(coefficients, 'c');
      bytes += c[i][j].size() * (i == j ? 1 : 2);
      if (bytes > max_bytes) return {};
    }
  }
  return c;
}

// C = Bᵀ·S·B: the coordinates of C's rows form Bᵀ·S, and those of that matrix's columns form S.
BigVector cartan_parameters(const BigRows& basis, const BigMatrix& c) {
  const BigRows half = mapped(c.rows(), std::bind_front(lattice_coordinates, basis));
  BigVector parameters;
  for (int k = 0; k < static_cast<int>(basis.size()); ++k) {
    const BigVector row = lattice_coordinates(basis, column(half, k));
    parameters.insert(parameters.end(), row.begin() + k, row.end());
  }
  return parameters;
}

}  // namespace shadecat
