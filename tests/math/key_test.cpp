#include "math/key.hpp"

#include <doctest/doctest.h>

#include "support/errors.hpp"
#include "support/fixtures.hpp"

namespace shadecat {
namespace {

TEST_CASE("a key spells the upper triangle") {
  const Matrix markov{{0, -2, 2}, {2, 0, -2}, {-2, 2, 0}};
  CHECK(encode_key(markov) == "n3-aea");
  CHECK(decode_key("n3-aea") == markov);
  CHECK(encode_key(Matrix(1)) == "n1-");
  for (const char* bad :
       {"", "n3", "n3-ae", "n3-aeaa", "n3-aef", "n0-", "n03-aea", "n17-", "S3.3"}) {
    CAPTURE(bad);
    CHECK_THROWS_AS(decode_key(bad), InputError);
  }
}

TEST_CASE("a label is a size and a position") {
  CHECK(format_label(parse_label("S8.11598606").value()) == "S8.11598606");
  for (const char* bad :
       {"S3", "S3.", "S3.0", "S0.1", "S3.-1", "S3.3x", "S3.99999999999999999999"}) {
    CAPTURE(bad);
    CHECK_FALSE(parse_label(bad));
  }
}

TEST_CASE("relabelling and sign leave the key alone") {
  std::mt19937 random(1);
  for (int n = 1; n <= 6; ++n) {
    for (const Shade& shade : test::classified_shades(n)) {
      const Matrix disguised = test::shuffled(shade.matrix, random);
      const CanonicalForm form = canonical_form(disguised);
      REQUIRE(encode_key(form.basic) == encode_key(shade.matrix));
      REQUIRE(relabel(disguised, form.permutation, form.sign) == shade.matrix);
      REQUIRE(form.symmetry == Symmetry{shade.automorphisms, shade.traits.is_self_opposite});
    }
  }
  for (int trial = 0; trial < 300; ++trial) {
    const Matrix a = test::random_tame(7 + trial % 10, random);
    REQUIRE(canonical_form(test::shuffled(a, random)).basic == canonical_form(a).basic);
  }
}

TEST_CASE("the canonical form is the least of all relabellings, tame or not") {
  std::mt19937 random(2);
  for (int trial = 0; trial < 200; ++trial) {
    const int n = 2 + trial % 5;
    Matrix a(n);
    for (int k = random() % (n * n); k > 0; --k) {
      const int i = random() % (n - 1);
      a.set(i, i + 1 + random() % (n - 1 - i), static_cast<int>(random() % 5) - 2);
    }
    Permutation order{0, 1, 2, 3, 4, 5};
    Matrix least = a;
    Symmetry symmetry{0, false};
    do {
      least = std::min({least, relabel(a, order, 1), relabel(a, order, -1)});
      symmetry.automorphisms += relabel(a, order, 1) == a;
      symmetry.is_self_opposite |= relabel(a, order, -1) == a;
    } while (std::next_permutation(order.begin(), order.begin() + n));
    REQUIRE(canonical_form(a).basic == least);
    REQUIRE(canonical_form(a).symmetry == symmetry);
  }
}

TEST_CASE("highly symmetric matrices of the largest size get their whole group") {
  Matrix cycle(16);
  Matrix triangles(16);
  for (int v = 0; v < 16; ++v) cycle.set(v, (v + 1) % 16, 1);
  for (int v = 0; v < 15; ++v) triangles.set(v, v - v % 3 + (v + 1) % 3, 1);
  CHECK(canonical_form(Matrix(16)).symmetry == Symmetry{20'922'789'888'000, true});
  CHECK(canonical_form(cycle).symmetry == Symmetry{16, true});
  CHECK(canonical_form(triangles).symmetry == Symmetry{243 * 120, true});
}

}  // namespace
}  // namespace shadecat
