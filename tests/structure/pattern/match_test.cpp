#include <doctest/doctest.h>

#include <nlohmann/json.hpp>

#include "math/big_matrix.hpp"
#include "math/key.hpp"
#include "structure/gabriel/key.hpp"
#include "structure/pattern/parse.hpp"
#include "structure/pattern/random_patterns.hpp"
#include "structure/pattern/rules.hpp"
#include "support/fixtures.hpp"

namespace shadecat {
namespace {

Matrix random_quiver(int n, int most_arrows, std::mt19937& random) {
  Matrix a(n);
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < i; ++j) {
      if (random() % 3 != 0) a.set(i, j, random() % (2 * most_arrows + 1) - most_arrows);
    }
  }
  return a;
}

TEST_CASE("the shadows of sizes 5 and 6 that contain each reference pattern") {
  const std::vector<std::string> lines = test::data_lines("patterns.jsonl");
  REQUIRE(lines.size() == 11);
  for (const int n : {5, 6}) {
    const std::vector<Shade> shades = test::classified_shades(n);
    for (const std::string& line : lines) {
      const auto expected = nlohmann::json::parse(line);
      const Pattern pattern = parse_pattern(expected["pattern"].get<std::string>());
      CAPTURE(line);
      CHECK(pattern.text() == expected["pattern"].get<std::string>());
      CHECK(std::count_if(shades.begin(), shades.end(), [&](const Shade& shade) {
              return shade.traits.is_shadow &&
                     pattern.occurs_in(BitQuiver::from_key(encode_key(shade.matrix)));
            }) == expected["shadows"][std::to_string(n)]);
    }
  }
}

TEST_CASE("the matcher agrees with trying every placement") {
  std::mt19937 random(11);
  std::array<int, 3> outcomes{};  // by sign + 1
  for (int round = 0; round < 1500; ++round) {
    const Pattern pattern = parse_pattern(test::random_pattern(4, 4, random));
    for (int trial = 0; trial < 4; ++trial) {
      const int n = 1 + random() % 6;
      const bool is_wild = trial == 0;
      const Matrix a = trial < 2 ? random_quiver(n, is_wild ? 3 : 2, random)  //
                                 : test::random_tame(n, random);
      CAPTURE(pattern.text());
      CAPTURE(encode_key(a));
      const test::PlainMatcher plain(pattern, ArrowMatrix(a));
      const int sign = plain.has_match(1) ? 1 : plain.has_match(-1) ? -1 : 0;
      ++outcomes[sign + 1];
      const auto match = pattern.find(WideQuiver(capped_arrows(BigMatrix(a))));
      REQUIRE((match ? match->sign : 0) == sign);
      if (match) REQUIRE(plain.is_match(*match));
      if (is_wild) continue;
      REQUIRE(pattern.find(BitQuiver(a)) == match);
      REQUIRE(pattern.occurs_in(BitQuiver::from_key(encode_key(a))) == (sign != 0));
    }
  }
  for (const int count : outcomes) CHECK(count > 100);
}

TEST_CASE("so it does with loops and 2-cycles") {
  std::mt19937 random(12);
  std::array<int, 3> outcomes{};
  for (int round = 0; round < 1500; ++round) {
    const Pattern pattern =
        parse_pattern(test::random_pattern(4, 4, random, true), {.is_gabriel = true});
    for (int trial = 0; trial < 4; ++trial) {
      const ArrowMatrix r = test::random_arrow_matrix(1 + random() % 6, random);
      CAPTURE(pattern.text());
      CAPTURE(encode_gabriel_key(r));
      const test::PlainMatcher plain(pattern, r);
      const int sign = plain.has_match(1) ? 1 : plain.has_match(-1) ? -1 : 0;
      ++outcomes[sign + 1];
      const auto match = pattern.find(WideQuiver(r));
      REQUIRE((match ? match->sign : 0) == sign);
      if (match) REQUIRE(plain.is_match(*match));
      REQUIRE(pattern.find(BitQuiver::from_key(encode_gabriel_key(r))) == match);
    }
  }
  for (const int count : outcomes) CHECK(count > 100);
}

TEST_CASE("a loop adds one to each degree, and is no 2-cycle") {
  const auto has = [](std::string_view key, std::string_view pattern) {
    return parse_pattern(pattern, {.is_gabriel = true}).occurs_in(BitQuiver::from_key(key));
  };
  CHECK(has("n1--2", "a => a, in(a) = 2, out(a) = 2"));
  CHECK_FALSE(has("n1--2", "a -> b -> a"));
  CHECK(has("n2-c-110", "a -> a -> b -> a, out(a) = 2 unless b -> b"));
  CHECK_FALSE(has("n2-c-110", "a => a"));
  CHECK_FALSE(has("n3-bdb-100101", "full a -> b -> c -> a"));
  CHECK(has("n3-bdb-100101", "exactly n3-bdb-100101"));
  CHECK_FALSE(has("n3-bdb-100101", "exactly n3-bdb-100100"));
  CHECK_THROWS_AS(BitQuiver::from_key("n1--3"), InputError);
}

