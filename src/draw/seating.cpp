// Chooses places for the vertices of a graph. Regular figures read best, so the candidates are a
// few fixed arrangements of seats (a ring, perhaps round a smaller one), and a local search seats
// the vertices in each for few crossings, short edges and no edge near a third vertex.
//
// A ring suits a graph that is knit throughout. One that hangs together at single vertices, as most
// Gabriel quivers do, reads better spread out, with distances near those in the graph.
#include <algorithm>
#include <bitset>
#include <complex>
#include <limits>
#include <mutex>
#include <numbers>
#include <numeric>
#include <random>

#include "draw/layout.hpp"

namespace shadecat {
namespace {

using Edge = std::pair<int, int>;

constexpr double least_spacing = 68;                   // between two seated vertices
constexpr double least_clearance = vertex_radius + 9;  // from an arrow's axis to a third vertex
constexpr double isolated_spacing = 3.6 * vertex_radius;

// Costs are integers so that ties fall the same way on every machine.
constexpr int cost_of_unit_length = 11;  // the unit is the least distance between seats
constexpr int cost_of_clash = 45;
constexpr int cost_of_inner_seat = 5;
constexpr int cost_of_near_miss = 60;
constexpr int cost_of_collision = 1'000'000;

constexpr int most_chords = max_key_size * (max_key_size - 1) / 2;
using ChordSet = std::bitset<most_chords>;
using Seating = std::array<int, max_key_size>;  // by vertex

void add_ring(std::vector<Point>& seats, int count, double radius, double turn) {
  for (int k = 0; k < count; ++k) {
    // A ring that is not turned rests on a side.
    const double angle = std::numbers::pi * (2 * k + 1 + turn) / count;
    seats.push_back(Point{-std::sin(angle), std::cos(angle)} * radius);
  }
}

// Seats, with the cost of every straight line between two of them.
class Arrangement {
 public:
  Arrangement(int outer, int inner, double inner_radius, double inner_turn)
      : base_cost_(inner * cost_of_inner_seat) {
    add_ring(seats_, outer, 1, 0);
    add_ring(seats_, inner, inner_radius, inner_turn);
    for (int s = 0; s < size(); ++s) {
      for (int t = 0; t < s; ++t) spacing_ = std::min(spacing_, (seats_[s] - seats_[t]).length());
    }
    std::vector<Edge> chords;
    for (int s = 0; s < size(); ++s) {
      for (int t = 0; t < s; ++t) {
        chord_[s][t] = chord_[t][s] = static_cast<int>(chords.size());
        chords.emplace_back(s, t);
        chord_costs_.push_back(chord_cost(s, t, inner > 0));
      }
    }
    clashes_.resize(chords.size());
    for (std::size_t c = 0; c < chords.size(); ++c) {
      for (std::size_t d = 0; d < c; ++d) {
        clashes_[c][d] = clashes_[d][c] = clash(chords[c], chords[d]);
      }
    }
  }

  int size() const { return static_cast<int>(seats_.size()); }
  const Point& seat(int index) const { return seats_[index]; }

  // The cost of a seating, or some number from `bound` up if it is not below that.
  int cost(const Seating& seating, const std::vector<Edge>& edges, int bound) const {
    int total = base_cost_;
    for (const auto& [u, v] : edges) total += chord_costs_[chord_[seating[u]][seating[v]]];
    ChordSet drawn;
    for (const auto& [u, v] : edges) {
      if (total >= bound) break;
      const int chord = chord_[seating[u]][seating[v]];
      total += cost_of_clash * static_cast<int>((clashes_[chord] & drawn).count());
      drawn[chord] = true;
    }
    return total;
  }

 private:
  // No chord of a plain ring meets a third seat, so some seating is always free of collisions.
  int chord_cost(int s, int t, bool may_collide) const {
    double clearance = 1;
    for (int other = 0; other < size(); ++other) {
      if (other == s || other == t) continue;
      clearance = std::min(clearance, distance_to_segment(seats_[other], seats_[s], seats_[t]));
    }
    if (may_collide && clearance < 0.185) return cost_of_collision;
    const double length = (seats_[s] - seats_[t]).length() / spacing_;
    return static_cast<int>(std::lround(length * cost_of_unit_length)) +
           (clearance < 0.225 ? cost_of_near_miss : 0);
  }

  // Whether two chords cross, or leave one seat at so narrow an angle that arrowheads would touch.
  bool clash(Edge first, Edge second) const {
    if (first.second == second.first || first.second == second.second) {
      std::swap(first.first, first.second);
    }
    if (first.first == second.second) std::swap(second.first, second.second);
    const Point a = seats_[first.first];
    const Point b = seats_[first.second];
    const Point c = seats_[second.first];
    const Point d = seats_[second.second];
    if (first.first == second.first) return ((b - a).unit() - (d - c).unit()).length() < 0.33;
    return segments_cross(a, b, c, d);
  }

