// The part of a row to the right of the diagonal, as the two sets of vertices that it joins, and
// what rows add up to at each vertex.
#pragma once

#include <cstdint>

namespace shadecat::subset {

// The arrows one way: a single one for each vertex, or a double one for the only vertex.
struct Side {
  std::uint16_t vertices = 0;
  std::uint8_t arrows = 0;
  std::uint8_t multiplicity = 1;
};

struct Row {
  Side sources;  // the negative entries
  Side targets;
};

// The weights of weights.hpp on one side of every vertex, in one word: the set of the vertices with
// a weight of at least 1, then of at least 2, 3 and 4.
class Loads {
 public:
  // The kind of a side of a vertex is its number of single arrows, or this.
  static constexpr int double_kind = 5;
  static constexpr int kinds = double_kind + 1;

  // For a weight from 1 to 4.
  unsigned at_least(int weight) const { return word_ >> 16 * (weight - 1) & 0xFFFF; }

  int kind(int v) const {
    return static_cast<int>(((word_ >> v & lanes) * lanes >> 48) + (doubles_ >> v & 1));
  }

  // Gives each vertex of the side its arrows.
  void add(Side side) {
    const bool is_double = side.multiplicity == 2;
    word_ |= (is_double ? ~std::uint64_t{0} : word_ << 16 | 0xFFFF) & side.vertices * lanes;
    doubles_ |= is_double ? side.vertices : 0;
  }

 private:
  static constexpr std::uint64_t lanes = 0x0001000100010001;

  std::uint64_t word_ = 0;
  unsigned doubles_ = 0;
};

}  // namespace shadecat::subset
