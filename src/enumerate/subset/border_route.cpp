// The census's walk visits every class, most of them several times and from several roots. Only a
// matrix that passes the filter gets its canonical form. Its class then belongs to one root: the
// one reached from the basic matrix by always taking away the first of the least vertices.
#include <memory>
#include <set>
#include <vector>

#include "enumerate/census/descent.hpp"
#include "enumerate/census/linear_tests.hpp"
#include "enumerate/census/roots.hpp"
#include "enumerate/subset/route.hpp"

namespace shadecat::subset {
namespace {

using census::Quiver;

constexpr int bordered_size = max_whole_size;

template <int Size>
Matrix root_of(const Matrix& a) {
  if constexpr (Size == census::root_size(bordered_size)) {
    return canonical_form(a).basic;
  } else {
    const Quiver quiver = census::quiver_of(a);
    const census::Entries keys = census::vertex_key(quiver.in_loads, quiver.out_loads);
    const census::Bytes colours = census::colours_of<Size>(quiver);
    const auto rank = [&](int v) { return keys[v] * 256 + colours[v]; };
    int least = 0;
    for (int v = 1; v < Size; ++v) least = rank(v) < rank(least) ? v : least;
    Matrix rest(Size - 1);
    for (int i = 0; i < Size - 1; ++i) {
      for (int j = 0; j < i; ++j) rest.set(i, j, a(i + (i >= least), j + (j >= least)));
    }
    return root_of<Size - 1>(rest);
  }
}

// A unit may have millions of shades, so those seen are remembered in three bits an entry.
using PackedMatrix = std::array<std::uint64_t, 2>;

PackedMatrix pack(const Matrix& a) {
  PackedMatrix packed{};
  for (int i = 0, place = 0; i < bordered_size; ++i) {
    for (int j = 0; j < i; ++j, ++place) packed[place % 2] = packed[place % 2] << 3 | (a(i, j) + 2);
  }
  return packed;
}

class Lister {
 public:
  Lister(const Screen& screen, const census::BorderTable& table, const Matrix& root,
         const ShadeVisitor& visit)
      : screen_(screen),
        tests_parts_(screen.tests_parts(Growth::by_vertices)),
        table_(table),
        root_(root),
        visit_(visit) {}

  // A parent has too few children that are shadows for the slower tests to pay.
  template <int Size>
  bool admits(const Quiver& part) const {
    if (screen_.demands_ps4_and_ps5() && !census::is_essential<Size>(part)) return false;
    if (part.arrows() > screen_.range(arrows_range).most) return false;
    return !tests_parts_ || (Size == bordered_size - 1 && screen_.demands(shadow_flag)) ||
           admits_part(part, Size);
  }

  void take_children(const Quiver& parent, const Pfaffians& pfaffians,
                     const census::BorderSet& borders, std::int64_t weight) {
    tests_.prepare<bordered_size - 1>(pfaffians);
    const census::LanePattern wanted =
        screen_.demands(shadow_flag) ? tests_.may_be_shadow() : census::LanePattern();
    std::uint16_t* end = children_.data();
    borders.for_each([&](int index) {
      *end = index;
      end += wanted.matches(tests_.lanes(table_.sides(index)));
    });
    for (const std::uint16_t* index = children_.data(); index != end; ++index) {
      const census::Lanes lanes = tests_.lanes(table_.sides(*index));
      if (!screen_.range(nullity_range).holds(tests_.nullity(lanes))) continue;
      if (screen_.demands(shadow_flag) && !tests_.is_shadow(lanes)) continue;
      Quiver child;
      census::add_border<bordered_size - 1>(parent, table_.border(*index), child);
      if (screen_.demands_ps4_and_ps5() && !census::is_essential<bordered_size>(child)) continue;
      if (!screen_.range(arrows_range).holds(child.arrows())) continue;
      const census::Bytes colours = census::colours_of<bordered_size>(child);
      const int ties = census::count_least<bordered_size>(child, colours);
      if (ties == 0) continue;
      if (screen_.demands(self_opposite_flag) && !census::may_be_symmetric<bordered_size>(colours))
        continue;
      take(child.matrix(bordered_size), ties == 1 && weight == weight_without_ties);
    }
  }

 private:
  static constexpr std::int64_t weight_without_ties = census::ties_multiple * census::ties_multiple;
  static_assert(census::root_size(bordered_size) + 2 == bordered_size - 1);

  [[gnu::noinline]] bool admits_part(const Quiver& part, int size) const {
    return screen_.admits_part(part.matrix(size), Growth::by_vertices);
  }

  [[gnu::noinline]] void take(const Matrix& a, bool has_one_root) {
    if (!screen_.admits(a)) return;
    const CanonicalForm form = canonical_form(a);
    if (!screen_.admits(form.symmetry) ||
        !(has_one_root || root_of<bordered_size>(form.basic) == root_))
      return;
    if (seen_.insert(pack(form.basic)).second) visit_(form.basic, form.symmetry);
  }

  const Screen& screen_;
  const bool tests_parts_;
  const census::BorderTable& table_;
  const Matrix& root_;
  const ShadeVisitor& visit_;
  census::LinearTests tests_;
  std::array<std::uint16_t, 64 * census::BorderSet::max_words> children_{};
  std::set<PackedMatrix> seen_;
};

}  // namespace

SubsetPlan route_by_borders(const Screen& screen) {
  const auto tables = std::make_shared<const census::Tables>(
      census::border_tables(bordered_size, {screen.degree(), screen.allows_doubles()}));
  const auto roots = std::make_shared<const std::vector<census::Root>>(census::list_roots(*tables));
  const auto list = [screen, tables, roots](std::int64_t unit, const ShadeVisitor& visit) {
    const Matrix& root = roots->at(unit).matrix;
    Lister lister(screen, tables->back(), root, visit);
    if (!lister.admits<census::root_size(bordered_size)>(census::quiver_of(root))) return;
    census::descend_from<bordered_size>(root, *tables, lister, census::best_instructions());
  };
  return {std::ssize(*roots), list};
}

}  // namespace shadecat::subset
