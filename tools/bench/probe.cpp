// What the benchmark needs and no verb offers.
#include <algorithm>
#include <chrono>
#include <iostream>
#include <string_view>
#include <vector>

#include "enumerate/burnside.hpp"
#include "enumerate/orderly.hpp"
#include "math/shade.hpp"
#include "structure/recognition.hpp"
#include "support/set_row.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

// Prints how many essential shadows there are, how many are finite, and the seconds to decide it.
void time_decisions(int n) {
  std::vector<Matrix> shadows;
  for_each_shade(n, [&](const Matrix& a, const Symmetry& symmetry) {
    if (classify(a, symmetry).traits.is_essential) shadows.push_back(a);
  });
  const auto start = std::chrono::steady_clock::now();
  const auto finite = std::count_if(shadows.begin(), shadows.end(), is_mutation_finite);
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
  std::cout << shadows.size() << ' ' << finite << ' ' << taken.count() << '\n';
}

}  // namespace
}  // namespace shadecat

int main(int argc, char** argv) {
  using namespace shadecat;
  try {
    const std::string_view task = argc == 3 ? argv[1] : "";
    if (task == "set-row") {
      std::cout << set_row_shades(parse_bounded(argv[2], "N", 1, 7)).size() << '\n';
    } else if (task == "plan") {
      std::cout << OrderlyPlan(parse_bounded(argv[2], "N", 1, 9)).unit_count() << '\n';
    } else if (task == "classes") {
      std::cout << count_matrix_classes(parse_bounded(argv[2], "N", 1, 10)) << '\n';
    } else if (task == "decide") {
      time_decisions(static_cast<int>(parse_bounded(argv[2], "N", 1, 8)));
    } else {
      throw std::runtime_error("usage: benchmark_probe set-row|plan|decide|classes N");
    }
    return 0;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
