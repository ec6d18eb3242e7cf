#include "structure/filter/filter.hpp"

#include <doctest/doctest.h>

#include <random>
#include <string>

#include "structure/filter/random_filters.hpp"
#include "support/errors.hpp"

namespace shadecat {
namespace {

TEST_CASE("a filter's options read back as the same filter") {
  std::mt19937 random(1);
  for (int round = 0; round < 300; ++round) {
    const Filter filter = test::random_filter(random, 8);
    CAPTURE(filter_options(filter));
    const Filter read = parse_filter_options(filter_options(filter));
    CHECK((read.bounds == filter.bounds));
    CHECK((read.blocks == filter.blocks && read.no_blocks == filter.no_blocks));
    CHECK((read.contains == filter.contains && read.avoids == filter.avoids));
    CHECK((read.rules == filter.rules));
  }
}

TEST_CASE("quotes, backslashes and dashes in rules survive") {
  Filter filter;
  add_rules(filter, parse_rules("Lemma 3's \\ \"case\": a' -> a''\n--shadow: a => b"));
  CHECK((parse_filter_options(filter_options(filter)).rules == filter.rules));
}

TEST_CASE("a subset's options leave out sizes, where and limit, and cannot hold them") {
  Filter filter = parse_filter_options("--max-degree 0-2 --essential");
  filter.sizes = {9};
  filter.where = "rank = 4";
  filter.limit = 3;
  CHECK(subset_filter_options(filter) == "--essential --max-degree 0-2");
  CHECK(filter_options(parse_filter_options("")).empty());
  CHECK_THROWS_WITH_AS(parse_filter_options("--n 9"), "'--n' is not a filter of a subset",
                       InputError);
  CHECK_THROWS_AS(parse_filter_options("--avoids"), InputError);
  CHECK_THROWS_AS(parse_filter_options("--avoids 'a => b"), InputError);
}

TEST_CASE("block types come in any order and case, and have one spelling") {
  CHECK(filter_options(parse_filter_options("--blocks 'v, ii,IV,V'")) == "--blocks II,IV,V");
  CHECK(filter_options(parse_filter_options("--no-blocks III")) == "--no-blocks IIIa,IIIb");
  CHECK_THROWS_WITH_AS(parse_filter_options("--blocks II,VI"),
                       "--blocks takes some of the block types I,II,IIIa,IIIb,IV,V, not 'VI'",
                       InputError);
  CHECK_THROWS_AS(parse_filter_options("--blocks II,"), InputError);
}

TEST_CASE("ranges take the dashes and spaces of print") {
  for (const char* text : {"3–5", "3—5", "3−5", "3‑5", "3--5", "3 - 5", "3\u2009–\u00A05"}) {
    CHECK(parse_sizes(text) == std::vector{3, 4, 5});
    CHECK(parse_range(text, "--arrows") == Range{3, 5});
  }
  CHECK(parse_sizes("1, 3–4") == std::vector{1, 3, 4});
  for (const char* text : {"3 5", "–5", "3–", "5–3", "3---5", "3–4–5"}) {
    CHECK_THROWS_AS(parse_sizes(text), InputError);
  }
}

TEST_CASE("rules from two sources may not share a name") {
  CHECK_THROWS_WITH_AS(parse_filter_options("--rule 'x: a => b' --rule 'x: a -> b'"),
                       "two rules have the name 'x'", InputError);
}

}  // namespace
}  // namespace shadecat