TEST_CASE("'exactly' finds one shade, in any numbering") {
  std::mt19937 random(2);
  std::vector<Shade> shades = test::classified_shades(4);
  for (const Shade& shade : test::classified_shades(5)) shades.push_back(shade);
  for (const Shade& named : shades) {
    const Pattern pattern =
        parse_pattern("exactly " + encode_key(test::shuffled(named.matrix, random)));
    REQUIRE_FALSE(pattern.outlasts_new_vertices());
    for (const Shade& shade : shades) {
      REQUIRE(pattern.occurs_in(BitQuiver(shade.matrix)) == (&shade == &named));
    }
  }
}

TEST_CASE("a quiver of 64 vertices with huge multiplicities is matched exactly") {
  BigMatrix a(64);
  const mpz_class huge("100000000000000000000");
  for (int i = 0; i < 64; ++i) {
    a(i, (i + 1) % 64) = i == 63 ? huge : mpz_class(1);
    a((i + 1) % 64, i) = -a(i, (i + 1) % 64);
  }
  const WideQuiver quiver(capped_arrows(a));
  CHECK(parse_pattern("a -> b => c").find(quiver) == Match{1, {62, 63, 0}});
  CHECK_FALSE(parse_pattern("full a => b").find(quiver));
  CHECK_FALSE(parse_pattern("out(a) = 2-999999").find(quiver));
  CHECK_THROWS_AS(WideQuiver{ArrowMatrix(65)}, InputError);
}

TEST_CASE("a key of every size gives the quiver of its matrix, and a wrong one is refused") {
  std::mt19937 random(5);
  for (int n = 1; n <= max_key_size; ++n) {
    const Matrix a = random_quiver(n, 2, random);
    const BitQuiver quiver = BitQuiver::from_key(encode_key(a));
    const WideQuiver wide{capped_arrows(BigMatrix(a))};
    REQUIRE(quiver.size() == n);
    for (int v = 0; v < n; ++v) {
      CHECK(std::ranges::equal(quiver.neighbours(v), wide.neighbours(v)));
      CHECK(quiver.in_degree(v) == wide.in_degree(v));
      CHECK(quiver.out_degree(v) == wide.out_degree(v));
    }
    CHECK(parse_pattern("full " + encode_key(test::shuffled(a, random))).occurs_in(quiver));
  }
  for (const std::string_view bad :
       {"", "n", "n3-ae", "n3-aef", "n3-ae!", "n03-aea", "m3-aea", "n17-"}) {
    CAPTURE(bad);
    CHECK_THROWS_AS(BitQuiver::from_key(bad), InputError);
  }
}

TEST_CASE("a costly search stops when it is told to") {
  std::string text = "vertex(a)";
  for (char name = 'b'; name <= 'o'; ++name) text += fmt::format(", vertex({})", name);
  const Pattern pattern = parse_pattern(text + " unless vertex(z)");
  int questions = 0;
  CHECK_THROWS_AS(pattern.occurs_in(BitQuiver(16), [&] { return ++questions == 3; }), Interrupted);
  CHECK(questions == 3);
}

TEST_CASE("the example rules leave the essential shadows") {
  const Rules rules = parse_rules(test::read_file("docs/examples/essential.rules"));
  for (int n = 4; n <= 6; ++n) {
    for (const Shade& shade : test::classified_shades(n)) {
      const BitQuiver quiver(shade.matrix);
      const bool passes = std::none_of(rules.begin(), rules.end(), [&](const Rule& rule) {
        return rule.pattern.occurs_in(quiver);
      });
      REQUIRE((shade.traits.is_shadow && passes) == shade.traits.is_essential);
    }
  }
}

TEST_CASE("a match that is said to outlast growth does") {
  std::mt19937 random(7);
  int by_arrows = 0;
  int by_vertices = 0;
  for (int round = 0; round < 3000; ++round) {
    const Pattern pattern = parse_pattern(test::random_pattern(3, 3, random));
    const Matrix whole = test::random_tame(6, random);
    if (pattern.occurs_in(BitQuiver(whole))) continue;
    Matrix thinned(6);
    Matrix corner(4);
    for (int i = 0; i < 6; ++i) {
      for (int j = 0; j < i; ++j) {
        if (random() % 2 == 0) thinned.set(i, j, whole(i, j));
        if (i < 4) corner.set(i, j, whole(i, j));
      }
    }
    CAPTURE(pattern.text());
    by_arrows += pattern.outlasts_new_arrows();
    by_vertices += pattern.outlasts_new_vertices();
    if (pattern.outlasts_new_arrows()) REQUIRE_FALSE(pattern.occurs_in(BitQuiver(thinned)));
    if (pattern.outlasts_new_vertices()) REQUIRE_FALSE(pattern.occurs_in(BitQuiver(corner)));
  }
  CHECK(by_arrows > 50);
  CHECK(by_vertices > by_arrows);
}

}  // namespace
}  // namespace shadecat
