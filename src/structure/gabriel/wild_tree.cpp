#include "structure/gabriel/wild_tree.hpp"

#include <array>
#include <bit>

namespace shadecat {
namespace {

class TreeSearch {
 public:
  explicit TreeSearch(const ArrowSets& q) : q_(q), ends_{q.targets.data(), q.sources.data()} {}

  // The last vertices come first, as a growing quiver gets its wild trees near them.
  bool run() {
    for (int centre = q_.size - 1; centre >= 0; --centre) {
      const int degree = q_.targets[centre].degree() + q_.sources[centre].degree();
      size_ = 0;
      push(centre);
      if ((degree >= 3 && has_three_arms()) || (degree >= 5 && has_leaves(5))) return true;
    }
    return false;
  }

  // After a success.
  WildTree tree() const {
    WildTree found;
    for (int t = 0; t < size_; ++t) {
      found.over.push_back(nodes_[t].over);
      for (int s = 0; s < t; ++s) {
        if ((nodes_[s].next[forward] >> t & 1) != 0) found.edges.push_back({s, t});
        if ((nodes_[t].next[forward] >> s & 1) != 0) found.edges.push_back({t, s});
      }
    }
    for (auto edge = found.edges.begin(); edge != found.edges.end(); ++edge) {
      for (auto earlier = found.edges.begin(); earlier != edge; ++earlier) {
        const bool is_parallel = found.over[earlier->source] == found.over[edge->source] &&
                                 found.over[earlier->target] == found.over[edge->target];
        const bool meets = earlier->source == edge->source || earlier->target == edge->target;
        if (is_parallel && meets) edge->copy = 1 - earlier->copy;
      }
    }
    return found;
  }

 private:
  enum Way { forward, backward };
  enum Place { centre_place, inner_place, arm_of_two, arm_of_one };

  struct Node {
    int over;
    std::array<FarEnds, 2> unused;  // each way, the arrows of Q that no edge here lies over
    std::array<unsigned, 2> next;   // each way, the neighbours in the tree
  };

  void push(int v) { nodes_[size_++] = {v, {ends_[forward][v], ends_[backward][v]}, {}}; }

  // The vertices of Q at which a path that leaves t this way would be closable: the far ends of the
  // arrows that lead, that same way, to a vertex behind t.
  std::uint64_t closing(int t, int way) const {
    std::uint64_t vertices = 0;
    for (unsigned rest = nodes_[t].next[1 - way]; rest != 0; rest &= rest - 1) {
      const int behind = std::countr_zero(rest);
      vertices |= ends_[1 - way][nodes_[behind].over].any | closing(behind, way);
    }
    return vertices;
  }

  // Whether `then` holds with some new leaf at t. If so, the leaf stays.
  template <typename Then>
  bool grow(int t, Then then) {
    for (const int way : {forward, backward}) {
      Node& node = nodes_[t];
      if (node.unused[way].any == 0) continue;
      const Node before = node;
      for (auto rest = node.unused[way].any & ~closing(t, way); rest != 0; rest &= rest - 1) {
        const int leaf = size_;
        push(std::countr_zero(rest));
        node.unused[way].remove(nodes_[leaf].over);
        node.next[way] |= 1U << leaf;
        nodes_[leaf].unused[1 - way].remove(node.over);
        nodes_[leaf].next[1 - way] = 1U << t;
        if (then()) return true;
        --size_;
        node = before;
      }
    }
    return false;
  }

  bool can_grow(int t) {
    return grow(t, [] { return true; });
  }

  bool has_leaves(int count) {
    return count == 0 || grow(centre_place, [&] { return has_leaves(count - 1); });
  }

  bool has_three_arms() {
    return grow(centre_place, [&] {
      return grow(inner_place,
                  [&] { return grow(centre_place, [&] { return third_arm(centre_place, 1); }); });
    });
  }

  // Lays edge k of the third arm, and goes on by the table in the header.
  bool third_arm(int tip, int k) {
    return grow(tip, [&] {
      return k == 6 || can_grow(tip) || (k == 3 && can_grow(arm_of_one)) ||
             (k == 4 && can_grow(arm_of_two)) || third_arm(size_ - 1, k + 1);
    });
  }

  const ArrowSets& q_;
  std::array<const FarEnds*, 2> ends_;
  std::array<Node, 10> nodes_;
  int size_ = 0;
};

}  // namespace

std::optional<WildTree> find_wild_tree(const ArrowSets& q) {
  TreeSearch search(q);
  return search.run() ? std::optional(search.tree()) : std::nullopt;
}

bool has_wild_tree(const ArrowSets& q) { return TreeSearch(q).run(); }

}  // namespace shadecat
