// Fills S by rows, with the isolated vertices of A last. Those are interchangeable, and in a
// connected quiver they can be numbered in the order in which the rows first reach them. So an
// entry may reach only the first of those not yet reached, and a row must have been reached before.
#include "structure/gabriel/lifts.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <span>
#include <unordered_set>

#include "math/separated.hpp"
#include "structure/gabriel/candidate.hpp"
#include "structure/gabriel/key.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

class LiftSearch {
 public:
  LiftSearch(const Matrix& a, const std::function<void(const ArrowMatrix&)>& visit,
             std::int64_t most_steps)
      : r_(a), order_(a.size()), visit_(visit), steps_left_(most_steps) {
    std::iota(order_.begin(), order_.end(), 0);
    const auto isolated = std::stable_partition(order_.begin(), order_.end(),
                                                [&](int v) { return a.row(v) != Matrix::Row{}; });
    std::vector<Cell> cells;
    for (int i = 0; i < a.size(); ++i) {
      for (int j = i; j < a.size(); ++j) cells.push_back({i, j});
    }
    if (is_separated_tame(a)) fill(cells, std::max<int>(isolated - order_.begin(), 1));
  }

  bool is_complete() const { return steps_left_ >= 0; }

 private:
  struct Cell {
    int i;
    int j;

    bool is_next(int reached) const { return i < reached && j <= reached; }
  };

  // Visits the quiver, and all that have further entries in these cells of S. An entry that makes
  // it wild is not tried again with more arrows.
  void fill(std::span<const Cell> cells, int reached) {
    if (--steps_left_ < 0) return;
    if (reached == r_.size() && is_connected(r_)) visit_(r_);
    std::vector<Cell> open;
    open.reserve(cells.size());
    for (const Cell cell : cells) {
      add(cell, 1);
      if (!cell.is_next(reached) || is_separated_tame(r_)) open.push_back(cell);
      add(cell, -1);
    }
    for (auto cell = open.begin(); cell != open.end(); ++cell) {
      if (!cell->is_next(reached)) continue;
      add(*cell, 1);
      fill({cell, open.end()}, std::max(reached, cell->j + 1));
      add(*cell, -1);
    }
  }

  void add(Cell cell, int count) {
    r_(order_[cell.i], order_[cell.j]) += count;
    if (cell.i != cell.j) r_(order_[cell.j], order_[cell.i]) += count;
  }

  ArrowMatrix r_;
  std::vector<int> order_;
  const std::function<void(const ArrowMatrix&)>& visit_;
  std::int64_t steps_left_;
};

}  // namespace

bool for_each_lift(const Matrix& a, const std::function<void(const ArrowMatrix&)>& visit,
                   std::int64_t most_steps) {
  return LiftSearch(a, visit, most_steps).is_complete();
}

std::vector<ArrowMatrix> lifts_of(const Matrix& a) {
  constexpr std::int64_t most_steps = 200'000;
  if (!is_separated_tame(a)) return {};
  const LiftForms forms(a);
  const auto pass_over = [](const ArrowMatrix&) {};
  if (!for_each_lift(a, pass_over, most_steps)) {
    throw TooManyLifts(
        "loops and 2-cycles can be added to this shadow in too many ways to list them; identify "
        "judges any one such quiver");
  }
  std::map<std::string, ArrowMatrix> classes;
  std::unordered_set<std::string> seen;  // the digits of those classes in every numbering
  for_each_lift(a, [&](const ArrowMatrix& lift) {
    if (seen.contains(forms.digits(lift, 0))) return;
    for (int k = 0; k < forms.numbering_count(); ++k) seen.insert(forms.digits(lift, k));
    const ArrowMatrix basic = forms.of(lift).basic;
    classes.emplace(encode_gabriel_key(basic), basic.shadow() == a ? basic : lift);
  });
  return mapped(classes, [](const auto& keyed) { return keyed.second; });
}

}  // namespace shadecat
