#include "enumerate/subset.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <random>
#include <string>
#include <vector>

#include "enumerate/burnside.hpp"
#include "enumerate/recount.hpp"
#include "enumerate/recount/bounded_census.hpp"
#include "enumerate/subset/route.hpp"
#include "math/key.hpp"
#include "structure/filter/filter.hpp"
#include "structure/filter/random_filters.hpp"
#include "structure/pattern/parse.hpp"
#include "support/errors.hpp"
#include "support/fixtures.hpp"

namespace shadecat {
namespace {

using Listing = std::vector<std::string>;

std::string line_of(const Matrix& a, const Symmetry& symmetry) {
  return encode_key(a) + (symmetry.is_self_opposite ? " self-opposite " : " ") +
         std::to_string(symmetry.automorphisms);
}

template <typename Plan>
Listing list_all(const Plan& plan) {
  Listing listing;
  for (std::int64_t unit = 0; unit < plan.unit_count(); ++unit) {
    plan.for_each_shade(
        unit, [&](const Matrix& a, const Symmetry& s) { listing.push_back(line_of(a, s)); });
  }
  std::sort(listing.begin(), listing.end());
  return listing;
}

Filter asking(const std::string& options) { return parse_filter_options(options); }

std::int64_t count_listed(int n, const Filter& filter) {
  const SubsetPlan plan(n, filter);
  std::int64_t listed = 0;
  for (std::int64_t unit = 0; unit < plan.unit_count(); ++unit) {
    plan.for_each_shade(unit, [&](const Matrix&, const Symmetry&) { ++listed; });
  }
  return listed;
}

mpq_class census_of(int n, const Filter& filter) {
  const recount::BoundedCensus census(subset::Screen(n, filter));
  mpq_class sum;
  for (std::int64_t unit = 0; unit < census.unit_count(); ++unit) sum += census.count(unit);
  return sum;
}

// A filter that `model` passes, its patterns and blocks aside, so that few subsets are empty.
Filter filter_around(const Entry& model, std::mt19937& random) {
  static const std::array patterns{"a -> b -> c -> a",
                                   "a -> b -> c, a -> c",
                                   "a => b -> c",
                                   "a -> b -> c -> d -> a",
                                   "a -> b unless b -> c -> a unless b -> c -> d -> a",
                                   "a => b -> c unless c -> a",
                                   "a -> b, in(a) = 1, out(b) = 1",
                                   "a -> b, out(a) = 2-4, in(b) = 3-4",
                                   "full a -> b -> c -> d"};
  const auto sometimes = [&](unsigned in) { return random() % in == 0; };
  Filter filter;
  for (const Property& property : properties) {
    if (property.basis == Property::Basis::lift) continue;
    if (!sometimes(property.quick_test != nullptr ? 2 : property.is_trait() ? 4 : 12)) continue;
    const int value = property.value_of(model);
    Range& bound = filter[property].emplace(Range{value, value});
    if (property.is_flag) continue;
    bound.least = sometimes(3) ? std::max(0, value - int{sometimes(2)}) : 0;
    bound.most = sometimes(4) ? 99 : value + int{sometimes(2)};
  }
  while (sometimes(3)) {
    const Pattern pattern = parse_pattern(patterns.at(random() % patterns.size()));
    const bool occurs = pattern.occurs_in(BitQuiver(model.matrix));
    (occurs && sometimes(2) ? filter.contains : filter.avoids).push_back(pattern);
  }
  if (sometimes(8)) test::add_random_part(filter, random);
  return filter;
}

TEST_CASE("subsets under random filters equal the filtered whole size, and so do their recounts") {
  std::mt19937 random(13);
  int nonempty = 0;
  for (int n = 1; n <= 7; ++n) {
    const std::vector<Shade> shades = test::recognised_shades(n);
    for (int trial = 0; trial < (n < 7 ? 100 : 6); ++trial) {
      const Shade* model = &shades[random() % shades.size()];
      while (trial % 2 == 0 && !model->traits.is_essential)
        model = &shades[random() % shades.size()];
      const Filter filter = filter_around(*model, random);
      CAPTURE(n);
      CAPTURE(filter_options(filter));
      Listing expected;
      for (const Shade& s : shades) {
        if (!matches(filter, s)) continue;
        expected.push_back(line_of(s.matrix, {s.automorphisms, s.traits.is_self_opposite}));
      }
      REQUIRE(list_all(SubsetPlan(n, filter)) == expected);
      REQUIRE(recount_subset(n, filter, 1).shades == std::ssize(expected));
      nonempty += expected.empty() ? 0 : 1;
    }
  }
  CHECK(nonempty > 400);
}

TEST_CASE("adding an arrow moves each property only as its trend allows") {
  std::mt19937 random(17);
  for (int trial = 0; trial < 5000; ++trial) {
    const int n = 2 + trial % (max_catalogue_size - 1);
    const Matrix whole = test::random_tame(n, random);
    const int i = random() % n;
    const int j = random() % n;
    Matrix part = whole;
    if (whole(i, j) > 0) part.set(i, j, whole(i, j) - 1);
    for (const Property& property : properties) {
      if (property.trend == Property::Trend::any) continue;
      const int rise = quiver_trait(property, whole) - quiver_trait(property, part);
      REQUIRE((property.trend == Property::Trend::never_falls ? rise : -rise) >= 0);
      if (property.quick_test == nullptr) continue;
      REQUIRE(property.quick_test(whole) == quiver_trait(property, whole));
    }
  }
}

TEST_CASE("a filter that no shade can pass has no units, and one for candidates is refused") {
  const Filter absurd = asking("--no-separated-tame --max-degree 0-2");
  CHECK(SubsetPlan(12, absurd).unit_count() == 0);
  CHECK(estimate_subset(12, absurd).shades == 0);
  CHECK(recount_subset(12, absurd, 1).shades == 0);
  CHECK_THROWS_AS(SubsetPlan(5, asking("--glued")), std::invalid_argument);
}

TEST_CASE("Burnside's lemma counts the shades of each range of degrees") {
  const std::vector<Shade> shades = test::classified_shades(5);
  for (int most = 0; most <= 5; ++most) {
    for (int least = 0; least <= std::min(most, 4); ++least) {
      Filter filter;
      filter[max_degree_range] = Range{least, most};
      const Recount recount = recount_subset(5, filter, 1);
      CHECK(recount.method == "Burnside's lemma");
      CHECK(recount.shades == std::count_if(shades.begin(), shades.end(),
                                            [&](const Shade& s) { return matches(filter, s); }));
    }
  }
}

TEST_CASE("both routes give the known counts for degree at most 2, and for separated-tame shades") {
  const auto check = [](int n, const std::string& options, const Counts& known) {
    for (const auto& [flag, count] : {std::pair{"", known.shades},
                                      {" --shadow", known.shadows},
                                      {" --essential", known.essential}}) {
      if (n == 9 && count == known.shades) continue;  // too many for a quick test
      CHECK(count_listed(n, asking(options + flag)) == count);
      CHECK(census_of(n, asking(options + flag)) == count);
    }
  };
  check(7, "--max-degree 0-2", {4570, 1552, 484});
  check(8, "--max-degree 0-2", {18'315, 8958, 3257});
  check(9, "--max-degree 0-2", {569'434, 102'859, 29'196});
  CHECK(count_matrix_classes(7, 2) == 4570);
  CHECK(count_matrix_classes(9, 2) == 569'434);
  check(7, "--separated-tame", {10'290, 2338, 725});
  check(8, "--separated-tame", {53'184, 17'641, 6538});
}

TEST_CASE("at size 9, bordering lists the same shades as orderly generation, each once") {
  for (const char* options :
       {"--essential --max-degree 0-2 --avoids 'a -> b -> c, a -> c' "
        "--avoids 'a -> b, in(a) = 1, out(b) = 1'",
        "--arrows 9-10 --nullity 3-9", "--shadow --self-opposite --max-degree 0-2"}) {
    const subset::Screen screen(9, asking(options));
    const Listing listing = list_all(subset::route_by_borders(screen));
    CHECK(listing.size() > 100);
    CHECK(listing == list_all(subset::route_by_rows(screen)));
  }
}

TEST_CASE("at sizes 10 to 12, sparse subsets are basic and as many as the census counts") {
  for (int n = 10; n <= 12; ++n) {
    const Filter filter = asking(n < 12 ? "--arrows 0-10" : "--arrows 0-10 --shadow");
    const Listing listing = list_all(SubsetPlan(n, filter));
    CHECK(census_of(n, filter) == listing.size());
    for (const std::string& line : listing) {
      const CanonicalForm form = canonical_form(decode_key(line.substr(0, line.find(' '))));
      if (line_of(form.basic, form.symmetry) != line) FAIL(line);
    }
  }
}

TEST_CASE("the units of subset version 1 stay as they are") {
  REQUIRE(subset_version == 1);
  const auto outline = [&](int n, const std::string& options) {
    const SubsetPlan plan(n, asking("--essential" + options));
    std::int64_t listed = 0;
    plan.for_each_shade(plan.unit_count() / 3, [&](const Matrix&, const Symmetry&) { ++listed; });
    return std::to_string(plan.unit_count()) + " " + std::to_string(listed);
  };
  CHECK(outline(8, "") == "18523 288");
  CHECK(outline(9, "") == "15839 719");
  CHECK(outline(10, " --max-degree 0-2") == "4658 20");
  CHECK(outline(12, " --max-degree 0-2") == "82051 35");
  CHECK(outline(11, " --separated-tame") == "25390 26");
}

TEST_CASE("the estimate is of the right order, and work out of reach is refused with it") {
  for (const auto& [options, shades] : {std::pair{"--essential --max-degree 0-2", 277'068},
                                        {"--essential --separated-tame", 800'000}}) {
    const SubsetEstimate estimate = estimate_subset(10, asking(options));
    CHECK(estimate.shades > shades / 2);
    CHECK(estimate.shades < shades * 2);
    CHECK_NOTHROW(require_feasible(12, estimate_subset(12, asking(options)), 1));
  }
  CHECK_THROWS_AS(require_feasible(12, estimate_subset(12, {}), 1'000'000), InputError);
  CHECK_THROWS_AS(require_feasible(12, estimate_subset(12, asking("--arrows 46-48")), 1),
                  InputError);
  CHECK_THROWS_WITH(require_feasible(10, {180'000, 1'234'567}, 2),
                    "this subset of size 10 is out of reach: the search would take about 50 "
                    "processor hours and find about 1,200,000 shades; narrow it, as "
                    "--separated-tame, --max-degree "
                    "0-2, --arrows, --mutation-finite, --blocks and --triangulation do, or split "
                    "it with --shard into at least 3 parts");
  CHECK_NOTHROW(require_feasible(10, {180'000, 1'234'567}, 3));
}

TEST_CASE("a recount names its route, or says that there is none") {
  const auto method = [](int n, const std::string& options) {
    return recount_subset(n, asking("--max-degree 0-2" + options), 2).method;
  };
  CHECK(method(7, "") == "Burnside's lemma");
  CHECK(method(7, " --nullity 1-7 --arrows 0-14 --separated-tame") == "Burnside's lemma");
  CHECK(method(7, " --double-arrows 0") == "the census");
  CHECK(method(6, "") == "the census");
  const Recount none = recount_subset(9, asking("--connected"), 1);
  CHECK_FALSE(none.shades);
  CHECK(none.method.starts_with("the census's own walk listed it"));
}

}  // namespace
}  // namespace shadecat
