// A tree in Q is a tree with directed edges and a map to Q, such that no two edges with a common
// start, or a common end, lie over the same arrow, and no directed path from i to k of length 2 or
// more has an arrow k → i in Q. It is wild if its graph is neither Dynkin nor Euclidean.
//
// A subtree of a tree in Q is one too, so only the nine minimal wild trees are looked for. But for
// the star with five arms, each has a centre with arms of 1 and 2 edges, and a third arm of k:
//
//   k = 1 to 5, and a fork before its last edge    D̃₄ to D̃₈ with a leaf prolonged
//   k = 3, and the arm of 1 prolonged              the star (2, 2, 3)
//   k = 4, and the arm of 2 prolonged              the star (1, 3, 4)
//   k = 6                                          the star (1, 2, 6)
#pragma once

#include <optional>
#include <vector>

#include "structure/gabriel/arrow_sets.hpp"

namespace shadecat {

struct TreeEdge {
  int source = 0;  // both are vertices of the tree
  int target = 0;
  int copy = 0;  // which of the parallel arrows it lies over, from 0

  bool operator==(const TreeEdge&) const = default;
};

// Vertex 0 is the centre, and edge k joins vertex k + 1 to an earlier one.
struct WildTree {
  std::vector<int> over;  // the vertex of Q under each vertex of the tree
  std::vector<TreeEdge> edges;

  bool operator==(const WildTree&) const = default;
};

// A minimal one, of at most 10 vertices.
std::optional<WildTree> find_wild_tree(const ArrowSets& q);
bool has_wild_tree(const ArrowSets& q);

}  // namespace shadecat
