#include "enumerate/census/colours.hpp"

#include <bit>

namespace shadecat::census {
namespace {

struct SymmetrySearch {
  const Quiver& quiver;
  int size;
  std::array<unsigned, max_catalogue_size> same_colour{};
  std::array<int, max_catalogue_size> image{};

  std::int64_t count_from(int v, unsigned taken, int sign) {
    if (v == size) return 1;
    std::int64_t count = 0;
    for (unsigned free = same_colour[v] & ~taken; free != 0; free &= free - 1) {
      const int w = image[v] = std::countr_zero(free);
      int u = 0;
      while (u < v && quiver.rows[w][image[u]] == sign * quiver.rows[v][u]) ++u;
      if (u == v) count += count_from(v + 1, taken | 1U << w, sign);
    }
    return count;
  }
};

}  // namespace

std::int64_t search_symmetries(const Quiver& quiver, int size, Bytes colours) {
  SymmetrySearch search{quiver, size};
  for (int v = 0; v < size; ++v) {
    for (int w = 0; w < size; ++w) {
      search.same_colour[v] |= static_cast<unsigned>(colours[v] == colours[w]) << w;
    }
  }
  return search.count_from(0, 0, 1) + search.count_from(0, 0, -1);
}

}  // namespace shadecat::census
