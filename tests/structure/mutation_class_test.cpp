#include "structure/recognition.hpp"

#include <doctest/doctest.h>

#include "structure/blocks/surface.hpp"
#include "structure/cross_check.hpp"
#include "structure/mutation/mutation.hpp"
#include "structure/quivers.hpp"

namespace shadecat {
namespace {

using test::star_quiver;

TEST_CASE("formulas and remembered searches give the size of every finite class to 9 vertices") {
  int by_formula = 0;
  for_each_finite_class(9,
                        [&](const QuiverSet& members) {
                          for (const int index : {0, members.size() - 1}) {
                            CHECK(class_size(members[index], {}) == members.size());
                          }
                          const auto surface = surface_of(members[0]);
                          by_formula +=
                              static_cast<int>(surface && class_size_by_formula(*surface));
                        },
                        {});
  CHECK(by_formula > 25);
}

TEST_CASE("a class over the limit has no size, even once it has been counted") {
  const Matrix affine_d4 = star_quiver({1, 1, 1, 1});
  CHECK_FALSE(class_size(affine_d4, {9}));
  CHECK(class_size(affine_d4, {10}) == 10);
  CHECK_FALSE(class_size(affine_d4, {9}));
}

TEST_CASE("a way to a big entry is found even where it is long and the quiver large") {
  for (Matrix a : {star_quiver({1, 2, 6}), star_quiver({1, 3, 4}), star_quiver({1, 2, 12}),
                   star_quiver({2, 2, 2, 2, 2})}) {
    const std::vector<int> way = way_to_big_entry(a, {});
    REQUIRE_FALSE(way.empty());
    for (std::size_t step = 0; step < way.size(); ++step) {
      CHECK(mutate(a, way[step]) == (step + 1 < way.size()));
    }
  }
}

}  // namespace
}  // namespace shadecat
