// A quiver as sets of neighbours, for the inner loops. It has at most 64 vertices, and at most two
// arrows from any vertex to another, as every separated-tame quiver has.
#pragma once

#include <array>
#include <cstdint>
#include <stdexcept>

#include "math/separated.hpp"

namespace shadecat {

// std::popcount is a library call on baseline x86-64.
inline int size_of_small_set(std::uint64_t set) {
  int count = 0;
  for (; set != 0; set &= set - 1) ++count;
  return count;
}

// The far ends of the arrows that leave a vertex, or of those that enter it.
struct FarEnds {
  std::uint64_t any = 0;
  std::uint64_t twice = 0;

  int degree() const { return size_of_small_set(any) + size_of_small_set(twice); }
  int count(int v) const { return static_cast<int>((any >> v & 1) + (twice >> v & 1)); }

  void add(int v) {
    twice |= any & std::uint64_t{1} << v;
    any |= std::uint64_t{1} << v;
  }

  void remove(int v) {
    any &= twice | ~(std::uint64_t{1} << v);
    twice &= ~(std::uint64_t{1} << v);
  }
};

struct ArrowSets {
  ArrowSets() = default;

  explicit ArrowSets(const ArrowMatrix& r) : size(r.size()) {
    if (size > max_separated_size) throw std::invalid_argument("a quiver has too many vertices");
    for (int i = 0; i < size; ++i) {
      for (int j = 0; j < size; ++j) {
        if (r(i, j) > 2) throw std::invalid_argument("a quiver has three parallel arrows");
        for (int copy = 0; copy < r(i, j); ++copy) add(i, j);
      }
    }
  }

  void add(int source, int target) {
    targets[source].add(target);
    sources[target].add(source);
  }

  void remove(int source, int target) {
    targets[source].remove(target);
    sources[target].remove(source);
  }

  int size = 0;
  std::array<FarEnds, max_separated_size> targets;
  std::array<FarEnds, max_separated_size> sources;
};

}  // namespace shadecat
