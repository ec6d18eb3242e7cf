#include "enumerate/gabriel/by_lifts.hpp"

#include <fmt/format.h>

#include <set>

#include "enumerate/subset.hpp"
#include "structure/gabriel/judgement.hpp"
#include "support/pipeline.hpp"
#include "support/progress.hpp"
#include "support/stop_signal.hpp"

namespace shadecat {

std::vector<std::string> candidate_keys_by_lifts(int n, int threads) {
  using Keys = std::set<std::string>;
  const SubsetPlan plan(n, parse_filter_options("--essential --separated-tame"));
  const auto lift_unit = [&](std::int64_t unit) {
    Keys keys;
    plan.for_each_shade(unit, [&](const Matrix& a, const Symmetry&) {
      if (stop_requested()) throw Interrupted("the listing of lifts was stopped");
      for_each_lift(a, [&](const ArrowMatrix& lift) {
        // Nearly all have a wild tree, which is quick to find.
        if (has_wild_tree(ArrowSets(lift))) return;
        if (const auto key = judge(lift).key) keys.insert(*key);
      });
    });
    return keys;
  };
  constexpr std::int64_t window = 4096;
  Pipeline<Keys> units(0, plan.unit_count(), threads, window, lift_unit);
  Progress progress(fmt::format("lifts {}", n), "candidates", 0, 0);
  Keys keys;
  for (std::int64_t done = 1; done <= plan.unit_count(); ++done) {
    keys.merge(units.take());
    progress.update(static_cast<double>(done) / plan.unit_count(), std::ssize(keys));
  }
  return {keys.begin(), keys.end()};
}

}  // namespace shadecat
