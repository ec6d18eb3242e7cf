#include "structure/blocks/block.hpp"

#include <doctest/doctest.h>

#include <map>
#include <set>

#include "structure/blocks/surface.hpp"
#include "structure/cross_check.hpp"
#include "structure/mutation/mutation.hpp"
#include "structure/quivers.hpp"

namespace shadecat {
namespace {

using test::quiver_with;
using test::star_quiver;

bool adds_up(const Decomposition& blocks, const Matrix& a) {
  std::vector<ArrowEnds> arrows;
  std::vector<int> load(a.size());
  for (const Block& block : blocks) {
    for (const ArrowEnds& arrow : block.arrows()) arrows.push_back(arrow);
    for (int place = 0; place < shape_of(block.type).size; ++place) {
      load[block.vertices.at(place)] += place < shape_of(block.type).outlets ? 1 : 2;
    }
  }
  return quiver_with(a.size(), arrows) == a && *std::max_element(load.begin(), load.end()) <= 2;
}

Surface surface_with(const Matrix& a) {
  return surface_of(a.size(), find_decomposition(a).value());
}

TEST_CASE("a path of two arrows has two decompositions, in one of which arrows cancel") {
  CHECK(decompositions(quiver_with(3, {{0, 1}, {1, 2}})) ==
        std::vector<Decomposition>{{{BlockType::i, {0, 1}}, {BlockType::i, {1, 2}}},
                                   {{BlockType::i, {0, 2}}, {BlockType::ii, {0, 1, 2}}}});
  CHECK(find_decomposition(Matrix(3)) == Decomposition{});
}

TEST_CASE("every quiver of a finite class has blocks that add up, or the class is exceptional") {
  std::set<Surface> surfaces;
  int exceptional = 0;
  for_each_finite_class(7,
                        [&](const QuiverSet& members) {
                          const bool is_exceptional = exceptional_class_of(members[0]) != nullptr;
                          exceptional += static_cast<int>(is_exceptional);
                          std::set<Surface> of_class;
                          std::set<std::optional<std::string>> names;
                          bool is_sound = true;
                          for (int index = 0; index < members.size(); ++index) {
                            const Matrix a = members[index];
                            const std::vector<Decomposition> found = decompositions(a);
                            is_sound &= found.empty() == is_exceptional;
                            for (const Decomposition& blocks : found) {
                              is_sound &= adds_up(blocks, a);
                              of_class.insert(surface_of(a.size(), blocks));
                            }
                          }
                          CHECK(is_sound);
                          // No surface belongs to two classes, and no class has two names.
                          for (const Surface& surface : of_class) {
                            CHECK(surfaces.insert(surface).second);
                            names.insert(type_name(surface));
                          }
                          CHECK(names.size() == (is_exceptional ? 0 : 1));
                        },
                        {});
  CHECK(exceptional == 5);
}

TEST_CASE("surfaces name the types A and D, finite and affine") {
  CHECK(type_name(surface_with(Matrix(1))) == "A1");
  CHECK(type_name(surface_with(star_quiver({1}))) == "A2");
  CHECK(type_name(surface_with(star_quiver({1, 1}))) == "A3");
  CHECK(type_name(surface_with(star_quiver({15}))) == "A16");
  CHECK(type_name(surface_with(star_quiver({1, 1, 9}))) == "D12");
  CHECK(type_name(surface_with(star_quiver({1, 1, 1, 1}))) == "affine D4");
  CHECK(type_name(surface_with(quiver_with(2, {{0, 1}, {0, 1}}))) == "affine A(1,1)");
  CHECK(type_name(surface_with(quiver_with(5, {{0, 1}, {1, 2}, {2, 3}, {0, 4}, {4, 3}}))) ==
        "affine A(2,3)");
  CHECK_FALSE(type_name(surface_with(decode_key("n3-aea"))));
  CHECK(surface_in_words(surface_with(decode_key("n3-aea"))) == "a torus with 1 puncture");
  CHECK(surface_in_words(surface_with(star_quiver({1, 1, 2}))) ==
        "a disc with 1 puncture and 5 marked points on its boundary");
}

}  // namespace
}  // namespace shadecat
