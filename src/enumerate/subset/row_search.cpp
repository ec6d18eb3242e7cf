#include "enumerate/subset/row_search.hpp"

#include <algorithm>

#include "math/lanes.hpp"

namespace shadecat::subset {
namespace {

constexpr const Property& connected_flag = property_named("connected");

constexpr int no_row = max_catalogue_size;
// So few of their choices lead to a shade that testing them only then is faster.
constexpr int lazy_rows = 4;

int entry_of(const Row& row, int j) {
  return (row.targets.vertices >> j & 1) * row.targets.multiplicity -
         (row.sources.vertices >> j & 1) * row.sources.multiplicity;
}

int kind_with(int kind, Side side) {
  return side.multiplicity == 2 ? Loads::double_kind : kind + side.arrows;
}

// A vertex with a greater rank gives a lesser first row.
int first_row_rank(int in, int out) {
  constexpr std::array<int, Loads::kinds> lateness{0, 1, 3, 4, 5, 2};  // "1" < "2" < "1 1"
  return in * Loads::kinds - lateness[out];
}

// Columns that agree so far can be swapped, so in a basic matrix the sources come first in their
// cells, and the targets last. Lists the sides with at most `room` single arrows that keep to that:
// A cell's part may begin with the vertices of `ends`. Only a side that fits is extended.
template <bool Ascending, typename Fits>
void list_sides(unsigned open, unsigned ends, unsigned doubles, int room, std::vector<Side>& sides,
                Fits fits) {
  sides.clear();
  sides.emplace_back();
  for (std::size_t i = 0; i < sides.size() && sides[i].arrows < room; ++i) {
    const Side side = sides[i];
    const unsigned set = side.vertices;
    const unsigned next = Ascending ? (ends | set << 1) & ~0U << std::bit_width(set)
                                    : (ends | set >> 1) & ((set & -set) - 1);
    for (unsigned rest = next & open; rest != 0; rest &= rest - 1) {
      Side& longer = sides.emplace_back(side);
      longer.vertices |= rest & -rest;
      ++longer.arrows;
      if (fits(longer)) continue;
      sides.pop_back();
      if (i == 0) open &= ~(rest & -rest);
    }
  }
  for (unsigned rest = doubles & ends; rest != 0; rest &= rest - 1) {
    const Side side{static_cast<std::uint16_t>(rest & -rest), 2, 2};
    if (fits(side)) sides.push_back(side);
  }
}

}  // namespace

RowSearch::RowSearch(const Screen& screen)
    : screen_(screen),
      n_(screen.size()),
      tests_parts_(screen.tests_parts(Growth::by_arrows)),
      needs_pfaffian_(n_ % 2 == 0 && !screen_.demands(shadow_flag)),
      a_(n_),
      beaten_row_(no_row),
      rivals_(a_),
      expansion_(needs_pfaffian_ ? n_ : 0) {
  levels_[0].cone.open(n_);
}

void RowSearch::list_shades(Prefix prefix, const ShadeVisitor& visit) {
  forced_ = prefix;
  visit_shade_ = &visit;
  visit_prefix_ = nullptr;
  eager_rows_ = n_ - lazy_rows;
  descend(0);
}

void RowSearch::extend(Prefix prefix, const PrefixVisitor& visit, const Select& select) {
  forced_ = prefix;
  visit_prefix_ = &visit;
  select_ = &select;
  eager_rows_ = n_;
  descend(0);
}

template <typename Visit>
void RowSearch::for_each_row(int r, Visit visit) {
  if (r == 0) limit_by_first_row(Loads::double_kind, 0);
  if (weight_limit_ == 0) return;
  Level& level = levels_[r];
  const unsigned later = after(r);
  const int in = level.in.kind(r);
  const int out = level.out.kind(r);
  const unsigned doubles = allows_doubles_ ? later : 0;
  const bool tests_arrows = screen_.tests_arrows();
  if (tests_arrows) write_only_rows(r);
  const auto fits = [&](const Side& side, int sign) {
    if (!tests_arrows) return true;
    ++sides_tested_;
    return screen_.admits_arrows(a_, r, side.vertices, sign * side.multiplicity);
  };
  list_sides<true>(later & ~level.out.at_least(weight_limit_), level.cell_starts | 2U << r,
                   in == 0 ? doubles & ~level.out.at_least(1) : 0, weight_limit_ - in,
                   level.sources, [&](const Side& side) { return fits(side, -1); });
  list_sides<false>(later & ~level.in.at_least(weight_limit_),
                    level.cell_starts >> 1 | 1U << (n_ - 1),
                    out == 0 ? doubles & ~level.in.at_least(1) : 0, weight_limit_ - out,
                    level.targets, [&](const Side& side) { return fits(side, 1); });
  for (const Side sources : level.sources) {
    const auto& allows_out = allows_kinds_[kind_with(in, sources)];
    for (const Side targets : level.targets) {
      if ((sources.vertices & targets.vertices) != 0 || !allows_out[kind_with(out, targets)])
        continue;
      if (!visit(Row{sources, targets})) return;
    }
  }
}

void RowSearch::descend(int r) {
  if (r < std::ssize(forced_)) return try_row(r, forced_[r]);
  if (visit_prefix_ != nullptr && r > std::ssize(forced_))
    return (*visit_prefix_)({rows_.data(), rows_.data() + r});
  // The first row changes the limits by which rows are listed.
  if (visit_prefix_ != nullptr || r == 0) {
    std::vector<Row> rows;
    for_each_row(r, [&](const Row& row) {
      if (r > 0 || row.sources.arrows > 0) rows.push_back(row);
      return true;
    });
    if (visit_prefix_ != nullptr && *select_) (*select_)(rows);
    for (const Row& row : rows) try_row(r, row);
    return;
  }
  for_each_row(r, [&](const Row& row) {
    try_row(r, row);
    return beaten_row_ == no_row;
  });
}

// No vertex may give a lesser first row, with either sign.
void RowSearch::limit_by_first_row(int first_in, int first_out) {
  weight_limit_ = std::min(screen_.degree(), first_in);
  allows_doubles_ = screen_.allows_doubles() && first_in == Loads::double_kind;
  for (int in = 0; in < Loads::kinds; ++in) {
    for (int out = 0; out < Loads::kinds; ++out) {
      const bool has_ps2 = (in == 0) == (out == 0);
      const bool fails_ps4 = in == Loads::double_kind && out == Loads::double_kind;
      allows_kinds_[in][out] = has_ps2 && !(fails_ps4 && screen_.demands(ps4_flag)) &&
                               !(in == 0 && screen_.demands(connected_flag)) &&
                               std::max(first_row_rank(in, out), first_row_rank(out, in)) <=
                                   first_row_rank(first_in, first_out);
    }
  }
}

inline void RowSearch::try_row(int r, const Row& row) {
  if (screen_.demands(shadow_flag) && !levels_[r].cone.admits(row)) return;
  ++rows_tried_;
  if (place_row(r, row)) r == n_ - 2 ? finish_matrix() : descend(r + 1);
  if (admitted_rows_ > r) {
    admitted_rows_ = r;
    rivals_.shrink_to(levels_[r].known_rivals);
  }
  if (beaten_row_ == r) beaten_row_ = no_row;
}

// Prepares the next level. False if no shade of the subset has these rows.
inline bool RowSearch::place_row(int r, const Row& row) {
  if (r == 0) limit_by_first_row(kind_with(0, row.sources), kind_with(0, row.targets));
  const Level& level = levels_[r];
  Level& next = levels_[r + 1];
  next.in = level.in;
  next.out = level.out;
  next.in.add(row.targets);
  next.out.add(row.sources);
  next.arrows = level.arrows + row.sources.arrows + row.targets.arrows;
  rows_[r] = row;
  written_rows_ = std::min(written_rows_, r);
  const unsigned later = after(r);
  const unsigned sources = row.sources.vertices;
  const unsigned targets = row.targets.vertices;
  next.cell_starts = level.cell_starts |
                     (((sources ^ sources << 1) | (targets ^ targets << 1)) & later & later << 1);
  const unsigned have_sources = next.in.at_least(1) & later;
  const unsigned have_targets = next.out.at_least(1) & later;
  if (!can_serve(r, have_targets & ~have_sources, have_sources & ~have_targets)) return false;
  const std::int64_t least_arrows = screen_.range(arrows_range).least;
  if (next.arrows < least_arrows && most_arrows(r) < least_arrows) return false;
  if (screen_.demands(ps5_flag) && allows_doubles_ && !keeps_ps5(r)) return false;
  if (r == n_ - 2) return true;
  if (r < eager_rows_ && !admit_rows(r + 1)) return false;
  if (screen_.demands(shadow_flag)) {
    next.cone.cut(level.cone, row);
    if (!can_serve(r, next.cone.needing_sources(), next.cone.needing_targets())) return false;
  }
  if (tests_parts_) {
    write_only_rows(r + 1);
    if (!screen_.admits_part(a_, Growth::by_arrows)) return false;
  }
  if (needs_pfaffian_ && r < n_ - 3) {
    write_rows(r + 1);
    expansion_.expand(a_, r);
  }
  return true;
}

// Whether the rows after r have room for the arrows that these vertices lack.
inline bool RowSearch::can_serve(int r, unsigned needing_sources, unsigned needing_targets) const {
  const Level& next = levels_[r + 1];
  const unsigned later = after(r);
  const unsigned takers = later & ~next.in.at_least(weight_limit_);
  const unsigned senders = later & ~next.out.at_least(weight_limit_);
  const auto lacks_partner = [](unsigned needy, unsigned partners) {
    return needy != 0 && (partners & (partners - 1)) == 0 &&
           (partners == 0 || (partners & needy) != 0);
  };
  return ((needing_sources & ~takers) | (needing_targets & ~senders)) == 0 &&
         !lacks_partner(needing_sources, senders) && !lacks_partner(needing_targets, takers) &&
         next.arrows + std::max(set_sizes[needing_sources], set_sizes[needing_targets]) <=
             screen_.range(arrows_range).most;
}

// If the vertices after r all get as many arrows as they have room for.
int RowSearch::most_arrows(int r) const {
  const Level& next = levels_[r + 1];
  int room_in = 0;
  int room_out = 0;
  for (int weight = 1; weight <= weight_limit_; ++weight) {
    room_in += set_sizes[after(r) & ~next.in.at_least(weight)];
    room_out += set_sizes[after(r) & ~next.out.at_least(weight)];
  }
  return next.arrows + std::min(room_in, room_out);
}

// For i ⇒ j: a single arrow j → k needs k → i, and a single arrow k → i needs j → k.
bool RowSearch::keeps_ps5(int r) {
  write_rows(r + 1);
  const int known = r == n_ - 2 ? n_ : r + 1;
  for (int row = 0; row <= r; ++row) {
    for (const Side side : {rows_[row].sources, rows_[row].targets}) {
      if (side.multiplicity == 1) continue;
      const int other = std::countr_zero(side.vertices);
      const int i = a_(row, other) > 0 ? row : other;
      const int j = row + other - i;
      for (int k = 0; k < (other < known ? n_ : known); ++k) {
        if ((a_(j, k) == 1 && a_(k, i) <= 0) || (a_(k, i) == 1 && a_(j, k) <= 0)) return false;
      }
    }
  }
  return true;
}

// Leaves no arrows among the later vertices.
void RowSearch::write_only_rows(int end) {
  write_rows(end);
  written_rows_ = end;
  for (int i = end; i < n_; ++i) {
    for (int j = i + 1; j < n_; ++j) a_.set(i, j, 0);
  }
}

void RowSearch::write_rows(int end) {
  for (; written_rows_ < end; ++written_rows_) {
    const int r = written_rows_;
    const Row row = rows_[r];
    for (int j = r + 1; j < n_; ++j) a_.set(r, j, entry_of(row, j));
  }
}

bool RowSearch::admit_rows(int end) {
  write_rows(end);
  while (admitted_rows_ < end) {
    const int r = admitted_rows_++;
    levels_[r].known_rivals = rivals_.size();
    if (!rivals_.admit_row(r, levels_[r].cell_starts)) {
      beaten_row_ = r;
      return false;
    }
  }
  return true;
}

// The last row needs no test for PS3: A is skew-symmetric, so x·A·x = 0.
void RowSearch::finish_matrix() {
  const int last = n_ - 1;
  const Level& level = levels_[last];
  if (!allows_kinds_[level.in.kind(last)][level.out.kind(last)]) return;
  if (!screen_.range(arrows_range).holds(level.arrows)) return;
  if (needs_pfaffian_ &&
      expansion_.pfaffian(entry_of(rows_[last - 2], last - 1), entry_of(rows_[last - 2], last),
                          entry_of(rows_[last - 1], last)) != 0) {
    return;
  }
  if (!admit_rows(last - 1)) return;
  write_rows(last);
  std::array<unsigned, max_catalogue_size> cell_starts{};
  cell_starts[last - 1] = levels_[last - 1].cell_starts;
  const std::optional<Symmetry> symmetry = rivals_.admit_rest(last - 1, cell_starts.data());
  if (symmetry && screen_.admits(*symmetry)) (*visit_shade_)(a_, *symmetry);
}

}  // namespace shadecat::subset
