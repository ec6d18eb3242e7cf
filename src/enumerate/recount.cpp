#include "enumerate/recount.hpp"

#include <cmath>
#include <set>

#include "enumerate/burnside.hpp"
#include "enumerate/census.hpp"
#include "enumerate/recount/bounded_census.hpp"
#include "enumerate/subset/route.hpp"
#include "structure/cross_check.hpp"
#include "structure/filter/implication.hpp"
#include "structure/gabriel/judgement.hpp"
#include "support/errors.hpp"
#include "support/pipeline.hpp"
#include "support/progress.hpp"
#include "support/stop_signal.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

using subset::Screen;

// For orderly generation of a subset that bordering has listed.
constexpr double most_orderly_seconds = 3600;

template <typename Sum>
Sum sum_of_units(int n, std::int64_t units, int threads,
                 const std::function<Sum(std::int64_t)>& count_unit) {
  constexpr std::int64_t window = 4096;
  Pipeline<Sum> counts(0, units, threads, window, count_unit);
  Progress progress(fmt::format("recount {}", n), "units");
  Sum sum{};
  for (std::int64_t done = 1; done <= units; ++done) {
    if (stop_requested()) throw Interrupted("the recount was stopped");
    sum += counts.take();
    progress.count(done, units);
  }
  return sum;
}

std::int64_t count_by_burnside(const Screen& screen) {
  const std::int64_t least = screen.range(max_degree_range).least;
  mpz_class classes = count_matrix_classes(screen.size(), screen.degree());
  if (least > 0) classes -= count_matrix_classes(screen.size(), static_cast<int>(least) - 1);
  return whole_number(classes);
}

std::int64_t count_by_bounded_census(const Screen& screen, int threads) {
  const recount::BoundedCensus census(screen);
  const auto count = [&](std::int64_t unit) { return census.count(unit); };
  return whole_number(sum_of_units<mpq_class>(screen.size(), census.unit_count(), threads, count));
}

std::int64_t count_by_rows(const Screen& screen, int threads) {
  const SubsetPlan route = subset::route_by_rows(screen);
  return sum_of_units<std::int64_t>(
      screen.size(), route.unit_count(), threads, [&](std::int64_t unit) {
        std::int64_t shades = 0;
        route.for_each_shade(unit, [&](const Matrix&, const Symmetry&) { ++shades; });
        return shades;
      });
}

std::int64_t count_by_search(const Screen& screen, Family family) {
  const std::vector<Matrix> shades = family_shades_by_search(family, screen.size(), stop_requested);
  return std::ranges::count_if(shades,
                               [&](const Matrix& a) { return screen.select(a).has_value(); });
}

struct KeySet {
  std::set<std::string> keys;

  void operator+=(KeySet other) { keys.merge(other.keys); }
};

}  // namespace

Counts count_by_census(int n, int threads) {
  const CensusPlan census(n);
  return census_totals(
      n, sum_of_units<CensusSums>(n, census.unit_count(), threads,
                                  [&](std::int64_t unit) { return census.count(unit); }));
}

std::vector<std::string> candidate_keys_by_lifts(int n, int threads) {
  const SubsetPlan plan(n, parse_filter_options("--essential --separated-tame"));
  const auto all = sum_of_units<KeySet>(n, plan.unit_count(), threads, [&](std::int64_t unit) {
    KeySet found;
    plan.for_each_shade(unit, [&](const Matrix& a, const Symmetry&) {
      if (stop_requested()) throw Interrupted("the listing of lifts was stopped");
      for_each_lift(a, [&](const ArrowMatrix& lift) {
        // Nearly all have a wild tree, which is quick to find.
        if (has_wild_tree(ArrowSets(lift))) return;
        if (const auto key = judge(lift).key) found.keys.insert(*key);
      });
    });
    return found;
  });
  return {all.keys.begin(), all.keys.end()};
}

Recount recount_subset(int n, const Filter& filter, int threads) {
  const Screen screen(n, filter);
  if (screen.is_empty()) return {0, "reasoning from the filters"};
  if (const auto family = screen.family()) {
    return {count_by_search(screen, *family), "a search that glues no blocks"};
  }
  // For odd sizes every tame matrix with PS2 is a shade.
  Filter degrees;
  degrees[max_degree_range] = screen.range(max_degree_range);
  if (n % 2 == 1 && implies(degrees, filter, n)) {
    return {count_by_burnside(screen), "Burnside's lemma"};
  }
  if (!is_listed_by_borders(screen)) {
    return {count_by_bounded_census(screen, threads), "the census"};
  }
  const subset::RowEstimate estimate = subset::estimate_by_rows(screen);
  const double seconds = estimate.search_seconds + estimate.test_seconds;
  if (seconds <= most_orderly_seconds)
    return {count_by_rows(screen, threads), "orderly generation"};
  return {std::nullopt, fmt::format("the census's own walk listed it, and orderly generation would "
                                    "take about {} of processor time",
                                    format_duration(std::llround(seconds)))};
}

}  // namespace shadecat
