#include "enumerate/gabriel/search.hpp"

#include <algorithm>
#include <cmath>

#include "structure/gabriel/growth_system.hpp"
#include "structure/gabriel/key.hpp"
#include "structure/gabriel/wild_tree.hpp"
#include "support/errors.hpp"

namespace shadecat {
namespace {

// Four bits for each earlier vertex u, the first highest, then four for the loops. Those for u are
// 3 · (arrows from u) + (arrows to u).
using Column = std::uint64_t;
using Columns = std::vector<Column>;
using Codes = std::array<Column, max_key_size>;

// Whether there is room for that many parallel arrows to a new neighbour, by T1 to T3.
bool has_room(const FarEnds& ends, int count) {
  if (count == 0) return true;
  return count == 2 ? ends.any == 0 : ends.twice == 0 && ends.degree() < 4;
}

class QuiverSearch {
 public:
  // Reports the stages with `depth` vertices on the way to n, which are candidates if that is n.
  QuiverSearch(int n, int depth, std::function<void(const QuiverSearch&)> report)
      : n_(n),
        depth_(depth),
        report_(std::move(report)),
        systems_(n + 1, GrowthSystem<std::int64_t>(n)) {}

  void run(const Columns& root) {
    for (const Column column : root) {
      const int v = q_.size++;
      for (int u = 0; u < v; ++u) link(u, v, digit(column, v, u), &ArrowSets::add);
      link(v, v, digit(column, v, v), &ArrowSets::add);
      columns_.push_back(column);
    }
    extend();
  }

  const Columns& columns() const { return columns_; }

  ArrowMatrix quiver() const {
    ArrowMatrix r(q_.size);
    for (int i = 0; i < q_.size; ++i) {
      for (int j = 0; j < q_.size; ++j) r(i, j) = q_.targets[i].count(j);
    }
    return r;
  }

 private:
  static int digit(Column column, int v, int u) { return column >> 4 * (v - u) & 15; }

  void link(int u, int v, int code, void (ArrowSets::*change)(int, int)) {
    for (int copy = 0; copy < code / 3; ++copy) (q_.*change)(u, v);
    for (int copy = 0; copy < code % 3; ++copy) (q_.*change)(v, u);
  }

  int rank(int v) const {
    const int out = q_.targets[v].degree();
    const int in = q_.sources[v].degree();
    return std::max(in, out) << 12 | std::min(in, out) << 8 | q_.targets[v].count(v) << 4 |
           size_of_small_set(q_.targets[v].any & q_.sources[v].any);
  }

  bool outranks_root(int v) const { return rank(v) > rank(0); }
  bool has_both_ways(int v) const { return q_.targets[v].any != 0 && q_.sources[v].any != 0; }

  void extend() {
    const int v = q_.size;
    if (v == depth_ && v < n_) return report_(*this);
    GrowthSystem<std::int64_t>& system = systems_[v];
    if (v > 0) system = systems_[v - 1];
    if (v == n_) {
      if (system.require(q_, n_) && ranks_hold() && leads(true)) report_(*this);
      return;
    }
    const int first = v < 2 ? 0 : std::countr_zero(q_.targets[v - 1].any | q_.sources[v - 1].any);
    ++q_.size;
    if (v == 0) choose(0, 0, 0, false);
    for (int closed = first; closed < v; ++closed) {
      if (closed > 0 && (!system.require(q_, closed) || !ranks_hold())) break;
      choose(closed, closed, 0, closed == first && v > 1);
    }
    --q_.size;
  }

  bool ranks_hold() const {
    for (int v = 1; v < q_.size; ++v) {
      if (outranks_root(v)) return false;
    }
    return true;
  }

  // Chooses the digits of the new vertex's column from that of u on. While `is_tied`, they have
  // been those of the column before, which they may not pass.
  void choose(int closed, int u, Column column, bool is_tied) {
    const int v = q_.size - 1;
    if (u > v) return examine(closed, column);
    const bool is_bound = is_tied && u < v - 1;
    const int most = u == v ? 2 : is_bound ? digit(columns_.back(), v - 1, u) : 8;
    for (int code = u == closed && v > 0 ? 1 : 0; code <= most; ++code) {
      if (!has_room(q_.targets[u], code / 3) || !has_room(q_.sources[v], code / 3)) continue;
      if (!has_room(q_.targets[v], code % 3) || !has_room(q_.sources[u], code % 3)) continue;
      link(u, v, code, &ArrowSets::add);
      const bool is_outranked = code > 0 && closed > 0 && (outranks_root(u) || outranks_root(v));
      if (!is_outranked && (v + 1 < n_ || has_both_ways(u))) {
        choose(closed, u + 1, column << 4 | code, is_bound && code == most);
      }
      link(u, v, code, &ArrowSets::remove);
    }
  }

  void examine(int closed, Column column) {
    if (has_wild_tree(q_)) return;
    columns_.push_back(column);
    if (q_.size == n_ || leads(closed > 0)) extend();
    columns_.pop_back();
  }

  bool leads(bool is_root_closed) const {
    for (int start = 0; start < (is_root_closed ? q_.size : 1); ++start) {
      if (rank(start) != rank(0)) continue;
      for (const bool is_reversed : {false, true}) {
        if (is_beaten(is_reversed, 0, 1U << start, (1U << q_.size) - 1, {})) return false;
      }
    }
    return true;
  }

  // Whether a numbering that has tied so far wins with one of `choices` at this place. `codes` has
  // the digits of the unplaced vertices for the earlier places.
  bool is_beaten(bool is_reversed, int place, unsigned choices, unsigned unplaced,
                 const Codes& codes) const {
    unsigned ties = 0;
    for (; choices != 0; choices &= choices - 1) {
      const int v = std::countr_zero(choices);
      const Column column = codes[v] << 4 | q_.targets[v].count(v);
      if (column > columns_[place]) return true;
      if (column == columns_[place]) ties |= 1U << v;
    }
    for (; ties != 0; ties &= ties - 1) {
      const int u = std::countr_zero(ties);
      const FarEnds& from = is_reversed ? q_.sources[u] : q_.targets[u];
      const FarEnds& to = is_reversed ? q_.targets[u] : q_.sources[u];
      const unsigned rest = unplaced & ~(1U << u);
      Codes next;
      for (int v = 0; v < q_.size; ++v) next[v] = codes[v] << 4 | (3 * from.count(v) + to.count(v));
      if (is_beaten(is_reversed, place + 1, rest, rest, next)) return true;
    }
    return false;
  }

  int n_;
  int depth_;
  std::function<void(const QuiverSearch&)> report_;
  ArrowSets q_;
  Columns columns_;
  std::vector<GrowthSystem<std::int64_t>> systems_;  // by the size of the stage
};

}  // namespace

double estimate_candidates(int n) { return std::max(1.0, 499 * std::pow(3.0, n - 8)); }

GabrielPlan::GabrielPlan(int n) : n_(n) {
  if (n < 1 || n > max_key_size) {
    throw InputError("candidates have sizes from 1 to {}, not {}", max_key_size, n);
  }
  const auto keep = [&](const QuiverSearch& stage) { roots_.push_back(stage.columns()); };
  QuiverSearch(n, std::clamp(n - 5, n / 2, 8), keep).run({});
}

void GabrielPlan::for_each_candidate(std::int64_t unit,
                                     const std::function<void(const ArrowMatrix&)>& visit) const {
  const auto report = [&](const QuiverSearch& stage) { visit(gabriel_form(stage.quiver()).basic); };
  QuiverSearch(n_, n_, report).run(roots_.at(unit));
}

}  // namespace shadecat
