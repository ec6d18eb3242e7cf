#include <doctest/doctest.h>

#include <bitset>

#include "structure/pattern/parse.hpp"
#include "structure/pattern/random_patterns.hpp"
#include "support/fixtures.hpp"

namespace shadecat {
namespace {

bool is_proved(std::string_view narrow, std::string_view wide) {
  return implies(parse_pattern(narrow), parse_pattern(wide));
}

TEST_CASE("implications that users rely on are proved") {
  CHECK(is_proved("a => b => c", "x -> y -> z"));
  CHECK(is_proved("a -> b, a -> c", "y -> x, z -> x"));
  CHECK(is_proved("a => b -> c unless c -> a", "q->r,p=>q unless r->p"));
  CHECK(
      is_proved("a -> b unless b -> c -> a unless b -> c -> d -> a", "x -> y unless y -> z -> x"));
  CHECK(is_proved("a -> b unless b -> c", "a -> b unless b -> c -> d -> a"));
  CHECK(is_proved("full a -> b -> c", "a -> b -> c unless c -> a"));
  CHECK(is_proved("a -> b, a -> c, a -> d", "out(x) = 3-4"));
  CHECK(is_proved("n3-bdb", "a -> b -> c -> a"));
  CHECK(is_proved("exactly n3-bdb", "full n3-bdb"));
  CHECK(is_proved("exactly n3-bdb", "exactly n3-dbd"));
  CHECK(is_proved("b <- a -> c", "out(x) >= 2"));
}

TEST_CASE("false implications are not") {
  CHECK_FALSE(is_proved("a -> b", "a => b"));
  CHECK_FALSE(is_proved("full n3-bdb", "exactly n3-bdb"));
  CHECK_FALSE(is_proved("exactly n3-bdb", "exactly n2-d"));
  CHECK_FALSE(is_proved("a -> b -> c", "full a -> b -> c"));
  CHECK_FALSE(is_proved("a -> b", "a -> b unless b -> c -> a"));
  // The third vertex of the triangle could be d.
  CHECK_FALSE(is_proved("a -> b -> d unless b -> c -> a", "a -> b unless b -> c -> a"));
}

TEST_CASE("what holds only without loops and 2-cycles is proved only of shades") {
  for (const std::string_view wide : {"a -> b unless b -> a", "full vertex(a)"}) {
    CHECK(is_proved("a -> b", wide));
    CHECK_FALSE(implies(parse_pattern("a -> b", {.is_gabriel = true}), parse_pattern(wide)));
  }
}

TEST_CASE("no random quiver refutes a proved implication") {
  bool is_gabriel = false;
  SUBCASE("shades") {}
  SUBCASE("with loops and 2-cycles") { is_gabriel = true; }
  std::mt19937 random(3);
  constexpr int quiver_count = 1024;
  std::vector<BitQuiver> quivers;
  while (quivers.size() < quiver_count) {
    const int n = 2 + random() % 5;
    quivers.emplace_back(is_gabriel ? test::random_arrow_matrix(n, random)
                                    : ArrowMatrix(test::random_tame(n, random)));
  }
  std::vector<std::pair<Pattern, std::bitset<quiver_count>>> patterns;
  while (patterns.size() < 300) {
    const Pattern pattern =
        parse_pattern(test::random_pattern(3, 3, random, is_gabriel), {.is_gabriel = is_gabriel});
    std::bitset<quiver_count> containing;
    for (int i = 0; i < quiver_count; ++i) containing[i] = pattern.occurs_in(quivers[i]);
    if (pattern.contradiction()) REQUIRE(containing.none());
    if (containing.any()) patterns.emplace_back(pattern, containing);
  }
  int proved_with_clause = 0;
  for (const auto& narrow : patterns) {
    for (const auto& wide : patterns) {
      if (!implies(narrow.first, wide.first)) continue;
      proved_with_clause += narrow.first != wide.first && !wide.first.terms().unless.empty();
      if ((narrow.second & ~wide.second).any()) FAIL(narrow.first.text(), " / ", wide.first.text());
    }
  }
  CHECK(proved_with_clause > 200);
}

}  // namespace
}  // namespace shadecat
