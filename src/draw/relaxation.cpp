// A ring suits a graph that is knit throughout. One that hangs together at single vertices, as most
// Gabriel quivers do, reads better spread out, with distances near those in the graph.
#include <algorithm>
#include <complex>

#include "draw/layout.hpp"

namespace shadecat {
namespace {

constexpr int unreachable = 2 * max_key_size;
constexpr double tension = 0.1;  // far vertices are held further apart, so that paths go straight
constexpr int relaxation_rounds = 120;

using Distances = std::vector<std::vector<int>>;

// By paths that avoid the vertex `without`.
Distances distances_in(int n, const std::vector<Edge>& edges, int without) {
  Distances d(n, std::vector<int>(n, unreachable));
  for (const auto& [u, v] : edges) d[u][v] = d[v][u] = 1;
  for (int k = 0; k < n; ++k) {
    d[k][k] = 0;
    for (int i = 0; i < n && k != without; ++i) {
      for (int j = 0; j < n; ++j) d[i][j] = std::min(d[i][j], d[i][k] + d[k][j]);
    }
  }
  return d;
}

bool falls_apart(const Distances& d) {
  return std::any_of(d.begin(), d.end(), [](const std::vector<int>& row) {
    return std::count(row.begin(), row.end(), unreachable) > 0;
  });
}

// One round of stress majorization (Gansner, Koren and North).
void relax(std::vector<Point>& points, const Distances& d) {
  for (std::size_t v = 0; v < points.size(); ++v) {
    Point sum;
    double weights = 0;
    for (std::size_t u = 0; u < points.size(); ++u) {
      if (u == v) continue;
      const double weight = 1.0 / (d[u][v] * d[u][v]);
      sum =
          sum + (points[u] + (points[v] - points[u]).unit() * (d[u][v] * (1 + tension) - tension)) *
                    weight;
      weights += weight;
    }
    points[v] = sum * (1 / weights);
  }
}

// Edges have about length 1 here. Written so that a coordinate that is no number fails.
bool is_clear(const std::vector<Point>& points, const std::vector<Edge>& edges) {
  for (const auto& [s, t] : edges) {
    for (int v = 0; v < std::ssize(points); ++v) {
      if (v != s && v != t && !(distance_to_segment(points[v], points[s], points[t]) > 0.4)) {
        return false;
      }
    }
    for (const auto& [u, v] : edges) {
      if (segments_cross(points[s], points[t], points[u], points[v])) return false;
    }
  }
  return true;
}

// Centres the points, lays their long axis across, and fits them to the unit circle.
void straighten(std::vector<Point>& points) {
  Point centre;
  for (const Point& point : points) centre = centre + point * (1.0 / std::ssize(points));
  std::complex<double> squares;
  double radius = 0;
  for (Point& point : points) {
    point = point - centre;
    squares += std::complex(point.x, point.y) * std::complex(point.x, point.y);
    radius = std::max(radius, point.length());
  }
  // A round figure has no long axis, and keeps the turn that it had.
  const auto turn = std::polar(1 / radius, std::abs(squares) < 0.1 ? 0 : -std::arg(squares) / 2);
  for (Point& point : points) {
    const auto turned = std::complex(point.x, point.y) * turn;
    point = {turned.real(), turned.imag()};
  }
}

}  // namespace

std::vector<Point> relaxed(const std::vector<Point>& points, const std::vector<Edge>& edges) {
  const int n = static_cast<int>(points.size());
  const Distances d = distances_in(n, edges, n);
  if (falls_apart(d)) return points;
  int cut = 0;
  while (cut < n && !falls_apart(distances_in(n, edges, cut))) ++cut;
  if (cut == n) return points;
  std::vector<Point> moved = points;
  for (int round = 0; round < relaxation_rounds; ++round) relax(moved, d);
  if (!is_clear(moved, edges)) return points;
  straighten(moved);
  return moved;
}

}  // namespace shadecat
