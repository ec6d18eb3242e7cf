#include "structure/recognition.hpp"

#include <doctest/doctest.h>

#include <map>
#include <random>

#include "structure/blocks/block.hpp"
#include "structure/cross_check.hpp"
#include "structure/mutation/mutation.hpp"
#include "structure/quivers.hpp"

namespace shadecat {
namespace {

using test::quiver_with;
using test::star_quiver;

bool decomposes_into(const Recognition& facts, BlockSet set) {
  return (facts.block_sets >> set & 1) != 0;
}

TEST_CASE(
    "the finite shades to size 7, with their blocks and triangulations, are the reference's") {
  std::map<Matrix, Recognition> finite;
  int infinite_with_facts = 0;
  for (int n = 1; n <= 7; ++n) {
    for_each_shade(n, [&](const Matrix& a, const Symmetry&) {
      const Recognition facts = recognise(a);
      if (facts.is_mutation_finite) finite[a] = facts;
      infinite_with_facts += static_cast<int>(!facts.is_mutation_finite && facts != Recognition{});
    });
  }
  CHECK(infinite_with_facts == 0);
  CHECK(finite.size() == test::finite_shades().size());
  std::mt19937 random(1);
  const BlockSet triangles = set_of(BlockType::ii);
  for (const test::FiniteShade& expected : test::finite_shades()) {
    CAPTURE(encode_key(expected.matrix));
    const Recognition facts = finite.at(expected.matrix);
    CHECK(facts.is_block_decomposable() == expected.has_blocks);
    CHECK(decomposes_into(facts, triangles | set_of(BlockType::iv) | set_of(BlockType::v)) ==
          expected.has_blocks_ii_iv_v);
    CHECK(decomposes_into(facts, triangles) == expected.has_blocks_ii);
    CHECK(facts.triangulations == expected.triangulations);
    CHECK(recognise(test::shuffled(expected.matrix, random)) == facts);
  }
}

TEST_CASE("reversal, which swaps IIIa and IIIb, leaves the block sets alone") {
  const Recognition sink = recognise(quiver_with(3, {{1, 0}, {2, 0}}));
  CHECK(sink == recognise(quiver_with(3, {{0, 1}, {0, 2}})));
  CHECK(decomposes_into(sink, set_of(BlockType::iii_a)));
  CHECK(decomposes_into(sink, set_of(BlockType::iii_b)));
  CHECK_FALSE(decomposes_into(sink, set_of(BlockType::ii)));
  // Components are reversed together.
  const Recognition both = recognise(quiver_with(6, {{1, 0}, {2, 0}, {3, 4}, {3, 5}}));
  CHECK_FALSE(decomposes_into(both, set_of(BlockType::iii_a)));
  CHECK(decomposes_into(both, set_of(BlockType::iii_a) | set_of(BlockType::iii_b)));
}

TEST_CASE("many arrows are finite only between two vertices that have no others") {
  Matrix a(4);
  a.set(0, 1, 127);
  a.set(2, 3, 1);
  CHECK(recognise(a).is_mutation_finite);
  CHECK_FALSE(recognise(a).is_block_decomposable());
  a.set(1, 2, 1);
  CHECK(recognise(a) == Recognition{});
}

TEST_CASE("trees just past the affine ones are infinite, though mutations are slow to show it") {
  CHECK(is_mutation_finite(star_quiver({1, 2, 5})));
  CHECK(is_mutation_finite(star_quiver({1, 1, 13})));
  for (const Matrix& a : {star_quiver({1, 2, 6}), star_quiver({1, 3, 4}), star_quiver({2, 2, 3}),
                          star_quiver({1, 2, 12})}) {
    CHECK_FALSE(is_mutation_finite(a));
  }
}

TEST_CASE("on random quivers, with sources and sinks, blocks decide as mutating does") {
  std::mt19937 random(2);
  std::array<int, 2> answers{};
  for (int repeat = 0; repeat < 1500; ++repeat) {
    const int n = 3 + repeat % 4;
    const Matrix a = test::random_tame(n, random);
    CAPTURE(encode_key(a));
    const bool is_finite = search_class(a).outcome == ClassSearch::Outcome::finite;
    CHECK(is_mutation_finite(a) == is_finite);
    ++answers.at(static_cast<int>(is_finite));
  }
  CHECK(std::min(answers[0], answers[1]) > 300);
}

TEST_CASE("the second route accepts the right facts and names each wrong one") {
  const CrossCheck check;
  for (int n = 1; n <= 6; ++n) {
    for_each_shade(n, [&](const Matrix& a, const Symmetry&) {
      CHECK(check.fault(a, recognise(a)).value_or("") == "");
    });
  }
  const Matrix markov = decode_key("n3-aea");
  const Recognition right = recognise(markov);
  CHECK(check.fault(markov, {}) == "is_mutation_finite is 0, but mutating shows that it is finite");
  CHECK(check.fault(decode_key("n3-aeb"), right) ==
        "is_mutation_finite is 1, but mutating shows that it is infinite");
  CHECK(check.fault(markov, {true, 0, 1}) ==
        "is_block_decomposable is 0, but its mutation class says it is 1");
  CHECK(check.fault(markov, {true, right.block_sets | 2, 1}) ==
        "its stored block types are not those of its decompositions");
  CHECK(check.fault(markov, {true, right.block_sets, 2}) ==
        "triangulations is 2, but the list of all (Q, f) has 1");
}

}  // namespace
}  // namespace shadecat
