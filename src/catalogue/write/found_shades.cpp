#include "catalogue/write/found_shades.hpp"

#include "structure/gabriel/key.hpp"

namespace shadecat {
namespace {

constexpr std::array<int, 3> place_values{25, 5, 1};

// The packing is part of the file format, and twice 12! must fit the bytes of the symmetry.
static_assert(max_catalogue_size == 12 && sizeof(FoundShade) == 26);

}  // namespace

FoundShade::FoundShade(const Matrix& basic, const Symmetry& symmetry) {
  int letter = 0;
  for (int i = 0; i < basic.size(); ++i) {
    for (int j = i + 1; j < basic.size(); ++j, ++letter) {
      bytes_[letter / 3] += (basic(i, j) + 2) * place_values[letter % 3];
    }
  }
  const std::int64_t code = 2 * symmetry.automorphisms + int{symmetry.is_self_opposite};
  for (int k = 0; k < symmetry_bytes; ++k) bytes_[matrix_bytes + k] = code >> 8 * k & 0xFF;
}

Matrix FoundShade::matrix(int n) const {
  Matrix basic(n);
  std::array<int, 3 * matrix_bytes> digits;
  for (int k = 0; k < 3 * matrix_bytes; k += 3) {
    for (int place = 0; place < 3; ++place) {
      digits[k + place] = bytes_[k / 3] / place_values[place] % 5;
    }
  }
  int letter = 0;
  for (int i = 0; i < n; ++i) {
    for (int j = i + 1; j < n; ++j) basic.set(i, j, digits[letter++] - 2);
  }
  return basic;
}

Symmetry FoundShade::symmetry() const {
  std::int64_t code = 0;
  for (int k = 0; k < symmetry_bytes; ++k) code |= std::int64_t{bytes_[matrix_bytes + k]} << 8 * k;
  return {code / 2, code % 2 == 1};
}

Entry FoundCandidate::entry(int /*n*/) const {
  return entry_of(
      decode_gabriel_key(std::string(key_.begin(), std::find(key_.begin(), key_.end(), 0))));
}

}  // namespace shadecat
