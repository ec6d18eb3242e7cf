#include "math/pfaffians.hpp"

#include <bit>
#include <utility>

namespace shadecat {
namespace {

// Expansion along the last vertex of the set. The sets are template arguments, so that the whole
// table compiles to straight-line code.
template <unsigned Set>
[[gnu::always_inline]] inline void expand(const Matrix& a, Pfaffians& pfaffians) {
  if constexpr (std::popcount(Set) % 2 == 0) {
    constexpr int last = std::bit_width(Set) - 1;
    constexpr unsigned others = Set ^ 1U << last;
    int sum = 0;
#pragma GCC unroll 8
    for (int v = 0; v < last; ++v) {
      if (others >> v & 1) sum += sign_within(others, v) * a(v, last) * pfaffians[others ^ 1U << v];
    }
    pfaffians[Set] = static_cast<std::int8_t>(sum);
  }
}

template <int Last>
void add_vertex(const Matrix& a, Pfaffians& pfaffians) {
  [&]<unsigned... Others>(std::integer_sequence<unsigned, Others...>) {
    (expand<1U << Last | Others>(a, pfaffians), ...);
  }
  (std::make_integer_sequence<unsigned, 1U << Last>());
}

}  // namespace

Pfaffians sub_pfaffians(const Matrix& a) {
  static constexpr std::array steps{add_vertex<0>, add_vertex<1>, add_vertex<2>,
                                    add_vertex<3>, add_vertex<4>, add_vertex<5>,
                                    add_vertex<6>, add_vertex<7>, add_vertex<8>};
  static_assert(steps.size() == max_whole_size);
  Pfaffians pfaffians{1};
  for (int last = 0; last < a.size(); ++last) steps.at(last)(a, pfaffians);
  return pfaffians;
}

}  // namespace shadecat
