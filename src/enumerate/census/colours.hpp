// Vertex invariants that tell most vertices apart: the key, then a hash of the neighbourhood. They
// only have to be invariant under relabelling and sign. A collision costs time, never exactness, so
// the hash wraps around on purpose. Part of generator_version.
#pragma once

#include <cstdint>

#include "enumerate/census/quiver.hpp"

namespace shadecat::census {

// Given lanes[v], GCC would go by way of a scalar register.
inline Bytes broadcast(Bytes lanes, int v) {
#ifdef __clang__
  return Bytes{} + lanes[v];
#else
  return __builtin_shuffle(lanes, Bytes{} + static_cast<std::uint8_t>(v));
#endif
}

inline Bytes scramble(Bytes x) {
  x = (x ^ 0x5B) + (x << 2);
  return x ^ (x >> 3);
}

template <int Size>
inline Bytes refine(const Quiver& quiver, Bytes colours) {
  Bytes sources{};
  Bytes targets{};
#pragma GCC unroll 9
  for (int u = 0; u < Size; ++u) {
    sources += (quiver.rows[u] > 0) & broadcast(colours, u);
    targets += (quiver.rows[u] < 0) & broadcast(colours, u);
  }
  return scramble(colours) + scramble(sources) + scramble(targets);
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
  const int ties = count_lanes(rivals & (colours == colours[Size - 1]));
  return ties * static_cast<int>(!any(rivals & (colours < colours[Size - 1])));
}

// The relabellings that keep colours and carry the matrix to ± itself, counting both signs.
std::int64_t count_symmetries(const Quiver& quiver, int size, Bytes colours);

// With all colours different only the identity is left, and it negates only the zero matrix.
template <int Size>
inline bool may_be_symmetric(Bytes colours) {
  Entries repeated{};
#pragma GCC unroll 9
  for (int v = 1; v < Size; ++v) {
    repeated |= (colours == colours[v]) & (lane_numbers < static_cast<std::int8_t>(v));
  }
  return Size == 1 || any(repeated);
}

}  // namespace shadecat::census
