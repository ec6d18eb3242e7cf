#include "structure/triangulation/triangulation.hpp"

#include <doctest/doctest.h>

#include <nlohmann/json.hpp>
#include <random>

#include "structure/cross_check.hpp"
#include "structure/quivers.hpp"

namespace shadecat {
namespace {

Triangulation renumbered(const Triangulation& quiver, std::mt19937& random) {
  std::vector<int> number(quiver.size());
  std::iota(number.begin(), number.end(), 0);
  std::shuffle(number.begin(), number.end(), random);
  const auto moved = [&](int arrow) { return 2 * number[arrow / 2] + arrow % 2; };
  Triangulation result = quiver;
  for (int arrow = 0; arrow < 2 * quiver.size(); ++arrow) {
    result.f[moved(arrow)] = moved(quiver.f[arrow]);
  }
  return result;
}

TEST_CASE("quivers in which f fixes no arrow number as in OEIS A129114") {
  for (const auto& [n, expected] : {std::pair{3, 3}, {6, 11}, {9, 81}}) {
    const std::vector<Triangulation> all = all_triangulations(n);
    const auto has_no_loop = [](const Triangulation& quiver) {
      return std::ssize(quiver.f_orbits()) * 3 == 2 * quiver.size();
    };
    CHECK(std::count_if(all.begin(), all.end(), has_no_loop) == expected);
  }
}

TEST_CASE("any weights of any triangulation quiver are recovered from the Cartan matrix") {
  std::mt19937 random(1);
  for (int n = 1; n <= 9; ++n) {
    for (const Triangulation& listed : all_triangulations(n)) {
      const Triangulation quiver = renumbered(listed, random);
      BigVector weights(quiver.g_orbits().size());
      for (mpz_class& weight : weights) weight = (mpz_class(random() % 2) << 80) + random() % 3 + 1;
      const BigMatrix a(quiver.signed_adjacency());
      BigMatrix c = cartan_matrix(quiver, weights);
      const CartanWeights found = cartan_weights(a, c).value();
      CHECK(found.quiver.signed_adjacency() == quiver.signed_adjacency());
      CHECK(cartan_matrix(found.quiver, found.weights) == c);
      c(0, n - 1) += 1;
      CHECK_FALSE(cartan_weights(a, c));
    }
  }
}

TEST_CASE("a weight of zero is no weight") {
  const Matrix a = decode_key("n4-bcdcbc");
  const Triangulation quiver = triangulations_of(a).at(0);
  CHECK(cartan_weights(BigMatrix(a), cartan_matrix(quiver, {1, 1})));
  CHECK_FALSE(cartan_weights(BigMatrix(a), cartan_matrix(quiver, {1, 0})));
}

TEST_CASE("weights are found for a ring of 16 triangles with 16 folded vertices") {
  constexpr int triangles = 16;
  Triangulation quiver{std::vector<int>(6 * triangles)};
  BigMatrix a(3 * triangles);
  const auto add_cycle = [&](const std::array<int, 3>& arrows) {
    for (int k = 0; k < 3; ++k) {
      quiver.f[arrows[k]] = arrows[(k + 1) % 3];
      ++a(arrows[k] / 2, arrows[(k + 1) % 3] / 2);
      --a(arrows[(k + 1) % 3] / 2, arrows[k] / 2);
    }
  };
  for (int k = 0; k < triangles; ++k) {
    add_cycle({6 * k, 6 * ((k + 1) % triangles) + 1, 6 * k + 2});
    add_cycle({6 * k + 3, 6 * k + 4, 6 * k + 5});
  }
  BigVector weights(quiver.g_orbits().size());
  std::iota(weights.begin(), weights.end(), 1);
  const BigMatrix c = cartan_matrix(quiver, weights);
  const CartanWeights found = cartan_weights(a, c).value();
  CHECK(cartan_matrix(found.quiver, found.weights) == c);
}

TEST_CASE("seven of the eight algebras have weights, and the higher tetrahedral one has none") {
  std::vector<std::string> without;
  const std::vector<std::string> lines = test::data_lines("algebras.jsonl");
  for (const std::string& line : lines) {
    const auto algebra = nlohmann::json::parse(line);
    const int n = algebra["n"];
    BigMatrix a(n);
    BigMatrix c(n);
    for (const auto& [source, target] : algebra["arrows"].get<std::vector<std::pair<int, int>>>()) {
      ++a(source - 1, target - 1);
      --a(target - 1, source - 1);
    }
    for (int i = 0; i < n; ++i) {
      for (int j = 0; j < n; ++j) c(i, j) = algebra["cartan"][i][j].get<int>();
    }
    if (!cartan_weights(a, c)) without.push_back(algebra["name"]);
  }
  CHECK(lines.size() == 8);
  CHECK(without == std::vector<std::string>{"higher_tetrahedral,m=2"});
}

}  // namespace
}  // namespace shadecat
