// A quiver of any catalogue size for the bounded census, and the order among its vertices: by the
// number of neighbours, then by ever finer invariants of relabelling and sign.
#pragma once

#include <bit>

#include "enumerate/census/colours.hpp"
#include "math/canonical_form.hpp"

namespace shadecat::recount {

using census::Bytes;
using census::Entries;

// Refinement by neighbours tells no vertices of a regular quiver apart; their walks of length 2 do.
// Both A² and |A|² are symmetric, so summing over their rows gives each vertex its own.
inline Bytes finer_colours(const census::Quiver& quiver, int size, Bytes colours) {
  Bytes sum{};
  for (int v = 0; v < size; ++v) {
    Bytes walks = Bytes(quiver.rows[v] != 0) & 0x40;
    for (unsigned rest = set_of_lanes(quiver.rows[v] != 0); rest != 0; rest &= rest - 1) {
      const int u = std::countr_zero(rest);
      const Entries onward = quiver.rows[v][u] > 0 ? quiver.rows[u] : -quiver.rows[u];
      walks += (Bytes(onward > 0) & 1) + (Bytes(onward < 0) & 8);
    }
    sum += census::scramble(census::scramble(walks) + colours[v]);
  }
  return census::refine<max_catalogue_size>(quiver, sum + colours);
}

struct GrowingQuiver {
  GrowingQuiver() = default;

  explicit GrowingQuiver(const Matrix& a)
      : quiver(census::quiver_of(a)), size(a.size()), arrows(quiver.arrows()) {
    for (int v = 0; v < size; ++v) neighbours -= quiver.rows[v] != 0;
  }

  // Becomes `parent` with one more vertex, which has this row.
  void grow(const GrowingQuiver& parent, Entries row, int in_load, int out_load) {
    const int last = parent.size;
    const Entries is_last = lane_numbers == static_cast<std::int8_t>(last);
    const auto loads = [&](Entries arrows_at, int own) {
      return ((arrows_at == 1) & 1) | ((arrows_at == 2) & census::double_load) |
             (is_last & static_cast<std::int8_t>(own));
    };
    const Entries column = -row;
#pragma GCC unroll 11
    for (int v = 0; v < max_catalogue_size - 1; ++v) {
      quiver.rows[v] =
          parent.quiver.rows[v] | (is_last & Entries(census::broadcast(Bytes(column), v)));
    }
    quiver.rows[last] = row;
    quiver.in_loads = parent.quiver.in_loads + loads(row, in_load);
    quiver.out_loads = parent.quiver.out_loads + loads(column, out_load);
    neighbours = parent.neighbours - (row != 0) +
                 (is_last & static_cast<std::int8_t>(census::count_lanes(row != 0)));
    size = last + 1;
    arrows = quiver.arrows();
  }

  Entries is_vertex() const { return lane_numbers < static_cast<std::int8_t>(size); }
  Matrix matrix() const { return quiver.matrix(size); }

  // The last vertex must have fewest neighbours. How many vertices tie with it for least, itself
  // included; 0 if one is less.
  int count_least() const {
    const int last = size - 1;
    Entries rivals = (neighbours == neighbours[last]) & is_vertex();
    int ties = census::count_lanes(rivals);
    const auto narrow = [&](Bytes invariant) {
      const bool is_beaten = any(rivals & (invariant < invariant[last]));
      rivals &= invariant == invariant[last];
      ties = is_beaten ? 0 : census::count_lanes(rivals);
    };
    if (ties > 1) narrow(Bytes(census::vertex_key(quiver.in_loads, quiver.out_loads)));
    if (ties <= 1) return ties;
    const Bytes colours = census::colours_of<max_catalogue_size>(quiver);
    narrow(colours);
    if (ties > 1) narrow(finer_colours(quiver, size, colours));
    return ties;
  }

  // The order of the stabiliser among relabellings with or without a flip.
  std::int64_t count_symmetries() const {
    // census::count_symmetries() finds them one by one.
    constexpr int many_isolated = 4;
    if (census::count_lanes((neighbours == 0) & is_vertex()) >= many_isolated) {
      return canonical_form(matrix()).symmetry.signed_order();
    }
    const Bytes colours = census::colours_of<max_catalogue_size>(quiver);
    return census::count_symmetries(quiver, size, finer_colours(quiver, size, colours));
  }

  census::Quiver quiver{};
  Entries neighbours{};
  int size = 0;
  int arrows = 0;
};

}  // namespace shadecat::recount
