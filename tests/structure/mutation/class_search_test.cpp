
#include <doctest/doctest.h>

#include <map>
#include <random>

#include "math/big_matrix.hpp"
#include "structure/mutation/mutation.hpp"
#include "structure/quivers.hpp"

namespace shadecat {
namespace {

using test::star_quiver;

int class_size(const Matrix& a) {
  const ClassSearch search = search_class(a);
  REQUIRE(search.outcome == ClassSearch::Outcome::finite);
  return search.members.size();
}

TEST_CASE("mutation in small integers is mutation by the formula") {
  std::mt19937 random(1);
  for (int repeat = 0; repeat < 300; ++repeat) {
    Matrix a = test::random_tame(2 + repeat % 15, random);
    const int vertex = static_cast<int>(random() % a.size());
    const BigMatrix expected = mutated(BigMatrix(a), vertex);
    CHECK(mutated(expected, vertex) == BigMatrix(a));
    const bool first_step_refutes = a.size() > 2 && t1_violation(mutated(BigMatrix(a), 0));
    CHECK(is_refuted_by_walk(a, 1) == first_step_refutes);
    CHECK(mutate(a, vertex) == !t1_violation(expected));
    CHECK(BigMatrix(a) == expected);
  }
}

TEST_CASE("two quivers have one code exactly if one is a relabelling of the other") {
  std::mt19937 random(2);
  for (int repeat = 0; repeat < 320; ++repeat) {
    const Matrix a = test::random_tame(1 + repeat % max_key_size, random);
    const Matrix b = test::shuffled(a, random);
    const CanonicalForm form = canonical_form(a);
    const bool is_relabelling =
        form.symmetry.is_self_opposite || form.sign == canonical_form(b).sign;
    CHECK((code_of(a).words == code_of(b).words) == is_relabelling);
    QuiverSet set(a.size());
    set.insert(code_of(a));
    Permutation number{};
    std::copy_n(code_of(a).number.begin(), a.size(), number.begin());
    CHECK(relabel(set[0], number, 1) == a);
  }
}

TEST_CASE("the classes have their known sizes") {
  CHECK(class_size(star_quiver({4})) == 19);
  CHECK(class_size(star_quiver({7})) == 442);
  CHECK(class_size(star_quiver({1, 1, 1})) == 6);
  CHECK(class_size(star_quiver({1, 1, 3})) == 80);
  CHECK(class_size(star_quiver({1, 1, 5})) == 810);
  CHECK(class_size(star_quiver({1, 1, 1, 1})) == 10);
  std::map<std::string_view, int> sizes;
  for (int n = 1; n <= max_key_size; ++n) {
    for (const auto& [name, members] : exceptional_classes(n)) sizes[name] = members.size();
  }
  CHECK(sizes == std::map<std::string_view, int>{{"E6", 67},
                                                 {"E7", 416},
                                                 {"E8", 1574},
                                                 {"affine E6", 132},
                                                 {"affine E7", 1080},
                                                 {"affine E8", 7560},
                                                 {"elliptic E6", 49},
                                                 {"elliptic E7", 506},
                                                 {"elliptic E8", 5739},
                                                 {"X6", 5},
                                                 {"X7", 2}});
  for (const test::FiniteShade& shade : test::finite_shades()) {
    if (shade.class_size > 0) CHECK(class_size(shade.matrix) == shade.class_size);
  }
}

TEST_CASE("a search that is cut short claims nothing") {
  CHECK(search_class(star_quiver({7}), {441}).outcome == ClassSearch::Outcome::over_limit);
  CHECK(search_class(star_quiver({7}), {442}).outcome == ClassSearch::Outcome::finite);
}

}  // namespace
}  // namespace shadecat
