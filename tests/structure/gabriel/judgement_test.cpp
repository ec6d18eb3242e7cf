#include "structure/gabriel/judgement.hpp"

#include <doctest/doctest.h>

#include <map>
#include <nlohmann/json.hpp>

#include "structure/gabriel/check.hpp"
#include "structure/gabriel/key.hpp"
#include "structure/gabriel/quivers.hpp"
#include "support/fixtures.hpp"

namespace shadecat::test {
namespace {

// Each vertex but 0 is joined to its parent, in a random direction.
ArrowMatrix oriented_tree(const std::vector<int>& parents, std::mt19937& random) {
  ArrowMatrix r(static_cast<int>(parents.size()) + 1);
  for (int v = 1; v < r.size(); ++v) {
    ++(random() % 2 == 0 ? r(v, parents[v - 1]) : r(parents[v - 1], v));
  }
  return shuffled(r, random);
}

// Triangles in a row, with a loop at each free corner.
ArrowMatrix chain_of_triangles(int count) {
  const int n = 2 * count + 1;
  std::vector<ArrowEnds> arrows{{0, 0}, {n - 1, n - 1}};
  for (int v = 0; v + 2 < n; v += 2) {
    arrows.insert(arrows.end(), {{v, v + 1}, {v + 1, v + 2}, {v + 2, v}, {v + 1, v + 1}});
  }
  return with_arrows(n, arrows);
}

}  // namespace

TEST_CASE("the quiver of each known algebra is a candidate, with its dimensions as growth") {
  const std::vector<std::string> lines = data_lines("algebras.jsonl");
  REQUIRE(lines.size() == 8);
  for (const std::string& line : lines) {
    CAPTURE(line);
    const auto algebra = nlohmann::json::parse(line);
    ArrowMatrix r(algebra["n"].get<int>());
    for (const auto& arrow : algebra["arrows"])
      ++r(arrow[0].get<int>() - 1, arrow[1].get<int>() - 1);
    BigVector x;
    for (const auto& row : algebra["cartan"].get<std::vector<std::vector<int>>>()) {
      x.emplace_back(std::accumulate(row.begin(), row.end(), 0));
    }
    CHECK(proves_growth(x, r));
    CHECK(judge(r).key.value_or("").starts_with(algebra["key"].get<std::string>() + '-'));
  }
}

TEST_CASE("each minimal wild tree is found in any orientation, and none of its subtrees") {
  const std::vector<std::vector<int>> trees{
      {0, 0, 0, 0, 0},       {0, 0, 0, 0, 1},          {0, 0, 0, 3, 3, 1},
      {0, 0, 0, 3, 4, 4, 1}, {0, 0, 0, 3, 4, 5, 5, 1}, {0, 0, 0, 3, 4, 5, 6, 6, 1},
      {0, 1, 0, 3, 0, 5, 6}, {0, 0, 2, 3, 0, 5, 6, 7}, {0, 0, 2, 0, 4, 5, 6, 7, 8}};
  std::mt19937 random(3);
  for (int k = 0; k < 180; ++k) {
    const ArrowMatrix r = oriented_tree(trees[k % trees.size()], random);
    const WildTree tree = find_wild_tree(ArrowSets(r)).value_or(WildTree{});
    REQUIRE(proves(tree, r));
    REQUIRE(std::ssize(tree.over) == r.size());
    for (const TreeEdge& edge : tree.edges) {
      ArrowSets less(r);
      less.remove(tree.over[edge.source], tree.over[edge.target]);
      REQUIRE_FALSE(has_wild_tree(less));
    }
  }
}

TEST_CASE("verdict and key survive relabelling and reversal, and every certificate holds") {
  std::mt19937 random(4);
  std::vector<ArrowMatrix> quivers = candidates_of_size(7);
  // Near a candidate every verdict occurs.
  for (int k = 0; k < 2000; ++k) {
    ArrowMatrix r = quivers[random() % quivers.size()];
    int& entry = r(random() % r.size(), random() % r.size());
    entry += entry > 0 && random() % 4 != 0 ? -1 : 1;
    quivers.push_back(r);
  }
  for (int k = 0; k < 1000; ++k) quivers.push_back(random_lift(1 + k % 18, random));
  for (const int n : {33, 50, 64, 64}) quivers.push_back(random_lift(n, random));
  std::map<std::string_view, int> verdicts;
  for (const ArrowMatrix& r : quivers) {
    const Judgement one = judge(r);
    const Judgement other = judge(shuffled(r, random));
    REQUIRE((certificates_hold(one) && certificates_hold(other)));
    REQUIRE((one.failure() == other.failure() && one.key == other.key));
    REQUIRE(one.pieces.has_value() == other.pieces.has_value());
    ++verdicts[one.failure()];
  }
  CHECK(verdicts.size() == 5);
}

TEST_CASE("quivers too large for a key, or with huge multiplicities, are judged too") {
  ArrowMatrix chain = chain_of_triangles(31);
  const Judgement glued = judge(chain);
  CHECK((glued.is_candidate && glued.pieces && !glued.key && certificates_hold(glued)));
  CHECK_THROWS_WITH_AS(candidate_of(chain), "keys end at size 16", InputError);
  chain(5, 9) = std::numeric_limits<int>::max();
  CHECK(judge(chain).failure() == "it is not separated-tame");
  CHECK(certificates_hold(judge(chain)));
  CHECK(judge(ArrowMatrix(0)).failure() == "it is not connected");
  CHECK_THROWS_WITH_AS(candidate_of(decode_gabriel_key("n1--1")),
                       "the quiver is not a candidate: it has no growth", InputError);
}

TEST_CASE("false certificates of growth fail") {
  const ArrowMatrix two_cycle = decode_gabriel_key("n2-c-010");
  const ArrowMatrix with_loop = decode_gabriel_key("n2-c-110");
  CHECK(proves_growth({3, 2}, with_loop));
  CHECK_FALSE(proves_growth({2, 2}, with_loop));
  CHECK_FALSE(proves_growth({3, 2, 1}, with_loop));
  CHECK_FALSE(proves_growth({1, 1, 2}, decode_gabriel_key("n3-bdb-100101")));
  CHECK_FALSE(proves_growth({-1}, ArrowMatrix(1)));
  CHECK(proves(NoGrowth{{1, 1}, {0, 0}}, two_cycle));
  CHECK_FALSE(proves(NoGrowth{{1, 1}, {0, 0}}, with_loop));
  CHECK_FALSE(proves(NoGrowth{{0, 0}, {1, 1}}, two_cycle));
  CHECK_FALSE(proves(NoGrowth{{-1, -1}, {0, 0}}, two_cycle));
  CHECK_FALSE(proves(NoGrowth{{1}, {0}}, two_cycle));
}

TEST_CASE("false wild trees fail") {
  // Over loops, every directed path of two edges is closable.
  const ArrowMatrix five_loops = with_arrows(1, std::vector<ArrowEnds>(5, {0, 0}));
  const WildTree star{std::vector<int>(6), {{0, 1, 0}, {0, 2, 1}, {0, 3, 2}, {0, 4, 3}, {0, 5, 4}}};
  CHECK(proves(star, five_loops));
  for (const TreeEdge& last : std::vector<TreeEdge>{
           {0, 5, 3}, {0, 5, 5}, {0, 5, -1}, {5, 0, 4}, {0, 4, 4}, {0, 6, 4}, {5, 4, 3}}) {
    WildTree changed = star;
    changed.edges.back() = last;
    CHECK_FALSE(proves(changed, five_loops));
  }
  WildTree euclidean = star;
  euclidean.over.pop_back();
  CHECK_FALSE(proves(euclidean, five_loops));
  euclidean.edges.pop_back();
  CHECK_FALSE(proves(euclidean, five_loops));

  // A path of length 3 is closable too.
  const std::vector<ArrowEnds> arrows{{0, 1}, {1, 2}, {2, 3}, {2, 4}, {2, 5}};
  ArrowMatrix r = with_arrows(6, arrows);
  const WildTree tree = find_wild_tree(ArrowSets(r)).value_or(WildTree{});
  CHECK(proves(tree, r));
  r(3, 0) = 1;
  CHECK_FALSE(proves(tree, r));
}

TEST_CASE("a judgement whose verdict does not follow from its certificates fails") {
  Judgement judgement = judge(decode_gabriel_key("n1--2"));
  judgement.is_candidate = false;
  CHECK_FALSE(certificates_hold(judgement));
  judgement = judge(decode_gabriel_key("n1--1"));
  judgement.no_growth.reset();
  judgement.is_candidate = true;
  CHECK_FALSE(certificates_hold(judgement));
}

TEST_CASE("lifts come in the numbering of the shadow, one for each class") {
  std::mt19937 random(5);
  const auto verdicts_of = [](const Matrix& a) {
    std::vector<std::string> verdicts;
    for (const Judgement& lift : judge_lifts(a)) {
      REQUIRE((lift.quiver.shadow() == a && certificates_hold(lift)));
      verdicts.push_back(encode_gabriel_key(gabriel_form(lift.quiver).basic) +
                         lift.key.value_or(""));
    }
    return verdicts;
  };
  for (const Shade& shade : classified_shades(5)) {
    const std::vector<std::string> verdicts = verdicts_of(shade.matrix);
    CHECK(std::adjacent_find(verdicts.begin(), verdicts.end(), std::greater_equal()) ==
          verdicts.end());
    CHECK(verdicts == verdicts_of(shuffled(shade.matrix, random)));
    if (!shade.traits.is_shadow) CHECK(verdicts.empty());
  }
}

TEST_CASE("large shadows get their few lifts, or a refusal") {
  // The graphs with loops and spectral radius at most 2. Paths, with no, one or two looped ends;
  // the cycle; D and Euclidean D; and D with a loop at its long end.
  CHECK(judge_lifts(Matrix(12)).size() == 7);
  CHECK(judge_lifts(Matrix(16)).size() == 7);
  Matrix triangles(15);
  for (int v = 0; v < 15; ++v) triangles.set(v, v / 3 * 3 + (v + 1) % 3, 1);
  CHECK_THROWS_AS(judge_lifts(triangles), TooManyLifts);
}

}  // namespace shadecat::test
