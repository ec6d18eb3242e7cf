// The three columns of the paper's table.
#pragma once

#include <cstdint>

#include "support/checked.hpp"

namespace shadecat {

struct Counts {
  std::int64_t shades = 0;
  std::int64_t shadows = 0;
  std::int64_t essential = 0;

  bool operator==(const Counts&) const = default;

  Counts& operator+=(const Counts& other) {
    shades = checked_add(shades, other.shades);
    shadows = checked_add(shadows, other.shadows);
    essential = checked_add(essential, other.essential);
    return *this;
  }
};

}  // namespace shadecat
