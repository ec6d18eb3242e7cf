// Lists the candidates of a size vertex by vertex, without going through their shadows.
//
// A new vertex comes with all its arrows to and from the earlier ones, and its loops: its column.
// So every stage is a full subquiver of what it grows into.
//
// Each class is made once. The rank of a vertex is its greater degree, its lesser degree, its loops
// and its 2-cycles, compared in that order. Of the numberings and both orientations that start at a
// vertex of the greatest rank, the leading one has the greatest sequence of columns. That is a
// breadth-first order, or a later vertex with a greater column could take an earlier place. So once
// a new vertex has its first neighbour at v, the vertices before v are closed: they get no further
// arrow. A stage is dropped in these cases, none of which can befall a leading candidate.
//
// - It has a wild tree. A path is closable in a full subquiver iff it is in the whole, so the tree
//   stays. This covers being separated-tame, which is to have no wild tree without a directed path.
// - No x > 0 has growth at its closed vertices, whose rows of R and of A are final.
// - The last column leaves a source or a sink, at which growth fails.
// - Vertex 0 is closed, and another has a greater rank. Ranks never fall.
// - A renumbering has greater columns, and starts at vertex 0, or at one whose rank has reached
//   that of the closed vertex 0. With the later vertices left in place, it beats the whole too.
#pragma once

#include <cstdint>
#include <functional>

#include "math/arrow_matrix.hpp"

namespace shadecat {

// Raise it whenever the units change: checkpoints and shards refer to them by number.
constexpr int gabriel_version = 1;

// Extrapolated from small sizes. No result depends on it.
double estimate_candidates(int n);

class GabrielPlan {
 public:
  // Throws an InputError unless the size is from 1 to max_key_size.
  explicit GabrielPlan(int n);

  std::int64_t unit_count() const { return std::ssize(roots_); }

  // Each candidate is in one unit, once, in its basic form. Neither the units nor the candidates of
  // one come in key order. Safe to call from several threads.
  void for_each_candidate(std::int64_t unit,
                          const std::function<void(const ArrowMatrix&)>& visit) const;

 private:
  int n_;
  std::vector<std::vector<std::uint64_t>> roots_;  // the first columns of each unit
};

}  // namespace shadecat
