#include "enumerate/census/borders.hpp"

#include <stdexcept>

namespace shadecat::census {
namespace {

unsigned vertices_of(unsigned side) {
  return side < first_double ? side : 1U << (side - first_double);
}

int load_of(unsigned side) { return side < first_double ? std::popcount(side) : double_load; }

int key_of(Sides sides) { return vertex_key(load_of(sides.positive), load_of(sides.negative)); }

std::vector<Sides> list_sides(int size, bool needs_ps2, LoadLimit limit) {
  std::vector<std::uint16_t> tame;
  for (unsigned set = 0; set < 1U << size; ++set) {
    if (std::popcount(set) <= limit.singles) tame.push_back(set);
  }
  for (int v = 0; v < size && limit.allows_double; ++v) tame.push_back(first_double + v);
  std::vector<Sides> pairs;
  for (const std::uint16_t positive : tame) {
    for (const std::uint16_t negative : tame) {
      if ((vertices_of(positive) & vertices_of(negative)) != 0) continue;
      if (!needs_ps2 || (positive == 0) == (negative == 0)) pairs.push_back({positive, negative});
    }
  }
  std::stable_sort(pairs.begin(), pairs.end(),
                   [](Sides a, Sides b) { return key_of(a) < key_of(b); });
  return pairs;
}

Border make_border(Sides sides, int size) {
  Border border{};
  const auto add_side = [&](unsigned side, int sign, Entries& old_loads, Entries& new_loads) {
    const bool is_double = side >= first_double;
    for (int v = 0; v < size; ++v) {
      if ((vertices_of(side) >> v & 1) == 0) continue;
      border.column[v] = static_cast<std::int8_t>(is_double ? 2 * sign : sign);
      old_loads[v] = is_double ? double_load : 1;
    }
    new_loads[size] = static_cast<std::int8_t>(load_of(side));
  };
  add_side(sides.positive, 1, border.adds_out, border.adds_in);
  add_side(sides.negative, -1, border.adds_in, border.adds_out);
  return border;
}

bool admits(const Border& border, int size, int v, int in, int out, bool needs_ps2,
            LoadLimit limit) {
  const auto has_room = [&](int load, int added) {
    return added == 0 || load == 0 || load + added <= limit.singles;
  };
  if (!has_room(in, border.adds_in[v]) || !has_room(out, border.adds_out[v])) return false;
  in += border.adds_in[v];
  out += border.adds_out[v];
  if (needs_ps2 && (in == 0) != (out == 0)) return false;
  return vertex_key<int>(border.adds_in[size], border.adds_out[size]) <= vertex_key(in, out);
}

}  // namespace

BorderTable::BorderTable(int size, bool needs_ps2, LoadLimit limit)
    : sides_(list_sides(size, needs_ps2, limit)) {
  for (const Sides sides : sides_) borders_.push_back(make_border(sides, size));
  const int count = static_cast<int>(borders_.size());
  constexpr int bits_per_block = 64 * BorderSet::words_per_block;
  word_count_ = (count + bits_per_block - 1) / bits_per_block * BorderSet::words_per_block;
  if (word_count_ > BorderSet::max_words) throw std::logic_error("too many borders");
  used_words_.resize(set_number(size, 0, 0));
  admitted_.resize(used_words_.size() * word_count_);
  for (int v = 0; v < size; ++v) {
    for (int loads = 0; loads < load_count * load_count; ++loads) {
      const int in = loads / load_count;
      const int out = loads % load_count;
      const int set = set_number(v, in, out);
      for (int index = 0; index < count; ++index) {
        if (!admits(borders_[index], size, v, in, out, needs_ps2, limit)) continue;
        admitted_[set * word_count_ + index / 64] |= std::uint64_t{1} << index % 64;
        used_words_[set] = index / 64 + 1;
      }
    }
  }
}

Tables border_tables(int n, LoadLimit limit) {
  Tables tables;
  tables.reserve(n);
  for (int size = 0; size < n; ++size) tables.emplace_back(size, size == n - 1, limit);
  return tables;
}

}  // namespace shadecat::census
