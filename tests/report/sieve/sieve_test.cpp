#include <doctest/doctest.h>

#include <nlohmann/json.hpp>

#include "math/key.hpp"
#include "report/sieve/formats.hpp"
#include "report/sieve/sieve.hpp"

namespace shadecat {
namespace {

// 1 -> 2 => 3
const Matrix path{{0, 1, 0}, {-1, 0, 2}, {0, -2, 0}};

TEST_CASE("a match in the opposite quiver is worded and drawn in the quiver itself") {
  const Rules rules = parse_rules("PS4: a => b => c\nPS5: a => b -> c unless c -> a");
  const std::vector<Strike> strikes = all_strikes(rules, WideQuiver(ArrowMatrix(path)));
  CHECK(strikes_text(rules, strikes, {"x", "y", "z"}) ==
        "Struck out by 1 of 2 rules.\n"
        "  PS5: a => b -> c unless c -> a\n"
        "    at a = z, b = y, c = x in the opposite quiver\n");
  CHECK(strikes_json(rules, strikes).dump() ==
        R"([{"rule":"PS5","pattern":"a => b -> c unless c -> a","sign":-1,)"
        R"("vertices":{"a":3,"b":2,"c":1}}])");
  CHECK(matched_arrows(rules[1].pattern, strikes.front().match) ==
        std::vector<ArrowEnds>{{1, 2}, {0, 1}});
}

TEST_CASE("a shade whose search is stopped is not counted at all") {
  SieveTable table(
      parse_rules("quick: vertex(a)\n"
                  "slow: vertex(a), vertex(b), vertex(c), vertex(d), vertex(e) unless vertex(z)"));
  CHECK_THROWS_AS(table.add(BitQuiver(12), [] { return true; }), Interrupted);
  CHECK(table.add(BitQuiver(5)) == 0);
  const SieveCounts counts = table.overall();
  CHECK(counts.total == 1);
  CHECK(counts.rules[0].strikes == 1);
  CHECK(counts.rules[1].strikes == 1);
  CHECK(counts.rules[1].strikes_first == 0);
}

TEST_CASE("a pattern is set as mathematics") {
  CHECK(pattern_latex(parse_pattern("full x1=>_ -> a_b', in(x1)=1-2 unless in -> 12")) ==
        R"(full $x_{1} \Rightarrow \mathit{\_} \to \mathit{a\_b'}$, )"
        R"($\mathrm{in}(x_{1})=1\mbox{--}2$ unless~$\mathit{in} \to 12$)");
}

TEST_CASE("a pattern is put into words") {
  const auto words = [](std::string_view text) {
    return pattern_in_words(parse_pattern(text, {.is_gabriel = true}),
                            [](std::string_view name) { return std::string(name); });
  };
  CHECK(words("a => b <- c, in(a) <= 1 unless c => c unless b -> d, out(d) >= 3") ==
        "A match consists of distinct vertices a, b and c with two arrows from a to b, an arrow "
        "from c to b and at most 1 arrow in all ending at a. "
        "It does not count if the quiver also has two loops at c. "
        "Nor does it count if the quiver also has a further vertex d with an arrow from b to d and "
        "at least 3 arrows in all starting at d.");
  CHECK(words("exactly n1--1") ==
        "A match consists of a vertex 1 with a loop at 1. The quiver has no further vertex and no "
        "further arrow.");
}

TEST_CASE("an appendix prints a list whole or says what it leaves out") {
  const SieveTable table(parse_rules("r: a -> b"), {3});
  const SievedEntry entry{3, "n3-bdb", Label{3, 4}, Strike{0, {1, {1, 0}}}};
  SieveAppendix appendix;
  for (std::size_t i = 0; i < SieveAppendix::most_struck; ++i) appendix.add(entry);
  CHECK_FALSE(appendix.cuts_a_list());
  for (int i = 0; i < 2; ++i) appendix.add(entry);
  CHECK(appendix.cuts_a_list());
  CHECK(appendix.latex(table, {}, {})
            .find("these are the first 20, and the other 982 are left out") != std::string::npos);
}

}  // namespace
}  // namespace shadecat
