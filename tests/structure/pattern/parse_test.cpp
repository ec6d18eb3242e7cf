#include "structure/pattern/parse.hpp"

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <random>

#include "math/big_matrix.hpp"
#include "structure/pattern/rules.hpp"

namespace shadecat {
namespace {

Rules rules_of(std::string_view text, const PatternContext& context) {
  return parse_rules(text, context);
}

Pattern one_pattern(std::string_view text, const PatternContext& context) {
  return parse_pattern(text, context);
}

template <typename Parse>
std::string refusal(Parse parse, std::string_view text) {
  try {
    parse(text, {});
  } catch (const PatternError& error) {
    return error.what();
  }
  return "accepted";
}

std::string repeated(int times, std::string_view piece) {
  std::string text;
  for (int i = 0; i < times; ++i) text += fmt::format(fmt::runtime(piece), i);
  return text;
}

TEST_CASE("a pattern's text is what was typed, on one line of ASCII") {
  CHECK(parse_pattern("  a⇒b →  c # PS5\n\tunless c->a ").text() == "a=>b -> c unless c->a");
  CHECK(parse_pattern("full -> in -> out, in(in) = 1").names() ==
        std::vector<std::string>{"full", "in", "out"});
  CHECK(parse_pattern("n3->x'").names() == std::vector<std::string>{"n3", "x'"});
}

TEST_CASE("each clause has new names of its own") {
  const Pattern pattern = parse_pattern("a -> b unless b -> c unless d -> c -> a");
  CHECK(pattern.terms().unless[0].names == std::vector<std::string>{"a", "b", "c"});
  CHECK(pattern.terms().unless[1].names == std::vector<std::string>{"a", "b", "d", "c"});
}

TEST_CASE("a label becomes its key, and a quiver its arrows") {
  const PatternContext context{"", [](const Label&) { return "n3-aea"; }};
  CHECK(parse_pattern("full s3.3, in(1) = 2", context).text() == "full n3-aea, in(1) = 2");
  const BigMatrix a(Matrix{{0, 2, 0}, {-2, 0, 0}, {0, 0, 0}});
  CHECK(pattern_of_quiver(a, true, {"u", "v", "w"}).text() == "full u => v, vertex(w)");
  CHECK(pattern_of_quiver(a, false, {"u", "v w", "x"}).text() == "1 => 2, vertex(3)");
  CHECK_THROWS_AS(pattern_of_quiver(BigMatrix(Matrix{{0, 3}, {-3, 0}}), false), InputError);
  CHECK_THROWS_AS(pattern_of_quiver(BigMatrix(17), false), InputError);
}

TEST_CASE("a wrong pattern is refused with its line, column and cause") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "line 1, column 1: the pattern is empty; try 'a -> b -> c -> a'"},
      {"a -> ", "line 1, column 5: expected the name of a vertex, but the pattern ends"},
      {"a", "line 1, column 2: expected '->' or '=>', but the pattern ends"},
      {"a <= b",
       "line 1, column 3: expected '->' or '=>', not '<='; arrows are ->, => and <-, and a degree "
       "is bounded as in out(a) >= 3 or in(a) <= 1"},
      {"exactly a -> b", "line 1, column 9: expected a key or a label after 'exactly', not 'a'"},
      {"exactly n2-d, 1 => 2",
       "line 1, column 13: expected the end of a pattern that names one quiver, not ','"},
      {"exactly Q3.3",
       "line 1, column 9: 'Q3.3' names a candidate, but the question is about shades; ask with "
       "--gabriel"},
      {"a → b\n c -> d",
       "line 2, column 2: expected a comma, 'unless' or the end of the pattern, not 'c'"},
      {"unless a -> b", "line 1, column 1: expected the name of a vertex, not 'unless'"},
      {"a → a", "line 1, column 5: a loop never matches: the matrix of a quiver omits loops"},
      {"in(a) = 4-3", "line 1, column 9: the range 4-3 is empty"},
      {"in(a) = 1000000", "line 1, column 9: expected a degree from 0 to 999999, not '1000000'"},
      {"deg(a) = 1", "line 1, column 1: expected in(...), out(...) or vertex(...), not 'deg'"},
      {"n3-ae", "line 1, column 1: 'n3-ae' is not a key: size 3 takes 3 letters, not 2"},
      {"S3.3", "line 1, column 1: a label cannot be looked up here; give the key"},
  };
  for (const auto& wrong : cases) CHECK(refusal(one_pattern, wrong.first) == wrong.second);
}

