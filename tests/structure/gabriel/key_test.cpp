#include "structure/gabriel/key.hpp"

#include <doctest/doctest.h>

#include "math/canonical_form.hpp"
#include "structure/gabriel/lifts.hpp"
#include "structure/gabriel/quivers.hpp"
#include "support/errors.hpp"
#include "support/fixtures.hpp"

namespace shadecat::test {
namespace {

// By the definition: through all relabellings and both signs.
std::string key_by_trying_all(const ArrowMatrix& r) {
  const Matrix basic = canonical_form(r.shadow()).basic;
  Permutation order{};
  std::iota(order.begin(), order.end(), 0);
  std::string best;
  do {
    for (const int sign : {1, -1}) {
      const ArrowMatrix other = relabel(r, order, sign);
      if (other.shadow() == basic) best = std::max(best, encode_gabriel_key(other));
    }
  } while (std::next_permutation(order.begin(), order.begin() + r.size()));
  return best;
}

}  // namespace

TEST_CASE("a candidate's key spells its shadow, its 2-cycles and its loops") {
  const ArrowMatrix triangle = with_arrows(3, {{0, 1}, {1, 2}, {2, 0}, {0, 0}, {1, 1}, {2, 2}});
  CHECK(encode_gabriel_key(gabriel_form(triangle).basic) == "n3-bdb-100101");
  CHECK(decode_gabriel_key("n1--2") == with_arrows(1, {{0, 0}, {0, 0}}));
  const ArrowMatrix path = decode_gabriel_key("N3-CCC-110010");
  CHECK(path == with_arrows(3, {{0, 0}, {0, 1}, {1, 0}, {1, 2}, {2, 1}}));
  CHECK(loops(path) == 1);
  CHECK(two_cycles(path) == 2);
  CHECK(is_gabriel_key("n1--2"));
  CHECK_FALSE(is_gabriel_key("n1-"));
  CHECK_FALSE(is_gabriel_key("a-b-c"));
}

TEST_CASE("a misspelt candidate's key is refused with the cause") {
  CHECK_THROWS_WITH_AS(decode_gabriel_key("n3-bdb-10010"),
                       "'n3-bdb-10010' is not a candidate's key: size 3 takes 6 digits, not 5",
                       InputError);
  for (const char* key : {"", "n3-bdb", "n3-bdb-", "n3-bdb-100103", "n3-bdb-100-01", "n3-bd-100101",
                          "n3-bdz-100101", "n0--", "n17--", "n1--2-"}) {
    CAPTURE(key);
    CHECK_THROWS_AS(decode_gabriel_key(key), InputError);
  }
}

TEST_CASE("the basic form has the greatest digits of all relabellings") {
  std::mt19937 random(1);
  for (int n = 1; n <= 6; ++n) {
    for (const Shade& shade : classified_shades(n)) {
      if (!shade.traits.is_essential || (n == 6 && random() % 4 != 0)) continue;
      const std::vector<ArrowMatrix> lifts = lifts_of(shade.matrix);
      for (std::size_t k = 0; k < lifts.size(); k += 1 + random() % 8) {
        const ArrowMatrix r = shuffled(lifts[k], random);
        REQUIRE(encode_gabriel_key(gabriel_form(r).basic) == key_by_trying_all(r));
      }
    }
  }
}

TEST_CASE("the basic form survives relabelling and reversal, up to the largest key") {
  std::mt19937 random(2);
  std::vector<ArrowMatrix> quivers = lifts_of(Matrix(max_key_size));
  for (int k = 0; k < 1000; ++k) quivers.push_back(random_lift(1 + k % max_key_size, random));
  for (const ArrowMatrix& r : quivers) {
    const ArrowMatrix other = shuffled(r, random);
    const GabrielForm form = gabriel_form(other);
    REQUIRE(form.basic == gabriel_form(r).basic);
    REQUIRE(form.basic == relabel(other, form.permutation, form.sign));
    REQUIRE(form.basic == decode_gabriel_key(encode_gabriel_key(form.basic)));
    const GabrielForm again = gabriel_form(form.basic);
    REQUIRE(
        (again.sign == 1 && std::is_sorted(again.permutation.begin(), again.permutation.end())));
  }
  CHECK_THROWS_AS(gabriel_form(ArrowMatrix(max_key_size)), std::invalid_argument);
}

}  // namespace shadecat::test
