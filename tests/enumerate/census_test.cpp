#include "enumerate/census.hpp"

#include <doctest/doctest.h>

#include "enumerate/burnside.hpp"
#include "enumerate/census/linear_tests.hpp"
#include "math/certificate.hpp"
#include "math/key.hpp"
#include "support/fixtures.hpp"

namespace shadecat {
namespace {

using census::Instructions;

TEST_CASE("the census gives the known counts, with and without vector instructions") {
  for (const Instructions instructions : {Instructions::portable, census::best_instructions()}) {
    for (int n = 1; n <= 7; ++n) {
      const CensusPlan plan(n, instructions);
      CensusSums sums;
      for (std::int64_t unit = 0; unit < plan.unit_count(); ++unit) sums += plan.count(unit);
      CHECK(census_totals(n, CensusSums::parse(sums.text())) == test::known_counts[n - 1]);
    }
  }
}

TEST_CASE("both instruction sets agree on sampled units of sizes 8 and 9") {
  for (const int n : {8, 9}) {
    const CensusPlan portable(n, Instructions::portable);
    const CensusPlan best(n);
    CensusSums sums;
    for (std::int64_t unit = 5; unit < best.unit_count(); unit += n == 8 ? 100 : 1000) {
      const CensusSums counted = best.count(unit);
      REQUIRE(portable.count(unit).text() == counted.text());
      sums += counted;
    }
    // Shards of one generator version must divide the classes among their units alike.
    REQUIRE(generator_version == 1);
    CHECK(sums.text() ==
          (n == 8 ? "35731597/360 680315/72 364667/72" : "0 12190466657/15120 8330387357/15120"));
  }
}

template <int Size>
void check_linear_tests(std::mt19937& random) {
  const census::BorderTable table(Size, false);
  census::LinearTests tests;
  int shadows = 0;
  for (int trial = 0; trial < 600; ++trial) {
    const Matrix parent = test::random_tame(Size, random);
    const Pfaffians pfaffians = sub_pfaffians(parent);
    tests.prepare<Size>(pfaffians);
    census::BorderSet borders;
    table.find_admissible<Size>(census::quiver_of(parent), borders);
    borders.for_each([&](int index) {
      census::Quiver child;
      census::add_border<Size>(census::quiver_of(parent), table.border(index), child);
      const Matrix a = child.matrix(Size + 1);
      const Nullspace basis = nullspace_by_reduction(a);
      const census::Lanes lanes = tests.lanes(table.sides(index));
      const bool is_right =
          is_tame(a) && tests.is_shadow(lanes) == find_witness(basis).has_value() &&
          (Size % 2 == 0 || tests.is_singular().matches(lanes) == (basis.nullity > 0));
      if (!is_right) FAIL(encode_key(a));
      shadows += tests.is_shadow(lanes);
    });
  }
  CHECK(shadows > 100);
}

TEST_CASE("the linear tests agree with row reduction and the simplex method") {
  std::mt19937 random(4);
  check_linear_tests<7>(random);
  check_linear_tests<8>(random);
}

TEST_CASE("a census that lacks a unit does not pass for whole numbers") {
  CHECK_THROWS_AS(census_totals(6, CensusSums::parse("1290 1031/2 223")), std::runtime_error);
  CHECK_THROWS_AS(CensusSums::parse("1290 1/0 223"), std::runtime_error);
}

TEST_CASE("Burnside's lemma gives the known numbers of classes and of labelled matrices") {
  const std::array classes{1, 1, 5, 18, 138, 3961, 361'357, 72'068'865};
  for (int n = 1; n <= 8; ++n) CHECK(count_matrix_classes(n) == classes[n - 1]);
  CHECK(count_labelled_matrices(3) == 17);
  CHECK(count_labelled_matrices(5) == 19'523);
  CHECK(count_labelled_matrices(7) == 3'518'557'103);
}

}  // namespace
}  // namespace shadecat
