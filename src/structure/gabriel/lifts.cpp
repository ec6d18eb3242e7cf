// Fills S by rows, with the isolated vertices of A last. Those are interchangeable, and in a
// connected quiver they can be numbered in the order in which the rows first reach them. So an
// entry may reach only the first of those not yet reached, and a row must have been reached before.
#include "structure/gabriel/lifts.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <unordered_set>

#include "math/separated.hpp"
#include "structure/gabriel/candidate.hpp"
#include "structure/gabriel/key.hpp"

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
    if (is_separated_tame(a)) fill(0, 0, std::max<int>(isolated - order_.begin(), 1));
  }

  bool is_complete() const { return steps_left_ >= 0; }

 private:
  // Visits the quiver, and all that have further entries from place (i, j) on.
  void fill(int i, int j, int reached) {
    if (--steps_left_ < 0) return;
    if (reached == r_.size() && is_connected(r_)) visit_(r_);
    for (; i < reached; j = ++i) {
      for (; j <= reached && j < r_.size(); ++j) {
        add(order_[i], order_[j], 1);
        if (is_separated_tame(r_)) fill(i, j, std::max(reached, j + 1));
        add(order_[i], order_[j], -1);
      }
    }
  }

  void add(int u, int v, int count) {
    r_(u, v) += count;
    if (u != v) r_(v, u) += count;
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
  std::vector<ArrowMatrix> lifts;
  lifts.reserve(classes.size());
  for (auto& [key, lift] : classes) lifts.push_back(std::move(lift));
  return lifts;
}

}  // namespace shadecat