  int base_cost_;
  double spacing_ = 2;
  std::vector<Point> seats_;
  std::array<std::array<int, max_key_size>, max_key_size> chord_{};
  std::vector<int> chord_costs_;
  std::vector<ChordSet> clashes_;
};

std::vector<Arrangement> make_arrangements(int n) {
  std::vector<Arrangement> arrangements{{n, 0, 0, 0}};
  if (n >= 4) arrangements.emplace_back(n - 1, 1, 0, 0);
  if (n >= 6 && n <= 10) arrangements.emplace_back(n - 2, 2, 0.33, 0);
  if (n == 6) arrangements.emplace_back(3, 3, 0.28, 1);
  if (n == 7 || n == 8) arrangements.emplace_back(n - 3, 3, 0.38, n == 7 ? 0 : 1);
  if (n == 8) arrangements.emplace_back(6, 2, 0.36, 1);
  if (n >= 8 && n % 2 == 0) {
    arrangements.emplace_back(n / 2, n / 2, 0.45, 0);
    arrangements.emplace_back(n / 2, n / 2, 0.42, 1);
  }
  return arrangements;
}

const std::vector<Arrangement>& arrangements_for(int n) {
  static std::array<std::once_flag, max_key_size + 1> made;
  static std::array<std::vector<Arrangement>, max_key_size + 1> arrangements;
  std::call_once(made.at(n), [n] { arrangements[n] = make_arrangements(n); });
  return arrangements[n];
}

// Swaps pairs of vertices while that lowers the cost, and returns the cost reached.
int improve(const Arrangement& arrangement, const std::vector<Edge>& edges, Seating& seating) {
  int cost = arrangement.cost(seating, edges, std::numeric_limits<int>::max());
  for (int before = cost + 1; cost < before;) {
    before = cost;
    for (int u = 0; u < arrangement.size(); ++u) {
      for (int v = 0; v < u; ++v) {
        std::swap(seating[u], seating[v]);
        const int swapped = arrangement.cost(seating, edges, cost);
        if (swapped < cost) {
          cost = swapped;
        } else {
          std::swap(seating[u], seating[v]);
        }
      }
    }
  }
  return cost;
}

// A point for each of at most max_key_size vertices, within the unit circle. The same graph always
// gets the same points, and no edge passes through a third one.
std::vector<Point> seat_vertices(int vertices, const std::vector<Edge>& edges) {
  std::vector<Point> points(vertices);
  int least_cost = std::numeric_limits<int>::max();
  std::minstd_rand random;
  for (const Arrangement& arrangement : arrangements_for(vertices)) {
    Seating seating{};
    std::iota(seating.begin(), seating.end(), 0);
    for (int attempt = 0; attempt < vertices; ++attempt) {
      const int cost = improve(arrangement, edges, seating);
      if (cost < least_cost) {
        least_cost = cost;
        for (int v = 0; v < vertices; ++v) points[v] = arrangement.seat(seating[v]);
      }
      // std::shuffle differs between standard libraries.
      for (int v = 1; v < vertices; ++v) std::swap(seating[v], seating[random() % (v + 1)]);
    }
  }
  return points;
}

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
  return std::ranges::any_of(d, [](auto& row) { return std::ranges::count(row, unreachable) > 0; });
}

// One round of stress majorization (Gansner, Koren and North).
void relax(std::vector<Point>& points, const Distances& d) {
  for (std::size_t v = 0; v < points.size(); ++v) {
    Point sum;
    double weights = 0;
    for (std::size_t u = 0; u < points.size(); ++u) {
      if (u == v) continue;
      const double weight = 1.0 / (d[u][v] * d[u][v]);
      const double length = d[u][v] * (1 + tension) - tension;
      sum = sum + (points[u] + (points[v] - points[u]).unit() * length) * weight;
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

// The points spread out, within the unit circle. They stay as they are unless the graph is
// connected, has a cut vertex, and ends with no crossing and no edge near a third vertex.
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

double scale_for(const std::vector<Point>& points, const std::vector<Edge>& edges) {
  // Room for the arrowheads where many arrows meet.
  double scale = std::min(40 + 3.0 * static_cast<double>(edges.size()), 105.0);
  for (int v = 0; v < static_cast<int>(points.size()); ++v) {
    for (int u = 0; u < v; ++u) {
      scale = std::max(scale, least_spacing / (points[u] - points[v]).length());
    }
    for (const auto& [s, t] : edges) {
      if (v == s || v == t) continue;
      const double clearance = distance_to_segment(points[v], points[s], points[t]);
      scale = std::max(scale, least_clearance / clearance);
    }
  }
  return scale;
}

std::vector<Point> place_joined(const Matrix& links, const std::vector<int>& joined) {
  const int count = static_cast<int>(joined.size());
  std::vector<Edge> edges;
  for (int v = 0; v < count; ++v) {
    for (int u = 0; u < v; ++u) {
      if (links(joined[u], joined[v]) != 0) edges.emplace_back(u, v);
    }
  }
  std::vector<Point> points = relaxed(seat_vertices(count, edges), edges);
  const double scale = scale_for(points, edges);
  for (Point& point : points) point = point * scale;
  return points;
}

}  // namespace

// Isolated vertices go in rows below the rest, where they do not distort its shape.
std::vector<Point> place_vertices(const Picture& picture) {
  Matrix links(static_cast<int>(picture.vertices.size()));
  for (const PictureArrow& arrow : picture.arrows) {
    if (arrow.source != arrow.target) links.set(arrow.source, arrow.target, 1);
  }
  std::vector<int> joined;
  std::vector<int> isolated;
  for (int v = 0; v < links.size(); ++v)
    (links.row(v) == Matrix::Row{} ? isolated : joined).push_back(v);
  std::vector<Point> vertices(links.size());
  const std::vector<Point> points = place_joined(links, joined);
  double bottom = 0;
  for (std::size_t k = 0; k < joined.size(); ++k) {
    vertices[joined[k]] = points[k];
    bottom = std::max(bottom, points[k].y);
  }
  const int count = static_cast<int>(isolated.size());
  const int per_row = count == 5 || count == 6 || count == 9 ? 3 : 4;
  for (int k = 0; k < count; ++k) {
    const int row = k / per_row;
    const double middle = (std::min(per_row, count - row * per_row) - 1) / 2.0;
    vertices[isolated[k]] =
        Point{0, bottom} + Point{k % per_row - middle, row + 1.0} * isolated_spacing;
  }
  return vertices;
}

}  // namespace shadecat
