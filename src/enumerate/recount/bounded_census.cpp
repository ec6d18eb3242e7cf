#include "enumerate/recount/bounded_census.hpp"

#include <map>
#include <optional>
#include <utility>

#include "enumerate/census/descent.hpp"
#include "enumerate/recount/growing_quiver.hpp"
#include "enumerate/recount/sparse_pfaffians.hpp"
#include "math/lanes.hpp"
#include "support/checked.hpp"

namespace shadecat::recount {
namespace {

// The arrows one way between a new vertex and the old ones.
struct Side {
  Entries arrows{};
  unsigned vertices = 0;
  int neighbours = 0;
  int load = 0;
};

// The sides that reach all of `needed` and otherwise only `open` vertices, by single arrows, or
// else one of `free` by a double arrow; those with fewer neighbours first. Only a fitting side
// grows.
template <typename Fits>
void list_sides(unsigned needed, unsigned open, unsigned free, int most, std::vector<Side>& sides,
                Fits fits) {
  const auto lane = [](unsigned set) {
    return lane_numbers == static_cast<std::int8_t>(std::countr_zero(set));
  };
  sides.clear();
  if (set_sizes[needed] > most) return;
  Side least{{}, needed, set_sizes[needed], set_sizes[needed]};
  for (unsigned rest = needed; rest != 0; rest &= rest - 1) least.arrows -= lane(rest);
  sides.push_back(least);
  for (unsigned rest = most > 0 ? free : 0; rest != 0; rest &= rest - 1) {
    if ((needed & ~(rest & -rest)) == 0)
      sides.push_back({lane(rest) & 2, rest & -rest, 1, census::double_load});
  }
  for (std::size_t i = 0; i < sides.size() && sides[i].neighbours < most; ++i) {
    const Side side = sides[i];
    if (side.load == census::double_load) continue;
    const unsigned later = ~0U << std::bit_width(side.vertices & ~needed);
    for (unsigned rest = open & ~needed & later; rest != 0; rest &= rest - 1) {
      const unsigned vertices = side.vertices | (rest & -rest);
      if (fits(vertices)) {
        sides.push_back({side.arrows - lane(rest), vertices, side.neighbours + 1, side.load + 1});
      } else if (i == 0) {
        open &= ~(rest & -rest);
      }
    }
  }
}

class Walk {
 public:
  explicit Walk(const subset::Screen& screen)
      : screen_(screen),
        n_(screen.size()),
        tests_parts_(screen.tests_parts(subset::Growth::by_vertices)),
        tests_shades_(screen.tests_shades() || screen.tests_symmetry()),
        pfaffians_(n_) {}

  // Visits (child, ties) for the children of a size below n whose last vertex is least.
  template <typename Visit>
  void for_each_part(const GrowingQuiver& parent, Visit visit) {
    GrowingQuiver child;
    for_each_border(parent, [&](const Side& senders, const Side& takers) {
      if (!can_be_mended(parent, senders, takers)) return;
      child.grow(parent, takers.arrows - senders.arrows, senders.load, takers.load);
      if (!is_within_limits(child)) return;
      const int ties = child.count_least();
      if (ties == 0) return;
      if (!tests_parts_ || screen_.admits_part(child.matrix(), subset::Growth::by_vertices))
        visit(child, ties);
    });
  }

  mpq_class count(const Matrix& root) {
    const GrowingQuiver quiver(root);
    for (int v = 0; v < quiver.size; ++v) pfaffians_.set_vertex(v, quiver.quiver.rows[v]);
    descend(quiver, 1);
    mpq_class sum;
    for (const auto& [ties, symmetries] : symmetries_by_ties_) sum += mpq_class(symmetries) / ties;
    return sum;
  }

 private:
  struct Ends {
    unsigned sources;
    unsigned sinks;
    unsigned isolated;
  };

  static Ends ends_of(const GrowingQuiver& q) {
    const unsigned no_in = set_of_lanes((q.quiver.in_loads == 0) & q.is_vertex());
    const unsigned no_out = set_of_lanes((q.quiver.out_loads == 0) & q.is_vertex());
    return {no_in & ~no_out, no_out & ~no_in, no_in & no_out};
  }

  // The borders that give the new vertex fewest neighbours, and the full size PS2.
  template <typename Visit>
  void for_each_border(const GrowingQuiver& parent, Visit visit) {
    int fewest = 0;
    unsigned poorest = 0;
    while (parent.size > 0 &&
           (poorest = set_of_lanes((parent.neighbours == static_cast<std::int8_t>(fewest)) &
                                   parent.is_vertex())) == 0)
      ++fewest;
    const bool is_last = parent.size == n_ - 1;
    const Ends ends = ends_[parent.size] = ends_of(parent);
    const unsigned usable = ((1U << parent.size) - 1) & ~(is_last ? ends.isolated : 0);
    std::optional<Matrix> part;
    if (screen_.tests_arrows()) part.emplace(parent.matrix()).grow();
    // The other side of the last vertex has an arrow too, and reaches all of `opposite`.
    const auto list = [&](Entries loads, unsigned needed, unsigned opposite, int sign,
                          std::vector<Side>& sides) {
      const int others = is_last ? std::max<int>(set_sizes[opposite], 1) : 0;
      list_sides(is_last ? needed : 0,
                 usable & set_of_lanes(loads < static_cast<std::int8_t>(screen_.degree())),
                 screen_.allows_doubles() ? usable & set_of_lanes(loads == 0) : 0,
                 std::min(screen_.degree(), fewest + 1 - others), sides, [&](unsigned set) {
                   return !part || screen_.admits_arrows(*part, parent.size, set, sign);
                 });
    };
    auto& [all_senders, all_takers] = sides_[parent.size];
    list(parent.quiver.out_loads, ends.sinks, ends.sources, -1, all_senders);
    list(parent.quiver.in_loads, ends.sources, ends.sinks, 1, all_takers);
    for (const Side& senders : all_senders) {
      for (const Side& takers : all_takers) {
        const int excess = senders.neighbours + takers.neighbours - fewest;
        if (excess > 1) break;
        const bool lifts_poorest = (poorest & ~(senders.vertices | takers.vertices)) == 0;
        if ((senders.vertices & takers.vertices) != 0 || (excess == 1 && !lifts_poorest) ||
            (is_last && (senders.load == 0) != (takers.load == 0))) {
          continue;
        }
        visit(senders, takers);
      }
    }
  }

