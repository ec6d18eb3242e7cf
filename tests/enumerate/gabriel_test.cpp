#include <doctest/doctest.h>

#include "enumerate/gabriel/search.hpp"
#include "enumerate/recount.hpp"
#include "enumerate/subset.hpp"
#include "structure/gabriel/check.hpp"
#include "structure/gabriel/key.hpp"
#include "structure/gabriel/quivers.hpp"
#include "support/fixtures.hpp"

namespace shadecat::test {
namespace {

std::vector<std::string> sorted_gabriel_keys(int n) {
  std::vector<std::string> keys;
  for (const ArrowMatrix& r : candidates_of_size(n)) keys.push_back(encode_gabriel_key(r));
  std::sort(keys.begin(), keys.end());
  return keys;
}

// Separated-tame shades; shadows; essential; their lifts; with growth; candidates; glued; shadows
// with a candidate.
using GabrielFunnel = std::array<int, 8>;

GabrielFunnel funnel_by_lifts(int n) {
  GabrielFunnel counts{};
  auto& [shades, shadows, essential, lifts, growing, candidates, glued, fertile] = counts;
  const SubsetPlan plan(n, parse_filter_options("--separated-tame"));
  std::vector<Shade> found;
  for (std::int64_t unit = 0; unit < plan.unit_count(); ++unit) {
    plan.for_each_shade(unit, [&](const Matrix& a, const Symmetry& symmetry) {
      found.push_back(classify(a, symmetry));
    });
  }
  for (const Shade& shade : found) {
    ++shades;
    shadows += shade.traits.is_shadow;
    if (!shade.traits.is_essential) continue;
    ++essential;
    const int before = candidates;
    for (const Judgement& lift : judge_lifts(shade.matrix)) {
      REQUIRE(certificates_hold(lift));
      ++lifts;
      growing += lift.growth.has_value();
      candidates += lift.is_candidate;
      glued += lift.pieces.has_value();
    }
    fertile += candidates > before;
  }
  return counts;
}

}  // namespace

TEST_CASE("the candidates to size 7, and which are glued, are those of a separate program") {
  std::vector<std::string> lines;
  for (int n = 1; n <= 7; ++n) {
    for (const std::string& key : sorted_gabriel_keys(n)) {
      lines.push_back(key + (candidate_of(decode_gabriel_key(key)).pieces ? " 1" : " 0"));
    }
  }
  CHECK(lines == data_lines("gabriel.txt"));
}

TEST_CASE("every count from the shades to the candidates is the known one") {
  constexpr std::array<GabrielFunnel, 8> known{{{1, 1, 1, 3, 1, 1, 1, 1},
                                                {1, 1, 1, 4, 3, 2, 2, 1},
                                                {5, 5, 4, 14, 9, 8, 6, 4},
                                                {12, 12, 7, 54, 33, 14, 6, 6},
                                                {103, 60, 23, 215, 118, 34, 18, 15},
                                                {424, 287, 119, 1411, 633, 82, 50, 37},
                                                {10290, 2338, 725, 9966, 3794, 181, 65, 76},
                                                {53184, 17641, 6538, 93578, 28108, 499, 212, 180}}};
  for (int n = 1; n <= 8; ++n) {
    CAPTURE(n);
    CHECK(funnel_by_lifts(n) == known[n - 1]);
  }
}

TEST_CASE("both routes give the same candidates") {
  for (int n = 1; n <= 8; ++n) CHECK(candidate_keys_by_lifts(n, 2) == sorted_gabriel_keys(n));
}

TEST_CASE("a plan for candidates refuses sizes without keys") {
  CHECK_THROWS_WITH_AS(GabrielPlan(0), "candidates have sizes from 1 to 16, not 0", InputError);
  CHECK_THROWS_AS(GabrielPlan(17), InputError);
}

}  // namespace shadecat::test
