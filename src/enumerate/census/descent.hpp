// The way down from a root to the parents of the full size, shared by the walk that counts and the
// walk that lists. walk.hpp explains the weights.
#pragma once

#include <algorithm>
#include <array>
#include <bit>

#include "enumerate/census/colours.hpp"
#include "enumerate/census/walk.hpp"
#include "math/pfaffians.hpp"

namespace shadecat::census {

constexpr auto share_of_ties = [] {
  std::array<std::int64_t, max_whole_size + 1> shares{};
  for (int ties = 1; ties <= max_whole_size; ++ties) shares[ties] = ties_multiple / ties;
  return shares;
}();

// PS4 and PS5. Both speak only of double arrows, each from some i to some j.
template <int Size>
bool is_essential(const Quiver& quiver) {
  const Entries leaves_double = quiver.out_loads == double_load;
  if (!any(leaves_double)) return true;
  if (any(leaves_double & (quiver.in_loads == double_load))) {
    return Size == 3 && count_lanes(leaves_double) == 3;  // Markov
  }
  Entries fails{};
  for (int i = 0; i < Size; ++i) {
    if (leaves_double[i] == 0) continue;
    int j = 0;
    while (quiver.rows[i][j] != 2) ++j;
    // Each arrow j → k needs k → i, and each k → i needs j → k.
    fails |= (quiver.rows[j] > 0) ^ (quiver.rows[i] < 0);
  }
  return !any(fails);
}

// The sub-Pfaffians of a parent's children. Those with the new vertex are linear in the border.
template <int Size>
class ChildPfaffians {
 public:
  explicit ChildPfaffians(const Pfaffians& parent) {
    for (int v = 0; v < Size; ++v) {
      for (unsigned set = 0; set < set_count; ++set) {
        terms_[v][set] = (set >> v & 1) * sign_within(set, v) * parent[set ^ 1U << v];
      }
    }
  }

  // Extends the parent's table. Partial sums are Pfaffians of tame matrices too.
  void extend(Sides sides, Pfaffians& pfaffians) const {
    Half half{};
    add_side<1>(sides.positive, half);
    add_side<-1>(sides.negative, half);
    std::copy(half.begin(), half.end(), pfaffians.begin() + set_count);
  }

 private:
  static constexpr unsigned set_count = 1U << Size;
  using Half = std::array<std::int8_t, set_count>;

  template <int Sign>
  void add_side(unsigned side, Half& half) const {
    const auto add = [&](int v) {
      for (unsigned set = 0; set < set_count; ++set) half[set] += Sign * terms_[v][set];
    };
    if (side < first_double) {
      for (; side != 0; side &= side - 1) add(std::countr_zero(side));
    } else {
      add(side - first_double);
      add(side - first_double);
    }
  }

  std::array<Half, max_parent_size> terms_{};
};

// Asks leaves.admits<Size>(quiver) on the way, and hands each parent of size N − 1 to
// leaves.take_children(parent, pfaffians, borders, weight). The table of a matrix's sub-Pfaffians
// has its parent's as its first half.
template <int N, int Size, typename Leaves>
void descend(const Quiver& parent, const Tables& tables, Pfaffians& pfaffians, std::int64_t weight,
             Leaves& leaves) {
  const BorderTable& table = tables[Size];
  BorderSet borders;
  table.find_admissible<Size>(parent, borders);
  if constexpr (Size == N - 1) {
    if (!borders.is_empty()) leaves.take_children(parent, pfaffians, borders, weight);
  } else {
    const ChildPfaffians<Size> child_pfaffians(pfaffians);
    borders.for_each([&](int index) {
      Quiver child;
      add_border<Size>(parent, table.border(index), child);
      const int ties = count_least<Size + 1>(child, colours_of<Size + 1>(child));
      if (ties == 0 || !leaves.template admits<Size + 1>(child)) return;
      child_pfaffians.extend(table.sides(index), pfaffians);
      descend<N, Size + 1>(child, tables, pfaffians, weight * share_of_ties[ties], leaves);
    });
  }
}

// One source, compiled once for each instruction set by inlining all of it.
template <int N, typename Leaves>
[[gnu::flatten]] void descend_portably(const Matrix& root, const Tables& tables, Leaves& leaves) {
  Pfaffians pfaffians = sub_pfaffians(root);
  descend<N, root_size(N)>(quiver_of(root), tables, pfaffians, 1, leaves);
}

#ifdef __x86_64__
template <int N, typename Leaves>
[[gnu::flatten, gnu::target("avx2,bmi,bmi2,popcnt")]] void descend_with_avx2(const Matrix& root,
                                                                             const Tables& tables,
                                                                             Leaves& leaves) {
  descend_portably<N>(root, tables, leaves);
}
#endif

template <int N, typename Leaves>
void descend_from(const Matrix& root, const Tables& tables, Leaves& leaves,
                  [[maybe_unused]] Instructions instructions) {
#ifdef __x86_64__
  // Smaller sizes take no time either way.
  if constexpr (N >= 7) {
    if (instructions == Instructions::avx2) return descend_with_avx2<N>(root, tables, leaves);
  }
#endif
  descend_portably<N>(root, tables, leaves);
}

}  // namespace shadecat::census