  // Whether the vertices still to come can reach all of the child's sources and sinks. The very
  // last has at most one neighbour more than the child's own last vertex.
  bool can_be_mended(const GrowingQuiver& parent, const Side& senders, const Side& takers) const {
    const Ends& ends = ends_[parent.size];
    const int sources =
        set_sizes[(ends.sources & ~takers.vertices) | (ends.isolated & senders.vertices)] +
        static_cast<int>(senders.load == 0 && takers.load != 0);
    const int sinks =
        set_sizes[(ends.sinks & ~senders.vertices) | (ends.isolated & takers.vertices)] +
        static_cast<int>(takers.load == 0 && senders.load != 0);
    const int to_come = n_ - parent.size - 1;
    const int arrows = parent.arrows + senders.neighbours + takers.neighbours + sources + sinks;
    return std::max(sources, sinks) <= to_come * screen_.degree() &&
           arrows <= screen_.range(arrows_range).most &&
           (to_come > 1 || sources + sinks <= senders.neighbours + takers.neighbours + 1);
  }

  bool is_within_limits(const GrowingQuiver& q) const {
    const Range& arrows = screen_.range(arrows_range);
    return q.arrows <= arrows.most &&
           q.arrows + 2 * screen_.degree() * (n_ - q.size) >= arrows.least &&
           (!screen_.demands_ps4_and_ps5() || census::is_essential<max_catalogue_size>(q.quiver));
  }

  // `ties` is the product of the ties on the way, at most 12!.
  void descend(const GrowingQuiver& parent, std::int64_t ties) {
    if (parent.size == n_ - 1) return count_children(parent, ties);
    for_each_part(parent, [&](const GrowingQuiver& child, int new_ties) {
      pfaffians_.set_vertex(parent.size, child.quiver.rows[parent.size]);
      descend(child, ties * new_ties);
    });
  }

  void count_children(const GrowingQuiver& parent, std::int64_t ties) {
    for_each_border(parent, [&](const Side& senders, const Side& takers) {
      const Entries row = takers.arrows - senders.arrows;
      pfaffians_.set_vertex(parent.size, row);
      if (!pfaffians_.is_singular()) return;
      shade_.grow(parent, row, senders.load, takers.load);
      if (!is_within_limits(shade_)) return;
      const int new_ties = shade_.count_least();
      if (new_ties == 0 || (screen_.demands(shadow_flag) && !pfaffians_.is_shadow(shade_.quiver)))
        return;
      if (tests_shades_ && !passes_filter(shade_.matrix())) return;
      std::int64_t& sum = symmetries_by_ties_[ties * new_ties];
      sum = checked_add(sum, shade_.count_symmetries());
    });
  }

  bool passes_filter(const Matrix& a) const {
    return screen_.admits(a) &&
           (!screen_.tests_symmetry() || screen_.admits(canonical_form(a).symmetry));
  }

  const subset::Screen& screen_;
  const int n_;
  const bool tests_parts_;
  const bool tests_shades_;
  SparsePfaffians pfaffians_;
  GrowingQuiver shade_;
  // By the size of the parent.
  std::array<Ends, max_catalogue_size> ends_{};
  std::array<std::array<std::vector<Side>, 2>, max_catalogue_size> sides_;
  std::map<std::int64_t, std::int64_t> symmetries_by_ties_;
};

}  // namespace

BoundedCensus::BoundedCensus(subset::Screen screen) : screen_(std::move(screen)) {
  // Larger roots take longer to list, but have fewer symmetries to repeat the work.
  const std::size_t enough_roots = screen_.size() > 10 && screen_.is_sparse() ? 12'000 : 5000;
  Walk walk(screen_);
  census::Classes classes{{Matrix(), 2}};
  for (int size = 0; size < screen_.size() - 2 && classes.size() < enough_roots; ++size) {
    census::Classes children;
    for (const auto& entry : classes) {
      walk.for_each_part(GrowingQuiver(entry.first), [&](const GrowingQuiver& child, int /*ties*/) {
        const CanonicalForm form = canonical_form(child.matrix());
        children.emplace(form.basic, form.symmetry.signed_order());
      });
    }
    classes = std::move(children);
  }
  roots_ = census::as_roots(classes);
}

mpq_class BoundedCensus::count(std::int64_t unit) const {
  const census::Root& root = roots_.at(unit);
  return Walk(screen_).count(root.matrix) / root.symmetries;
}

}  // namespace shadecat::recount
