#include <doctest/doctest.h>

#include <nlohmann/json.hpp>

#include "math/key.hpp"
#include "report/sieve/appendix.hpp"
#include "report/sieve/pattern_latex.hpp"
#include "report/sieve/strikes.hpp"
#include "report/sieve/table.hpp"

namespace shadecat {
namespace {

// 1 -> 2 => 3
const Matrix path{{0, 1, 0}, {-1, 0, 2}, {0, -2, 0}};

TEST_CASE("a match in the opposite quiver is worded and drawn in the quiver itself") {
  const Rules rules = parse_rules("PS4: a => b => c\nPS5: a => b -> c unless c -> a");
  const std::vector<Strike> strikes = all_strikes(rules, BigMatrix(path));
  CHECK(strikes_text(rules, strikes, {"x", "y", "z"}) ==
        "Struck out by 1 of 2 rules.\n"
        "  PS5: a => b -> c unless c -> a\n"
        "    at a = z, b = y, c = x in the opposite quiver\n");
  CHECK(strikes_json(rules, strikes).dump() ==
        R"([{"rule":"PS5","pattern":"a => b -> c unless c -> a","sign":-1,)"
        R"("vertices":{"a":3,"b":2,"c":1}}])");
  CHECK(matched_arrows(rules[1].pattern, first_strike(rules, BitQuiver(path)).value().match) ==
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

TEST_CASE("an appendix prints a list whole or says that it does not") {
  const SieveTable table(parse_rules("r: a -> b"), {3});
  const SievedShade shade{3, "n3-bdb", 4, Strike{0, {1, {1, 0}}}};
  SieveAppendix appendix;
  for (std::size_t i = 0; i < SieveAppendix::longest_list; ++i) appendix.add(shade);
  CHECK_FALSE(appendix.omits_a_list());
  CHECK(appendix.latex(table, {}, {}).find("S3.4 $(2,1)$") != std::string::npos);
  appendix.add(shade);
  CHECK(appendix.omits_a_list());
  const std::string text = appendix.latex(table, {}, {});
  CHECK(text.find("S3.4") == std::string::npos);
  CHECK(text.find("Too many to print") != std::string::npos);
}

}  // namespace
}  // namespace shadecat
