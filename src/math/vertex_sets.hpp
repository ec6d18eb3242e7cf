#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "math/matrix.hpp"

namespace shadecat {

// std::popcount is a library call on baseline x86-64.
inline constexpr auto set_sizes = [] {
  std::array<std::uint8_t, 1U << max_catalogue_size> sizes{};
  for (unsigned set = 0; set < sizes.size(); ++set) sizes[set] = std::popcount(set);
  return sizes;
}();

}  // namespace shadecat
