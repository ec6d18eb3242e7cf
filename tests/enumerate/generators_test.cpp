#include <doctest/doctest.h>
#include <fmt/format.h>

#include "math/key.hpp"
#include "support/fixtures.hpp"
#include "support/set_row.hpp"

namespace shadecat {
namespace {

TEST_CASE("the paper's SetRow and the orderly generator give the same lists") {
  for (int n = 1; n <= 6; ++n) {
    std::vector<Matrix> orderly;
    for_each_shade(n, [&](const Matrix& a, const Symmetry&) { orderly.push_back(a); });
    CHECK(std::ssize(orderly) == test::known_counts[n - 1].shades);
    CHECK(orderly == set_row_shades(n));
  }
}

TEST_CASE("size 6 equals the reference list line for line") {
  std::vector<std::string> lines;
  for (const Shade& shade : test::classified_shades(6)) {
    const Traits& t = shade.traits;
    lines.push_back(fmt::format("{} {} {:d} {:d} {} {:d}", encode_key(shade.matrix), t.nullity,
                                t.is_shadow, t.is_essential, shade.automorphisms,
                                t.is_self_opposite));
  }
  CHECK(lines == test::data_lines("size6.txt"));
}

TEST_CASE("size 7 has the known counts, in ascending order") {
  Counts counts;
  int connected_essential = 0;
  int self_opposite = 0;
  std::int64_t labelled = 0;
  Matrix previous;
  bool ascends = true;
  for_each_shade(7, [&](const Matrix& a, const Symmetry& symmetry) {
    const Traits t = classify(a, symmetry).traits;
    counts += {1, t.is_shadow, t.is_essential};
    connected_essential += t.is_essential && t.is_connected;
    self_opposite += t.is_self_opposite;
    labelled += 2 * 5040 / symmetry.signed_order();
    ascends = ascends && previous < a;
    previous = a;
  });
  CHECK(counts == test::known_counts[6]);
  CHECK(connected_essential == 6023);
  CHECK(self_opposite == 9920);
  CHECK(labelled == 3'518'557'103);
  CHECK(ascends);
}

TEST_CASE("the units of generator version 1 stay as they are") {
  REQUIRE(generator_version == 1);
  CHECK(OrderlyPlan(6).unit_count() == 12);
  CHECK(OrderlyPlan(7).unit_count() == 308);
  CHECK(OrderlyPlan(8).unit_count() == 27'244);
}

}  // namespace
}  // namespace shadecat
