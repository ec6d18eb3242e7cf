#include "structure/blocks/block.hpp"

#include <cstdlib>
#include <set>
#include <span>
#include <utility>

#include "math/big_matrix.hpp"
#include "math/components.hpp"
#include "math/conditions.hpp"

namespace shadecat {
namespace {

using Places = std::array<int, max_block_size>;
constexpr int unplaced = -1;

struct Degrees {
  int out = 0;
  int in = 0;

  bool operator==(const Degrees&) const = default;
};

// A signed adjacency matrix that knows its degrees.
class Arrows {
 public:
  explicit Arrows(int n) : n_(n), entries_(n * n), degrees_(n) {}

  int operator()(int i, int j) const { return entries_[i * n_ + j]; }
  const Degrees& degrees(int v) const { return degrees_[v]; }

  void add(const ArrowEnds& arrow, int times) {
    add_to_entry(arrow.source, arrow.target, times);
    add_to_entry(arrow.target, arrow.source, -times);
  }

 private:
  void add_to_entry(int i, int j, int change) {
    int& entry = entries_[i * n_ + j];
    degrees_[i].out += std::max(entry + change, 0) - std::max(entry, 0);
    degrees_[i].in += std::min(entry, 0) - std::min(entry + change, 0);
    entry += change;
  }

  int n_;
  std::vector<int> entries_;
  std::vector<Degrees> degrees_;
};

struct Template {
  BlockType type;
  const BlockShape& shape;
  Arrows arrows;

  // A vertex other than an outlet takes all the room there is.
  int room_taken(int place) const { return place < shape.outlets ? 1 : 2; }
};

// In the order of block_types.
const std::vector<Template>& templates() {
  static const std::vector<Template> all = [] {
    std::vector<Template> made;
    for (const BlockType type : block_types) {
      made.push_back({type, shape_of(type), Arrows(shape_of(type).size)});
      for (const ArrowEnds& arrow : shape_of(type).arrows) made.back().arrows.add(arrow, 1);
    }
    return made;
  }();
  return all;
}

// One spelling for each block: a triangle starts at its least vertex, and the other vertices than
// outlets, which come in interchangeable pairs, ascend.
Block normalised(Block block) {
  std::vector<int>& vertices = block.vertices;
  if (block.type == BlockType::ii)
    std::rotate(vertices.begin(), std::ranges::min_element(vertices), vertices.end());
  for (auto pair = vertices.begin() + shape_of(block.type).outlets; pair != vertices.end();
       pair += 2) {
    std::sort(pair, pair + 2);
  }
  return block;
}

class BlockSearch {
 public:
  // The entries must lie in −2…2.
  template <typename Square>
  BlockSearch(const Square& a, BlockSet allowed)
      : n_(a.size()), allowed_(allowed), rest_(n_), room_(n_, 2) {
    for (int i = 0; i < n_; ++i) {
      for (int j = 0; j < n_; ++j) {
        for (int k = 0; k < 2 && a(i, j) > k; ++k) rest_.add({i, j}, 1);
      }
    }
  }

  std::vector<Decomposition> run() {
    for (int v = 0; v < n_; ++v) {
      if (!can_be_finished(v)) return {};
    }
    cover_next_arrow();
    std::vector<Decomposition> found(found_.begin(), found_.end());
    std::ranges::stable_sort(found, {}, [](const Decomposition& blocks) { return blocks.size(); });
    return found;
  }

 private:
  // No block gives a vertex more than two arrows either way.
  bool can_be_finished(int v) const {
    return std::max(rest_.degrees(v).out, rest_.degrees(v).in) <= 2 * room_[v];
  }

  std::optional<ArrowEnds> next_arrow() const {
    for (const int room : {1, 2}) {
      for (int v = 0; v < n_; ++v) {
        if (room_[v] != room || rest_.degrees(v) == Degrees{}) continue;
        int u = 0;
        while (rest_(v, u) == 0) ++u;
        return rest_(v, u) > 0 ? ArrowEnds{v, u} : ArrowEnds{u, v};
      }
    }
    return std::nullopt;
  }

  void cover_next_arrow() {
    const auto arrow = next_arrow();
    if (!arrow) {
      Decomposition sorted = blocks_;
      std::sort(sorted.begin(), sorted.end());
      found_.insert(std::move(sorted));
      return;
    }
    std::set<Block> candidates;
    for (const Template& form : templates()) {
      if ((allowed_ & set_of(form.type)) == 0) continue;
      for (const ArrowEnds& ends : form.shape.arrows) {
        Places places;
        places.fill(unplaced);
        if (!fits(form, places, ends.source, arrow->source)) continue;
        places[ends.source] = arrow->source;
        if (!fits(form, places, ends.target, arrow->target)) continue;
        places[ends.target] = arrow->target;
        complete(form, places, candidates);
      }
    }
    for (const Block& block : candidates) try_block(block);
  }

