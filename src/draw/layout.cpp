#include "draw/layout.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace shadecat {
namespace {

constexpr double least_spacing = 68;                   // between two seated vertices
constexpr double least_clearance = vertex_radius + 9;  // from an arrow's axis to a third vertex
constexpr double isolated_spacing = 3.6 * vertex_radius;
constexpr double parallel_spacing = 8;
constexpr double margin = vertex_radius + 3;
// Labels and names need room between the arrows.
constexpr double growth_for_captions = 1.3;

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

bool has_captions(const Picture& picture) {
  return std::any_of(picture.vertices.begin(), picture.vertices.end(),
                     [](const PictureVertex& vertex) { return !vertex.name.empty(); }) ||
         std::any_of(picture.arrows.begin(), picture.arrows.end(),
                     [](const PictureArrow& arrow) { return !arrow.label.empty(); });
}

Stroke straight_stroke(const PictureArrow& arrow, const Picture& picture,
                       const std::vector<Point>& vertices) {
  std::vector<const PictureArrow*> bundle;
  for (const PictureArrow& other : picture.arrows) {
    if (std::minmax(other.source, other.target) == std::minmax(arrow.source, arrow.target)) {
      bundle.push_back(&other);
    }
  }
  const auto place = std::find(bundle.begin(), bundle.end(), &arrow) - bundle.begin();
  const Point along = (vertices[arrow.target] - vertices[arrow.source]).unit();
  const double side = arrow.source == bundle.front()->source ? 1 : -1;
  const double offset = (2.0 * place + 1 - bundle.size()) * parallel_spacing / 2;
  const Point aside = along.normal() * (side * offset);
  return {arrow, vertices[arrow.source] + along * arrow_gap + aside,
          vertices[arrow.target] - along * arrow_gap + aside};
}

// Moves everything so that the box round the discs starts at the origin.
void frame(Layout& layout, const std::vector<Disc>& discs) {
  if (discs.empty()) return;
  Point corner = discs.front().centre;
  for (const auto& [centre, radius] : discs) {
    corner = {std::min(corner.x, centre.x - radius), std::min(corner.y, centre.y - radius)};
  }
  for (const auto& [centre, radius] : discs) {
    layout.extent = {std::max(layout.extent.x, centre.x + radius - corner.x),
                     std::max(layout.extent.y, centre.y + radius - corner.y)};
  }
  for (Point& vertex : layout.vertices) vertex = vertex - corner;
  for (Caption& caption : layout.captions) caption.centre = caption.centre - corner;
  for (Stroke& stroke : layout.strokes) {
    for (Point* point : {&stroke.tail, &stroke.tip}) *point = *point - corner;
    for (Point& control : stroke.controls) control = control - corner;
  }
}

}  // namespace

std::string coordinates(const Point& point) {
  return fmt::format("{:.1f},{:.1f}", point.x, point.y);
}

double distance_to_segment(const Point& point, const Point& from, const Point& to) {
  const Point along = (to - from).unit();
  const Point offset = point - from;
  const double reach = offset.x * along.x + offset.y * along.y;
  return (offset - along * std::clamp(reach, 0.0, (to - from).length())).length();
}

bool segments_cross(const Point& a, const Point& b, const Point& c, const Point& d) {
  constexpr double rounding = 1e-9;
  const auto cross = [](const Point& p, const Point& q) { return p.x * q.y - p.y * q.x; };
  return cross(b - a, c - a) * cross(b - a, d - a) < -rounding &&
         cross(d - c, a - c) * cross(d - c, b - c) < -rounding;
}

Layout lay_out(const Picture& picture) {
  Layout layout{place_tree(picture), {}, {}, {}};
  if (layout.vertices.empty()) layout.vertices = place_vertices(picture);
  if (has_captions(picture) && !picture.is_diagram) {
    for (Point& vertex : layout.vertices) vertex = vertex * growth_for_captions;
  }
  for (const PictureArrow& arrow : picture.arrows) {
    if (arrow.source == arrow.target) continue;
    layout.strokes.push_back(straight_stroke(arrow, picture, layout.vertices));
  }
  std::vector<Disc> discs = add_trimmings(picture, layout);
  for (const Point& vertex : layout.vertices) discs.push_back({vertex, margin});
  frame(layout, discs);
  return layout;
}

}  // namespace shadecat
