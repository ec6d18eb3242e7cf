// Quivers and checks that the tests of structure/ share.
#pragma once

#include <initializer_list>
#include <sstream>
#include <string>
#include <vector>

#include "math/arrow_matrix.hpp"
#include "math/key.hpp"
#include "math/matrix.hpp"
#include "support/fixtures.hpp"

namespace shadecat::test {

inline Matrix quiver_with(int n, const std::vector<ArrowEnds>& arrows) {
  Matrix a(n);
  for (const auto& [source, target] : arrows) a.set(source, target, a(source, target) + 1);
  return a;
}

// Paths of the given lengths that leave vertex 0.
inline Matrix star_quiver(std::initializer_list<int> arms) {
  std::vector<ArrowEnds> arrows;
  int count = 1;
  for (const int length : arms) {
    for (int k = 0; k < length; ++k, ++count) arrows.push_back({k == 0 ? 0 : count - 1, count});
  }
  return quiver_with(count, arrows);
}

// A line of data/mutation-finite.txt.
struct FiniteShade {
  Matrix matrix;
  int class_size = 0;  // 0 if disconnected
  bool has_blocks = false;
  bool has_blocks_ii_iv_v = false;
  bool has_blocks_ii = false;
  int triangulations = 0;
};

inline std::vector<FiniteShade> finite_shades() {
  std::vector<FiniteShade> shades;
  for (const std::string& line : data_lines("mutation-finite.txt")) {
    std::istringstream fields(line);
    std::string key;
    FiniteShade& shade = shades.emplace_back();
    fields >> key >> shade.class_size >> shade.has_blocks >> shade.has_blocks_ii_iv_v >>
        shade.has_blocks_ii >> shade.triangulations;
    shade.matrix = decode_key(key);
  }
  return shades;
}

}  // namespace shadecat::test
