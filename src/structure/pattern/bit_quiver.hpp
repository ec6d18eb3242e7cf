// A quiver as the matcher reads it: for each vertex, its neighbours as bit sets.
#pragma once

#include <string_view>

#include "math/arrow_matrix.hpp"

namespace shadecat {

// Set number 2·(m − 1) of a vertex holds the vertices to which it has at least m arrows, for m from
// 1 to 3, and the next set those from which it has. So reversing the quiver flips the lowest bit.
// A vertex with a loop is its own neighbour.
template <typename Set>
using Neighbours = std::array<Set, 8>;

constexpr int targets_set(int multiplicity) { return 2 * (multiplicity - 1); }
constexpr int sources_set(int multiplicity) { return targets_set(multiplicity) + 1; }

// The largest number that a degree term may name.
constexpr int max_pattern_degree = 999'999;

// At most two parallel arrows and max_key_size vertices: any shade or candidate, or part of one.
class BitQuiver {
 public:
  using Set = std::uint16_t;

  explicit BitQuiver(int size = 0) : size_(size) {}
  // Throws std::invalid_argument for an entry outside −2…2.
  explicit BitQuiver(const Matrix& a);
  // Throws std::invalid_argument for an entry outside 0…2, or too many vertices.
  explicit BitQuiver(const ArrowMatrix& r);
  // Of a shade, several times faster than by decode_key, or of a candidate. Throws InputError.
  static BitQuiver from_key(std::string_view key);

  int size() const { return size_; }
  const Neighbours<Set>& neighbours(int vertex) const { return neighbours_[vertex]; }
  Set looped(int times) const { return looped_[times - 1]; }
  int out_degree(int vertex) const { return degree(vertex, 0); }
  int in_degree(int vertex) const { return degree(vertex, 1); }

 private:
  template <typename NextEntry>
  bool fill(NextEntry next_entry);

  // std::popcount is a library call on baseline x86-64.
  int degree(int vertex, int side) const {
    std::uint32_t bits = neighbours_[vertex][side] | neighbours_[vertex][2 + side] * 0x10000U;
    bits -= bits >> 1 & 0x55555555;
    bits = (bits & 0x33333333) + (bits >> 2 & 0x33333333);
    return static_cast<int>(((bits + (bits >> 4)) & 0x0F0F0F0F) * 0x01010101 >> 24);
  }

  int size_ = 0;
  std::array<Neighbours<Set>, max_key_size> neighbours_{};
  std::array<Set, 3> looped_{};
};

// Any multiplicities, and up to 64 vertices.
class WideQuiver {
 public:
  using Set = std::uint64_t;
  static constexpr int max_size = 64;

  // Throws InputError if it is too large.
  explicit WideQuiver(const ArrowMatrix& r);

  int size() const { return size_; }
  const Neighbours<Set>& neighbours(int vertex) const { return neighbours_[vertex]; }
  Set looped(int times) const { return looped_[times - 1]; }
  // Exact up to max_pattern_degree, and above it where the true degree is.
  int out_degree(int vertex) const { return out_degrees_[vertex]; }
  int in_degree(int vertex) const { return in_degrees_[vertex]; }

 private:
  int size_ = 0;
  std::array<Neighbours<Set>, max_size> neighbours_{};
  std::array<Set, 3> looped_{};
  std::array<int, max_size> out_degrees_{};
  std::array<int, max_size> in_degrees_{};
};

// A⁺ for the key of a shade, and R for that of a candidate. Throws InputError.
ArrowMatrix quiver_of_key(std::string_view key);

}  // namespace shadecat
