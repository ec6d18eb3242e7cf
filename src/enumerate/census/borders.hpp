// Every way to add a vertex to a quiver of a given size, with an index that finds the admissible
// ones: those that keep it tame and give the new vertex a least key.
//
// Whether an old vertex admits a border depends only on its two loads. So the index has a bit set
// for each vertex and pair of loads, and a quiver's borders are the intersection of its sets.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <vector>

#include "enumerate/census/quiver.hpp"
#include "enumerate/weights.hpp"

namespace shadecat::census {

constexpr int max_parent_size = max_whole_size - 1;

// One side of a border is a set of vertices with single arrows, or first_double + v.
constexpr int first_double = 1 << max_parent_size;
constexpr int side_count = first_double + max_parent_size;

struct Sides {
  std::uint16_t positive;  // where a(v, new) > 0
  std::uint16_t negative;
};

// Indices into a BorderTable, as a bit set.
struct BorderSet {
  static constexpr int words_per_block = 4;
  static constexpr int max_words = 128;

  std::array<std::uint64_t, max_words> words;
  int word_count = 0;

  bool is_empty() const {
    std::uint64_t members = 0;
    for (int w = 0; w < word_count; ++w) members |= words[w];
    return members == 0;
  }

  template <typename Visit>
  void for_each(Visit visit) const {
    for (int w = 0; w < word_count; ++w) {
      for (std::uint64_t rest = words[w]; rest != 0; rest &= rest - 1) {
        visit(64 * w + std::countr_zero(rest));
      }
    }
  }
};

// What one side of a vertex may carry.
struct LoadLimit {
  int singles = max_weight;
  bool allows_double = true;
};

class BorderTable {
 public:
  // For parents of `size` vertices. With `needs_ps2`, only borders after which PS2 holds.
  BorderTable(int size, bool needs_ps2, LoadLimit limit = {});

  const Border& border(int index) const { return borders_[index]; }
  Sides sides(int index) const { return sides_[index]; }

  template <int Size>
  void find_admissible(const Quiver& parent, BorderSet& found) const {
    std::array<const std::uint64_t*, Size> sets;
    int word_count = word_count_;
    for (int v = 0; v < Size; ++v) {
      const int set = set_number(v, parent.in_loads[v], parent.out_loads[v]);
      sets[v] = &admitted_[set * word_count_];
      word_count = std::min(word_count, used_words_[set]);
    }
    found.word_count = word_count;
    using Block [[gnu::vector_size(8 * BorderSet::words_per_block)]] = std::uint64_t;
    for (int w = 0; w < word_count; w += BorderSet::words_per_block) {
      Block common = Size == 0 ? Block{1} : ~Block{};
      for (const std::uint64_t* set : sets) {
        Block block;
        std::memcpy(&block, set + w, sizeof block);
        common &= block;
      }
      std::memcpy(&found.words[w], &common, sizeof common);
    }
  }

 private:
  static int set_number(int v, int in, int out) { return (v * load_count + in) * load_count + out; }

  // By the key of the new vertex, so that each set ends early.
  std::vector<Border> borders_;
  std::vector<Sides> sides_;
  int word_count_ = 0;
  std::vector<std::uint64_t> admitted_;
  std::vector<int> used_words_;
};

// For each parent size below n, the last with PS2.
using Tables = std::vector<BorderTable>;
Tables border_tables(int n, LoadLimit limit);

}  // namespace shadecat::census
