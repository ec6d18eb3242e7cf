// Vertex invariants that tell most vertices apart: the key, then a hash of the neighbourhood. They
// only have to be invariant under relabelling and sign. A collision costs time, never exactness, so
// the hash wraps around on purpose.
#pragma once

#include <cstdint>

#include "enumerate/census/quiver.hpp"

namespace shadecat::census {

inline Bytes scramble(Bytes x) {
  x = x * 167 + 89;
  return x ^ (x >> 3);
}

template <int Size>
inline Bytes refine(const Quiver& quiver, Bytes colours) {
  Bytes sources{};
  Bytes targets{};
#pragma GCC unroll 9
  for (int u = 0; u < Size; ++u) {
    sources += (quiver.rows[u] > 0) & colours[u];
    targets += (quiver.rows[u] < 0) & colours[u];
  }
  return scramble(colours + scramble(sources) + scramble(targets));
}

template <int Size>
inline Bytes colours_of(const Quiver& quiver) {
  const Bytes keys = Bytes(vertex_key(quiver.in_loads, quiver.out_loads));
  return refine<Size>(quiver, refine<Size>(quiver, scramble(keys)));
}

// The last vertex has a least key. How many vertices tie with it for least key and colour, itself
// included; 0 if one is less.
template <int Size>
inline int count_least(const Quiver& quiver, Bytes colours) {
  const Entries keys = vertex_key(quiver.in_loads, quiver.out_loads);
  const Entries rivals = (keys == keys[Size - 1]) & (lane_numbers < std::int8_t{Size});
  if (any(rivals & (colours < colours[Size - 1]))) return 0;
  return count_lanes(rivals & (colours == colours[Size - 1]));
}

// The relabellings that keep colours and carry the matrix to itself or to its negative, counting
// both signs.
std::int64_t search_symmetries(const Quiver& quiver, int size, Bytes colours);

template <int Size>
inline std::int64_t count_symmetries(const Quiver& quiver, Bytes colours) {
  Entries repeated{};
#pragma GCC unroll 9
  for (int v = 1; v < Size; ++v) {
    repeated |= (colours == colours[v]) & (lane_numbers < static_cast<std::int8_t>(v));
  }
  // With all colours different only the identity is left, and it negates only the zero matrix.
  return Size > 1 && !any(repeated) ? 1 : search_symmetries(quiver, Size, colours);
}

}  // namespace shadecat::census
