#include "structure/filter/implication.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <iterator>
#include <optional>
#include <random>
#include <string>
#include <string_view>
#include <vector>

#include "math/key.hpp"
#include "structure/filter/filter.hpp"
#include "structure/filter/random_filters.hpp"

namespace shadecat {
namespace {

bool follows(std::string_view question, std::string_view stored, int n = 9) {
  return implies(parse_filter_options(question), parse_filter_options(stored), n);
}

TEST_CASE("true implications are found") {
  CHECK(follows("--essential", "--shadow --ps4 --ps5"));
  CHECK(follows("--shadow --ps4 --ps5", "--essential"));
  CHECK(follows("--no-shadow", "--no-essential"));
  CHECK(follows("--shadow --double-arrows 0", "--essential"));
  CHECK(follows("--triangulation", "--blocks II,IV,V --mutation-finite --block-decomposable"));
  CHECK(follows("--triangulation", "--essential --max-degree 0-2"));
  CHECK(follows("--no-mutation-finite", "--no-blocks II --no-triangulation"));
  CHECK(follows("--blocks II --no-blocks I,IV", "--blocks II,V --no-blocks IV"));
  CHECK(follows("--max-degree 2", "--max-degree 0-2"));
  CHECK(follows("--max-degree 3-99", "--max-degree 3-4"));
  CHECK(follows("--max-degree 0-2", "--arrows 0-18"));
  CHECK(follows("--nullity 0-2", "--nullity 1"));
  CHECK(follows("--avoids 'out(x) = 3-4'", "--max-degree 0-2"));
  CHECK(follows("--avoids 'x => y' --avoids 'p -> q -> r -> p'", "--avoids 'a => b -> c'"));
  CHECK(follows("--contains 'a => b => c'", "--contains 'a -> b -> c' --no-essential"));
  CHECK(follows("--shadow --rule 'PS4: a => b => c' --rule 'PS5: a => b -> c unless c -> a'",
                "--essential"));
  CHECK(follows("--essential --no-shadow", "--connected"));
}

TEST_CASE("false implications are not") {
  CHECK_FALSE(follows("", "--shadow"));
  CHECK_FALSE(follows("--shadow", "--essential"));
  CHECK_FALSE(follows("--essential", "--ps4", 3));
  CHECK_FALSE(follows("--max-degree 0-2", "--max-degree 2"));
  CHECK_FALSE(follows("--max-degree 1", "--max-degree 2"));
  CHECK_FALSE(follows("--mutation-finite", "--block-decomposable"));
  CHECK_FALSE(follows("--blocks II,IV", "--blocks II"));
  CHECK_FALSE(follows("--no-blocks II", "--no-blocks II,IV"));
  CHECK_FALSE(follows("--avoids 'a => b -> c'", "--avoids 'a => b'"));
  CHECK_FALSE(follows("--ps5", "--avoids 'a => b -> c unless c -> a'"));

  Filter question;
  question.where = "is_essential";
  CHECK_FALSE(implies(question, parse_filter_options("--essential"), 9));
}

// Size 7 is the first with shades that are mutation-finite without blocks.
std::vector<Shade> witnesses(int n) {
  if (n < 7) return test::recognised_shades(n);
  std::vector<Shade> shades;
  for (const std::string& line : test::data_lines("mutation-finite.txt")) {
    const Matrix a = decode_key(line.substr(0, line.find(' ')));
    if (a.size() != n) continue;
    shades.push_back(classify(a, canonical_form(a).symmetry));
    shades.back().recognition = recognise(a);
  }
  return shades;
}

TEST_CASE("no shade refutes what is proved of a random filter") {
  std::mt19937 random(2);
  int proved = 0;
  for (int n = 1; n <= 7; ++n) {
    const std::vector<Shade> shades = witnesses(n);
    for (int round = 0; round < 300; ++round) {
      const Filter question = test::random_filter(random, 3);
      CAPTURE(n);
      CAPTURE(filter_options(question));
      std::vector<Shade> passed;
      std::copy_if(shades.begin(), shades.end(), std::back_inserter(passed),
                   [&](const Shade& shade) { return matches(question, shade); });
      const auto all_pass = [&](const Filter& filter) {
        return std::all_of(passed.begin(), passed.end(),
                           [&](const Shade& shade) { return matches(filter, shade); });
      };
      const std::optional<Filter> filled = consequences(question, n);
      CHECK((filled ? all_pass(*filled) : passed.empty()));
      CHECK(implies(question, question, n));
      for (int other = 0; other < 8 && !passed.empty(); ++other) {
        const Filter stored = test::random_filter(random, 1);
        if (!implies(question, stored, n)) continue;
        ++proved;
        CAPTURE(filter_options(stored));
        CHECK(all_pass(stored));
      }
    }
  }
  CHECK(proved > 500);
}

TEST_CASE("only patterns that a subset has settled are dropped") {
  const Filter rest = without_settled_patterns(
      parse_filter_options("--avoids 'a => b -> c' --avoids 'a -> b -> c' --contains 'a => b'"),
      parse_filter_options("--avoids 'x => y'"), 9);
  CHECK(filter_options(rest) == "--contains 'a => b' --avoids 'a -> b -> c'");
}

}  // namespace
}  // namespace shadecat
