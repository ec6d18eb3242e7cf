// What several unit tests share: the data files, the known counts and seeded random matrices.
#pragma once

#include <algorithm>
#include <array>
#include <fstream>
#include <numeric>
#include <random>
#include <stdexcept>
#include <string>
#include <vector>

#include "enumerate/orderly.hpp"
#include "math/conditions.hpp"
#include "math/shade.hpp"

namespace shadecat::test {

// For sizes 1 to 7.
constexpr std::array<Counts, 7> known_counts{{{1, 1, 1},
                                              {1, 1, 1},
                                              {5, 5, 4},
                                              {12, 12, 7},
                                              {138, 65, 26},
                                              {1290, 516, 223},
                                              {361357, 14354, 6254}}};

// `path` starts at the top of the project.
inline std::string read_file(const std::string& path) {
  std::ifstream file(SHADECAT_SOURCE_DIR "/" + path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + path);
  return {std::istreambuf_iterator<char>(file), {}};
}

inline std::vector<std::string> data_lines(const std::string& name) {
  std::ifstream file(SHADECAT_SOURCE_DIR "/tests/data/" + name);
  std::vector<std::string> lines;
  for (std::string line; std::getline(file, line);) lines.push_back(line);
  return lines;
}

inline std::vector<Shade> classified_shades(int n) {
  std::vector<Shade> shades;
  for_each_shade(n, [&](const Matrix& a, const Symmetry& symmetry) {
    shades.push_back(classify(a, symmetry));
    shades.back().position = shades.size();
  });
  return shades;
}

inline Matrix shuffled(const Matrix& a, std::mt19937& random) {
  Permutation order{};
  std::iota(order.begin(), order.end(), 0);
  std::shuffle(order.begin(), order.begin() + a.size(), random);
  return relabel(a, order, random() % 2 == 0 ? 1 : -1);
}

// From empty to as dense as tameness allows.
inline Matrix random_tame(int n, std::mt19937& random) {
  Matrix a(n);
  for (int tries = random() % (n * n); tries > 0; --tries) {
    const int i = random() % n;
    const int j = random() % n;
    Matrix changed = a;
    if (i != j) changed.set(i, j, random() % 6 == 0 ? 2 : 1);
    if (is_tame(changed)) a = changed;
  }
  return a;
}

}  // namespace shadecat::test
