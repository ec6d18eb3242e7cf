// A tame matrix as the census holds it: a byte for each vertex, sixteen to a vector register.
#pragma once

#include "math/lanes.hpp"

namespace shadecat::census {

using Entries = Lanes;
using Bytes [[gnu::vector_size(16)]] = std::uint8_t;

// The load on one side of a vertex is its number of single arrows, or this for a double arrow.
constexpr int double_load = 5;
constexpr int load_count = double_load + 1;

// The first invariant by which vertices are compared. Like all that follow, it does not change when
// the arrows are reversed. It takes numbers or vectors.
template <typename Loads>
constexpr Loads vertex_key(Loads in, Loads out) {
  return (in + out) * 8 + (in < out ? in : out);
}

// For a sum below 256.
inline int sum_of_lanes(Entries lanes) {
  const auto [low, high] = halves(lanes);
  return static_cast<int>((low + high) * 0x0101010101010101 >> 56);
}

inline int count_lanes(Entries mask) { return sum_of_lanes(mask & 1); }

// The arrows between a new vertex and the old ones.
struct Border {
  Entries column;   // a(v, new)
  Entries adds_in;  // to the loads, those of the new vertex included
  Entries adds_out;
};

struct Quiver {
  std::array<Entries, max_catalogue_size> rows;
  Entries in_loads;
  Entries out_loads;

  int arrows() const {
    return sum_of_lanes(out_loads - ((out_loads == double_load) & (double_load - 2)));
  }

  Matrix matrix(int size) const {
    Matrix a(size);
    for (int i = 0; i < size; ++i) {
      for (int j = i + 1; j < size; ++j) a.set(i, j, rows[i][j]);
    }
    return a;
  }
};

inline Quiver quiver_of(const Matrix& a) {
  Quiver quiver{};
  for (int i = 0; i < a.size(); ++i) {
    for (int j = 0; j < a.size(); ++j) {
      quiver.rows[i][j] = static_cast<std::int8_t>(a(i, j));
      const std::int8_t load = a(i, j) == 2 ? double_load : a(i, j) == 1 ? 1 : 0;
      quiver.out_loads[i] += load;
      quiver.in_loads[j] += load;
    }
  }
  return quiver;
}

// `parent` has Size vertices.
template <int Size>
inline void add_border(const Quiver& parent, const Border& border, Quiver& child) {
  const Entries new_lane = lane_numbers == std::int8_t{Size};
#pragma GCC unroll 8
  for (int v = 0; v < Size; ++v) child.rows[v] = parent.rows[v] | (new_lane & border.column[v]);
  child.rows[Size] = -border.column;
  child.in_loads = parent.in_loads + border.adds_in;
  child.out_loads = parent.out_loads + border.adds_out;
}

}  // namespace shadecat::census
