#include "structure/blocks/surface.hpp"

#include <gmpxx.h>

#include <algorithm>
#include <numeric>

#include "support/text.hpp"

namespace shadecat {
namespace {

// A block is a triangle. Each side, in the order of the arrows, is an outlet (given by its place),
// a piece of the boundary, or a loop round a puncture, which stands for a pair of vertices.
constexpr int rim = -1;
constexpr int loop = -2;
constexpr std::array<std::array<int, 3>, block_types.size()> triangles{
    {{0, 1, rim}, {0, 1, 2}, {loop, 0, rim}, {0, loop, rim}, {0, 1, loop}, {0, loop, loop}}};

struct Side {
  int across = 0;  // the side it is glued to, or itself
  int boundary_pieces = 0;
};

std::vector<Side> glued_sides(int size, const Decomposition& blocks) {
  std::vector<Side> sides;
  std::vector<std::optional<int>> first_side(size);
  for (const Block& block : blocks) {
    for (const int place : triangles[static_cast<int>(block.type)]) {
      const int index = static_cast<int>(sides.size());
      // Beyond an outlet that is not glued lies a triangle with two sides on the boundary.
      sides.push_back({index, place == loop ? 0 : place == rim ? 1 : 2});
      if (place < 0) continue;
      std::optional<int>& first = first_side[block.vertices[place]];
      if (first) {
        sides[index] = {*first, 0};
        sides[*first] = {index, 0};
      }
      first = index;
    }
  }
  return sides;
}

mpz_class central_binomial(int k) {
  mpz_class value;
  mpz_bin_uiui(value.get_mpz_t(), 2 * k, k);
  return value;
}

mpz_class catalan(int k) { return central_binomial(k) / (k + 1); }

// Σ φ(k)·term(k) over the divisors k of n: a sum over the rotations of n points, by their order.
template <typename Term>
mpz_class over_rotations(int n, const Term& term) {
  mpz_class sum = 0;
  for (int turn = 0; turn < n; ++turn) sum += term(n / std::gcd(n, turn));
  return sum;
}

// Triangulations of a polygon up to rotation. A symmetric one has a central diagonal or triangle.
mpz_class type_a(int corners) {
  const auto fixed = [&](int order) -> mpz_class {
    if (order == 1) return catalan(corners - 2);
    return order <= 3 ? mpz_class(corners / order * catalan(corners / order - 1)) : 0;
  };
  return over_rotations(corners, fixed) / corners;
}

mpz_class type_d(int n) {
  return over_rotations(n, [&](int order) { return central_binomial(n / order); }) / (2 * n);
}

mpz_class affine_type_a(int r, int s) {
  const auto fixed = [&](int order) -> mpz_class {
    return central_binomial(r / order) * central_binomial(s / order);
  };
  const mpz_class size = over_rotations(std::gcd(r, s), fixed) / (2 * (r + s));
  // Equal boundaries can change places.
  return r == s ? mpz_class((size + central_binomial(r) / 2) / 2) : size;
}

}  // namespace

Surface surface_of(int size, const Decomposition& blocks) {
  if (blocks.empty()) return {0, {4}, 0};  // a lone vertex is the diagonal of a square
  Surface surface;
  for (const Block& block : blocks) {
    surface.punctures += (shape_of(block.type).size - shape_of(block.type).outlets) / 2;
  }
  // Turning from side to side goes once round a puncture or a boundary component.
  const std::vector<Side> sides = glued_sides(size, blocks);
  std::vector<bool> is_passed(sides.size());
  for (int start = 0; start < std::ssize(sides); ++start) {
    if (is_passed[start]) continue;
    int points = 0;
    for (int side = start; !is_passed[side]; side = sides[side / 3 * 3 + (side + 1) % 3].across) {
      is_passed[side] = true;
      points += sides[side].boundary_pieces;
    }
    if (points == 0) ++surface.punctures;
    if (points > 0) surface.boundary.push_back(points);
  }
  std::sort(surface.boundary.begin(), surface.boundary.end());
  // A triangulation has 6·genus + 3·(boundary components + punctures) + marked points − 6 arcs.
  const int holes = static_cast<int>(surface.boundary.size()) + surface.punctures;
  const int points = std::accumulate(surface.boundary.begin(), surface.boundary.end(), 0);
  surface.genus = (size + 6 - 3 * holes - points) / 6;
  return surface;
}

std::optional<std::string> type_name(const Surface& surface) {
  const std::vector<int>& boundary = surface.boundary;
  if (surface.genus > 0) return std::nullopt;
  if (boundary.size() == 2 && surface.punctures == 0) {
    return fmt::format("affine A({},{})", boundary[0], boundary[1]);
  }
  if (boundary.size() != 1 || surface.punctures > 2) return std::nullopt;
  const int points = boundary[0];
  if (surface.punctures == 0) return fmt::format("A{}", points - 3);
  // D3 and affine D3 have older names.
  if (surface.punctures == 1) return points == 3 ? "A3" : fmt::format("D{}", points);
  return points == 1 ? "affine A(2,2)" : fmt::format("affine D{}", points + 2);
}

std::string surface_in_words(const Surface& surface) {
  const std::vector<int>& boundary = surface.boundary;
  std::string name = fmt::format("a surface of genus {}", surface.genus);
  if (surface.genus == 0 && boundary.size() <= 2) {
    name = std::array{"a sphere", "a disc", "an annulus"}[boundary.size()];
  }
  if (surface.genus == 1 && boundary.empty()) name = "a torus";
  std::vector<std::string> features;
  if (surface.punctures > 0) features.push_back(counted(surface.punctures, "puncture"));
  if (boundary.size() == 1) {
    features.push_back(counted(boundary[0], "marked point") + " on its boundary");
  } else if (!boundary.empty()) {
    const auto points = mapped(boundary, [](int count) { return std::to_string(count); });
    features.push_back(fmt::format("{} marked points on its {} boundary components", listed(points),
                                   boundary.size()));
  }
  return name + " with " + listed(features);
}

std::optional<std::int64_t> class_size_by_formula(const Surface& surface) {
  const std::vector<int>& points = surface.boundary;
  if (surface.genus > 0) return std::nullopt;
  if (points.size() == 1 && surface.punctures == 0) return type_a(points[0]).get_si();
  if (points.size() == 1 && surface.punctures == 1 && points[0] > 4) {
    return type_d(points[0]).get_si();
  }
  if (points.size() == 2 && surface.punctures == 0) {
    return affine_type_a(points[0], points[1]).get_si();
  }
  return std::nullopt;
}

}  // namespace shadecat
