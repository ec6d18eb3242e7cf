// What the benchmark needs and no verb offers.
#include <iostream>
#include <string_view>

#include "enumerate/burnside.hpp"
#include "enumerate/orderly.hpp"
#include "enumerate/set_row.hpp"
#include "support/text.hpp"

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
    } else {
      throw std::runtime_error("usage: benchmark_probe set-row|plan|classes N");
    }
    return 0;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