TEST_CASE("each limit is reached and not passed") {
  const auto check = [](auto parse, const std::string& start, const char* piece, int times,
                        const char* cause) {
    CHECK(refusal(parse, start + repeated(times, piece)) == "accepted");
    CHECK(refusal(parse, start + repeated(times + 1, piece)).find(cause) != std::string::npos);
  };
  check(one_pattern, "a", " -> v{}", max_pattern_names - 1, "at most 16 names");
  check(one_pattern, "a -> b unless b", " -> v{}", max_pattern_names - 2, "at most 16 names");
  check(one_pattern, "a -> b", ", a -> b", max_pattern_terms - 1, "at most 256 terms");
  check(one_pattern, "a -> b", " unless b -> v{}", max_unless_clauses, "at most 32 'unless'");
  check(one_pattern, "a -> ", "b", max_pattern_length - 5, "at most 4096 characters");
  check(rules_of, "", "r{}: a -> b\n", max_rules, "at most 256 rules");
}

TEST_CASE("rules keep their names and order, and their text reads back") {
  const Rules rules = parse_rules("# mine\r\n\n Lemma 3.2 (ń) : a=>b # why\r\n2:n3-aea");
  CHECK(format_rules(rules) == "Lemma 3.2 (ń): a=>b\n2: n3-aea\n");
  CHECK(parse_rules(format_rules(rules)) == rules);
  CHECK(refusal(rules_of, "x: a -> b\n ń: a - b") ==
        "line 2, column 7: expected '->' or '=>', not '-'");
  CHECK(refusal(rules_of, "x: a -> b\nx: a => b") ==
        "line 2, column 1: an earlier rule is also called 'x'");
  CHECK(refusal(rules_of, "x: a -> b\n  unless b -> c") ==
        "line 2, column 3: a rule takes one line; join this to the line above");
  CHECK(refusal(rules_of, ": a -> b") ==
        "line 1, column 1: the rule needs a name before the colon");
}

TEST_CASE("a name in quotes may hold anything, and reads back") {
  const Rules rules = parse_rules(R"("Lemma 3: #2" : a -> b # "why": not
"Schr\"oder: b": a => b
"so" called: a <- b
exactly: exactly -> b)");
  REQUIRE(rules.size() == 4);
  CHECK(rules[0].name == "Lemma 3: #2");
  CHECK(rules[1].name == R"(Schr\"oder: b)");
  CHECK(rules[2].name == R"("so" called)");
  CHECK(parse_rules(format_rules(rules)) == rules);
  CHECK(refusal(rules_of, R"("": a -> b)") ==
        "line 1, column 1: the rule needs a name before the colon");
}

TEST_CASE("likely slips are pointed out, and nothing else") {
  using Doubts = std::vector<std::string>;
  CHECK(parse_pattern("a -> b, b <- a").doubts() ==
        Doubts{"it repeats a -> b, which still asks for one arrow; two are a => b"});
  CHECK(parse_pattern("a => b -> c unless C -> A").doubts() ==
        Doubts{"'unless' clause 1 shares no vertex with the rest, so it may hold anywhere else in "
               "the quiver"});
  CHECK(parse_pattern("a => b -> c unless c -> A").doubts() ==
        Doubts{"a and A are different vertices"});
  CHECK(parse_pattern("a => b -> c, in(a) >= 1, in(a) <= 2 unless c -> d unless out(c) = 1")
            .doubts()
            .empty());
  CHECK(parse_pattern("a -> b -> a").contradiction());
  CHECK_FALSE(parse_pattern("a -> b -> a", {.is_gabriel = true}).contradiction());
  CHECK(parse_pattern("a -> a unless a -> a", {.is_gabriel = true}).contradiction() ==
        "'unless' excludes its own loop at a");
}

TEST_CASE("any row of tokens is refused, or parses to a pattern whose text reads back") {
  const std::vector<std::string> tokens{"a",  "b",      "c",     "->",   "->",    "=>",    ",",
                                        " ",  "unless", "in(a)", "=",    "1",     "-",     "full ",
                                        "\n", "#",      "→",     "\xE2", "n2-d ", "a -> b"};
  std::mt19937 random(1);
  int accepted = 0;
  for (int round = 0; round < 20000; ++round) {
    std::string text;
    for (int length = random() % 6; length >= 0; --length) text += tokens[random() % tokens.size()];
    if (refusal(one_pattern, text) != "accepted") continue;
    ++accepted;
    const Pattern pattern = parse_pattern(text);
    const Pattern again = parse_pattern(pattern.text());
    REQUIRE(again.text() == pattern.text());
    REQUIRE(again.names() == pattern.names());
  }
  CHECK(accepted > 200);
}

}  // namespace
}  // namespace shadecat
