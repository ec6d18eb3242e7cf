#include "math/shade.hpp"

#include <algorithm>

#include "math/certificate.hpp"
#include "math/conditions.hpp"
#include "math/lanes.hpp"
#include "math/separated.hpp"

namespace shadecat {
namespace {

using VertexSets = std::array<unsigned, max_catalogue_size>;

bool is_connected(int n, const VertexSets& targets, const VertexSets& sources) {
  unsigned reached = 1;
  for (unsigned before = 0; before != reached;) {
    before = reached;
    for (int v = 0; v < n; ++v) reached |= (targets[v] | sources[v]) * (reached >> v & 1);
  }
  return reached == (1U << n) - 1;
}

// This runs for every row of an ingest, so it takes a row at a time, and hardly a branch.
Traits count_traits(const Matrix& a) {
  const int n = a.size();
  VertexSets targets{};
  VertexSets sources{};
  Lanes in_degrees{};
  Lanes out_degrees{};
  Lanes triangles{};
  for (int v = 0; v < n; ++v) {
    const Lanes row = lanes_of(a.row(v));
    targets[v] = set_of_lanes(row > 0);
    sources[v] = set_of_lanes(row < 0);
    in_degrees += row & (row > 0);
    out_degrees -= row & (row < 0);
    // Each triangle counts once, as v → u → w → v with v its least vertex, in lane w.
    const Lanes closes = (row < 0) & (lane_numbers > static_cast<std::int8_t>(v));
    for (int u = v + 1; u < n; ++u) {
      const auto is_target = static_cast<std::int8_t>(a(v, u) > 0);
      triangles += closes & (lanes_of(a.row(u)) > 0) & is_target;
    }
  }
  Traits traits;
  for (int v = 0; v < n; ++v) {
    traits.arrows += out_degrees[v];
    traits.double_arrows += out_degrees[v] - set_sizes[targets[v]];
    traits.isolated_vertices += (targets[v] | sources[v]) == 0;
    traits.triangles += triangles[v];
    traits.max_degree = std::max<int>({traits.max_degree, in_degrees[v], out_degrees[v]});
  }
  traits.is_connected = is_connected(n, targets, sources);
  return traits;
}

}  // namespace

Traits quiver_traits(const Matrix& a) {
  Traits traits = count_traits(a);
  traits.ps4 = traits.double_arrows < 2 || !ps4_violation(a);
  traits.ps5 = traits.double_arrows < 1 || !ps5_violation(a);
  traits.is_separated_tame = traits.arrows <= 2 * a.size() && is_separated_tame(a);
  return traits;
}

void add_nullspace(Shade& shade) {
  shade.nullspace = nullspace_of_tame(shade.matrix);
  shade.witness = find_witness(shade.nullspace);
  Traits& traits = shade.traits;
  traits.nullity = shade.nullspace.nullity;
  traits.is_shadow = shade.witness.has_value();
  traits.is_essential = traits.is_shadow && ((traits.ps4 && traits.ps5) || is_markov(shade.matrix));
}

Shade classify(const Matrix& a, const Symmetry& symmetry) {
  Shade shade{a, std::nullopt, {}, quiver_traits(a), symmetry.automorphisms, {}};
  shade.traits.is_self_opposite = symmetry.is_self_opposite;
  add_nullspace(shade);
  return shade;
}

}  // namespace shadecat
