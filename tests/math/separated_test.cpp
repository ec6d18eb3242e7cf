#include "math/separated.hpp"

#include <doctest/doctest.h>

#include <climits>
#include <set>
#include <utility>

#include "support/fixtures.hpp"

namespace shadecat {
namespace {

// A tree as a quiver of sources and sinks, whose separated quiver is the tree beside lone vertices.
// Vertex k + 1 hangs on parents[k].
ArrowMatrix alternating_tree(const std::vector<int>& parents) {
  ArrowMatrix r(static_cast<int>(parents.size()) + 1);
  std::vector<bool> is_source{true};
  for (int v = 1; v < r.size(); ++v) {
    const int parent = parents[v - 1];
    is_source.push_back(!is_source[parent]);
    (is_source[v] ? r(v, parent) : r(parent, v)) = 1;
  }
  return r;
}

ArrowMatrix alternating_star(const std::vector<int>& arms) {
  std::vector<int> parents;
  for (const int edges : arms) {
    for (int k = 0; k < edges; ++k) parents.push_back(k == 0 ? 0 : std::ssize(parents));
  }
  return alternating_tree(parents);
}

ArrowMatrix random_arrow_matrix(int n, std::mt19937& random) {
  ArrowMatrix r(n);
  // Most arrows that would make it wild are taken back, so that it ends near the border.
  for (int tries = random() % (3 * n); tries > 0; --tries) {
    int& entry = r(random() % n, random() % n);
    ++entry;
    if (!is_separated_tame(r) && random() % n != 0) --entry;
  }
  return r;
}

bool is_minimal_wild_part(const WildPart& part, const ArrowMatrix& r) {
  const int n = r.size();
  for (int lost = 0; lost < 2 * n; ++lost) {
    WildPart rest = part;
    if (std::exchange(lost < n ? rest.u[lost] : rest.v[lost - n], 0) == 0) continue;
    ArrowMatrix within(n);
    for (int i = 0; i < n; ++i) {
      for (int j = 0; j < n; ++j) within(i, j) = rest.u[i] > 0 && rest.v[j] > 0 ? r(i, j) : 0;
    }
    if (!has_semidefinite_form(within)) return false;
  }
  return true;
}

TEST_CASE("the separated-tame shades are as many as known, by shapes and by the form") {
  constexpr std::array<Counts, 7> known{{{1, 1, 1},
                                         {1, 1, 1},
                                         {5, 5, 4},
                                         {12, 12, 7},
                                         {103, 60, 23},
                                         {424, 287, 119},
                                         {10290, 2338, 725}}};
  for (int n = 1; n <= 7; ++n) {
    Counts counts;
    int disagreements = 0;
    for_each_shade(n, [&](const Matrix& a, const Symmetry& symmetry) {
      const ArrowMatrix r(a);
      const bool verdict = is_separated_tame(a);
      disagreements += verdict != has_semidefinite_form(r) || verdict != is_separated_tame(r);
      if (n <= 6 || verdict) disagreements += !proves(separate(r), r);
      if (!verdict) return;
      const Traits traits = classify(a, symmetry).traits;
      counts += {1, traits.is_shadow, traits.is_essential};
    });
    CAPTURE(n);
    CHECK(disagreements == 0);
    CHECK(counts == known[n - 1]);
  }
}

TEST_CASE("random quivers with loops get one verdict, and its proof") {
  std::mt19937 random(18);
  std::set<std::string> names;
  int wild = 0;
  for (int trial = 0; trial < 4000; ++trial) {
    CAPTURE(trial);
    const int n = trial % 400 == 0 ? max_separated_size : 1 + trial % max_key_size;
    const ArrowMatrix r = random_arrow_matrix(n, random);
    const Separation separation = separate(r);
    REQUIRE(is_separated_tame(r) == has_semidefinite_form(r));
    REQUIRE(is_separated_tame(r) == !separation.wild_part);
    REQUIRE(proves(separation, r));
    if (separation.wild_part) REQUIRE(is_minimal_wild_part(*separation.wild_part, r));
    if (n <= max_key_size) {
      REQUIRE(is_separated_tame(r.shadow()) == has_semidefinite_form(ArrowMatrix(r.shadow())));
    }
    wild += separation.wild_part.has_value();
    for (const TameComponent& part : separation.components) names.insert(diagram_name(part));
  }
  CHECK(wild > 500);
  for (const char* name : {"A1", "A3", "D4", "D5", "D7", "E6", "E7", "E8"}) {
    CHECK(names.contains(std::string("Dynkin ") + name));
    CHECK(names.contains(std::string("Euclidean ") + name));
  }
}

TEST_CASE("stars have their textbook names") {
  const auto name = [](const std::vector<int>& arms) {
    return diagram_name(separate(alternating_star(arms)).components.at(0));
  };
  CHECK(name({}) == "Dynkin A1");
  CHECK(name({30, 33}) == "Dynkin A64");
  CHECK(name({1, 1, 61}) == "Dynkin D64");
  CHECK(name({1, 2, 2}) == "Dynkin E6");
  CHECK(name({1, 2, 3}) == "Dynkin E7");
  CHECK(name({1, 2, 4}) == "Dynkin E8");
  CHECK(name({1, 1, 1, 1}) == "Euclidean D4");
  CHECK(name({2, 2, 2}) == "Euclidean E6");
  CHECK(name({1, 3, 3}) == "Euclidean E7");
  CHECK(name({1, 2, 5}) == "Euclidean E8");
}

TEST_CASE("each minimal wild tree is its own wild part, with small numbers") {
  for (const ArrowMatrix& r :
       {alternating_star({1, 1, 1, 1, 1}), alternating_star({1, 1, 1, 2}),
        alternating_tree({0, 0, 0, 3, 3, 5}), alternating_tree({0, 0, 0, 3, 4, 4, 6}),
        alternating_tree({0, 0, 0, 3, 4, 5, 5, 7}), alternating_tree({0, 0, 0, 3, 4, 5, 6, 6, 8}),
        alternating_star({2, 2, 3}), alternating_star({1, 3, 4}), alternating_star({1, 2, 6})}) {
    const Separation separation = separate(r);
    CHECK(proves(separation, r));
    const WildPart part = separation.wild_part.value_or(WildPart());
    for (int v = 0; v < r.size(); ++v) {
      CHECK(part.u.at(v) + part.v.at(v) >= 1);
      CHECK(part.u.at(v) + part.v.at(v) <= 12);
    }
  }
}

TEST_CASE("no multiplicity overflows") {
  ArrowMatrix r(2);
  r(0, 0) = r(0, 1) = r(1, 0) = r(1, 1) = INT_MAX;
  CHECK_FALSE(has_semidefinite_form(r));
  CHECK(separate(r).wild_part == WildPart{{1, 0}, {1, 0}});
  CHECK(proves({WildPart{{INT_MAX, INT_MAX}, {INT_MAX, INT_MAX}}, {}}, r));
  CHECK_FALSE(is_separated_tame(Matrix{{0, 127}, {-127, 0}}));
  CHECK_THROWS_AS(is_separated_tame(ArrowMatrix(max_separated_size + 1)), std::invalid_argument);
}

TEST_CASE("corrupted proofs fail") {
  const ArrowMatrix tame = alternating_star({1, 1, 1, 1, 0});
  const ArrowMatrix wild = alternating_star({1, 1, 1, 2});
  const auto fails = [](const ArrowMatrix& r, auto corrupt) {
    Separation separation = separate(r);
    corrupt(separation);
    return !proves(separation, r);
  };
  CHECK(fails(tame, [](Separation& s) { s.components[0].type = DiagramType::e; }));
  CHECK(fails(tame, [](Separation& s) { ++s.components[0].rank; }));
  CHECK(fails(tame, [](Separation& s) { s.components[0].is_euclidean = false; }));
  CHECK(fails(tame, [](Separation& s) { s.components[0].targets.pop_back(); }));
  CHECK(fails(tame, [](Separation& s) { s.components.pop_back(); }));
  CHECK(fails(tame, [](Separation& s) { s.components[1] = s.components[2]; }));
  CHECK(fails(tame, [](Separation& s) { s = {WildPart{{2, 0, 0, 0, 0}, {0, 1, 1, 1, 1}}, {}}; }));
  CHECK(fails(wild, [](Separation& s) { s.wild_part.reset(); }));
  CHECK(fails(wild, [](Separation& s) { s.components.emplace_back(); }));

  const WildPart part{{4, 0, 0, 0, 0, 1}, {0, 2, 2, 2, 2, 0}};
  CHECK(proves({part, {}}, wild));
  CHECK_FALSE(proves({WildPart{part.v, part.u}, {}}, wild));
  CHECK_FALSE(proves({WildPart{part.u, {0, 2, 2, 2, 2}}, {}}, wild));
  CHECK_FALSE(proves({WildPart{{-4, 0, 0, 0, 0, -1}, {0, -2, -2, -2, -2, 0}}, {}}, wild));

  // The components are right, but the first is wild.
  ArrowMatrix doubled = tame;
  doubled(0, 1) = 2;
  CHECK_FALSE(proves(separate(tame), doubled));
}

}  // namespace
}  // namespace shadecat