  // The rest may differ from the block only where a second block can make up for it.
  bool fits(const Template& form, const Places& places, int place, int v) const {
    const int room_left = room_[v] - form.room_taken(place);
    if (room_left < 0) return false;
    if (room_left == 0 && rest_.degrees(v) != form.arrows.degrees(place)) return false;
    for (int other = 0; other < form.shape.size; ++other) {
      const int u = places[other];
      if (u == unplaced) continue;
      const int slack = std::min(room_left, room_[u] - form.room_taken(other));
      if (u == v || std::abs(rest_(v, u) - form.arrows(place, other)) > slack) return false;
    }
    return true;
  }

  void complete(const Template& form, Places& places, std::set<Block>& candidates) const {
    const std::span used = std::span(places).first(form.shape.size);
    const auto gap = std::find(used.begin(), used.end(), unplaced);
    if (gap == used.end()) {
      candidates.insert(normalised({form.type, {used.begin(), used.end()}}));
      return;
    }
    for (int v = 0; v < n_; ++v) {
      if (!fits(form, places, static_cast<int>(gap - used.begin()), v)) continue;
      *gap = v;
      complete(form, places, candidates);
      *gap = unplaced;
    }
  }

  void subtract(const Block& block, int times) {
    const Template& form = templates()[static_cast<int>(block.type)];
    for (const auto& [source, target] : form.shape.arrows) {
      rest_.add({block.vertices[source], block.vertices[target]}, -times);
    }
    for (int place = 0; place < form.shape.size; ++place) {
      room_[block.vertices[place]] -= times * form.room_taken(place);
    }
  }

  void try_block(const Block& block) {
    subtract(block, 1);
    if (std::ranges::all_of(block.vertices, [&](int v) { return can_be_finished(v); })) {
      blocks_.push_back(block);
      cover_next_arrow();
      blocks_.pop_back();
    }
    subtract(block, -1);
  }

  int n_;
  BlockSet allowed_;
  Arrows rest_;            // A less the blocks so far
  std::vector<int> room_;  // in how many more blocks a vertex may be an outlet
  Decomposition blocks_;
  std::set<Decomposition> found_;
};

template <typename Square>
std::vector<Decomposition> search(const Square& a, BlockSet allowed) {
  if (t1_violation(a)) return {};
  return BlockSearch(a, allowed).run();
}

std::uint64_t sets_that_include(const Decomposition& blocks) {
  BlockSet used = 0;
  for (const Block& block : blocks) used |= set_of(block.type);
  std::uint64_t sets = 0;
  for (BlockSet set = 0; set <= all_blocks; ++set) {
    if ((used & ~set) == 0) sets |= std::uint64_t{1} << set;
  }
  return sets;
}

}  // namespace

const BlockShape& shape_of(BlockType type) {
  static const std::array<BlockShape, block_types.size()> shapes{{
      {"I", 2, 2, {{0, 1}}},
      {"II", 3, 3, {{0, 1}, {1, 2}, {2, 0}}},
      {"IIIa", 3, 1, {{1, 0}, {2, 0}}},
      {"IIIb", 3, 1, {{0, 1}, {0, 2}}},
      {"IV", 4, 2, {{0, 1}, {1, 2}, {2, 0}, {1, 3}, {3, 0}}},
      {"V", 5, 1, {{0, 1}, {0, 2}, {1, 3}, {1, 4}, {2, 3}, {2, 4}, {3, 0}, {4, 0}}},
  }};
  return shapes[static_cast<int>(type)];
}

std::vector<Decomposition> decompositions(const Matrix& a, BlockSet allowed) {
  return search(a, allowed);
}

std::vector<Decomposition> decompositions(const BigMatrix& a, BlockSet allowed) {
  return search(a, allowed);
}

std::optional<Decomposition> find_decomposition(const Matrix& a) {
  Decomposition whole;
  for (const std::vector<int>& vertices : components_of(a)) {
    const std::vector<Decomposition> found = decompositions(full_subquiver(a, vertices));
    if (found.empty()) return std::nullopt;
    for (Block block : found.front()) {
      for (int& v : block.vertices) v = vertices[v];
      whole.push_back(std::move(block));
    }
  }
  return whole;
}

std::uint64_t decomposing_sets(const Matrix& a) {
  std::uint64_t for_all = sets_that_include({});
  for (const std::vector<int>& vertices : components_of(a)) {
    std::uint64_t sets = 0;
    for (const Decomposition& blocks : decompositions(full_subquiver(a, vertices))) {
      sets |= sets_that_include(blocks);
    }
    for_all &= sets;
  }
  return for_all;
}

}  // namespace shadecat
