// A row of a matrix in one register, and a set of vertices in one word. GCC and Clang lower the
// lanes to whatever the machine has.
#pragma once

#include <bit>

#include "math/matrix.hpp"

namespace shadecat {

using Lanes = std::int8_t __attribute__((vector_size(sizeof(Matrix::Row))));

constexpr Lanes lane_numbers{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

inline Lanes lanes_of(const Matrix::Row& row) { return std::bit_cast<Lanes>(row); }

inline std::array<std::uint64_t, 2> halves(Lanes lanes) {
  return std::bit_cast<std::array<std::uint64_t, 2>>(lanes);
}

inline bool any(Lanes mask) {
  const auto [low, high] = halves(mask);
  return (low | high) != 0;
}

// Bit v is set where a comparison holds in lane v.
inline unsigned set_of_lanes(Lanes mask) {
#ifdef __SSE2__
  return __builtin_ia32_pmovmskb128(std::bit_cast<char __attribute__((vector_size(16)))>(mask));
#else
  const auto [low, high] =
      halves(mask & Lanes{1, 2, 4, 8, 16, 32, 64, -128, 1, 2, 4, 8, 16, 32, 64, -128});
  return static_cast<unsigned>(low * 0x0101010101010101 >> 56 |
                               high * 0x0101010101010101 >> 56 << 8);
#endif
}

// std::popcount is a library call on baseline x86-64.
inline constexpr auto set_sizes = [] {
  std::array<std::uint8_t, 1U << max_catalogue_size> sizes{};
  for (unsigned set = 0; set < sizes.size(); ++set) sizes[set] = std::popcount(set);
  return sizes;
}();

}  // namespace shadecat
