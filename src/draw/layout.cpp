#include "draw/layout.hpp"

#include <algorithm>
#include <limits>
#include <numbers>

#include "support/text.hpp"
#include "support/utf8.hpp"

namespace shadecat {
namespace {

constexpr double half_letter_width = 3.7;
constexpr double half_letter_height = 6.5;
constexpr std::size_t longest_name = 10;
constexpr double loop_reach = 27;  // from its vertex to its middle
constexpr double loop_radius = 13;
constexpr int directions = 24;

struct Disc {
  Point centre;
  double radius = 0;
};

using Shape = std::vector<Disc>;

Point direction(double turns) {
  const double angle = 2 * std::numbers::pi * turns;
  return {std::sin(angle), -std::cos(angle)};
}

std::string shortened(const std::string& name) {
  const std::vector<std::string_view> characters = characters_of(name);
  if (characters.size() <= longest_name) return name;
  return std::string(name.data(), characters[longest_name - 1].data()) + "…";
}

// The text, set so that it just clears the point `from` by `gap` in the direction `away`.
Shape text_beside(const Point& from, const Point& away, double gap, std::string_view text) {
  const int letters = character_count(text);
  const double overhang = (letters - 1) * half_letter_width;
  const Point centre = from + away * (gap + half_letter_height) +
                       Point{overhang * std::clamp(3 * away.x, -1.0, 1.0), 0};
  Shape shape;
  for (int k = 0; k < letters; ++k) {
    shape.push_back({centre + Point{2 * k * half_letter_width - overhang, 0}, half_letter_height});
  }
  return shape;
}

// Loops, arrows' labels and vertices' names. Each in turn takes the clearest of a few places.
class Trimmer {
 public:
  explicit Trimmer(Layout& layout) : layout_(layout) {}

  void add_loop(const PictureArrow& arrow) {
    const Point vertex = layout_.vertices[arrow.source];
    std::vector<Shape> options(directions);
    for (int k = 0; k < directions; ++k) {
      options[k] = {{vertex + direction(1.0 * k / directions) * loop_reach, loop_radius}};
    }
    const double turns = 1.0 * take_clearest(options, arrow.source, 100) / directions;
    const auto at = [&](double offset, double reach) {
      return vertex + direction(turns + offset) * reach;
    };
    layout_.strokes.push_back(
        {arrow, at(-0.08, arrow_gap), at(0.08, arrow_gap), {at(-0.1, 58), at(0.1, 58)}});
    if (arrow.label.empty()) return;
    options.clear();
    for (const double offset : {0.0, -0.2, 0.2}) {
      options.push_back(
          text_beside(at(0, loop_reach), direction(turns + offset), loop_radius + 1, arrow.label));
    }
    add_caption(options, {{}, arrow.label, arrow.ink}, none, 0);
  }

  void add_label(const Stroke& stroke) {
    const Point along = stroke.tip - stroke.tail;
    std::vector<Shape> options;
    for (const double share : {0.45, 0.33, 0.57, 0.22, 0.68}) {
      for (const double side : {1.0, -1.0}) {
        options.push_back(text_beside(stroke.tail + along * share, along.unit().normal() * side, 2,
                                      stroke.arrow.label));
      }
    }
    own_stroke_ = &stroke;
    add_caption(options, {{}, stroke.arrow.label, stroke.arrow.ink}, none, 12);
    own_stroke_ = nullptr;
  }

  void add_name(int v, const PictureVertex& vertex) {
    const std::string name = shortened(vertex.name);
    std::vector<Shape> options(directions);
    for (int k = 0; k < directions; ++k) {
      options[k] =
          text_beside(layout_.vertices[v], direction(1.0 * k / directions), arrow_gap, name);
    }
    add_caption(options, {{}, name, vertex.ink, true}, v, 100);
  }

  const Shape& taken() const { return taken_; }

 private:
  static constexpr int none = -1;

  double clearance(const Disc& disc, int own_vertex) const {
    double least = std::numeric_limits<double>::max();
    for (int v = 0; v < std::ssize(layout_.vertices); ++v) {
      if (v == own_vertex) continue;
      least = std::min(least, (disc.centre - layout_.vertices[v]).length() - vertex_radius);
    }
    for (const Stroke& stroke : layout_.strokes) {
      if (stroke.is_loop() || &stroke == own_stroke_) continue;
      least = std::min(least, distance_to_segment(disc.centre, stroke.tail, stroke.tip));
    }
    for (const Disc& other : taken_) {
      least = std::min(least, (disc.centre - other.centre).length() - other.radius);
    }
    return least - disc.radius;
  }

  // Among options with `enough` clearance, the first is as good as any.
  int take_clearest(const std::vector<Shape>& options, int own_vertex, double enough) {
    int best = 0;
    double greatest = std::numeric_limits<double>::lowest();
    for (int k = 0; k < std::ssize(options); ++k) {
      double room = enough;
      for (const Disc& disc : options[k]) room = std::min(room, clearance(disc, own_vertex));
      // Rounding must not decide between mirror images.
      if (room < greatest + 0.01) continue;
      greatest = room;
      best = k;
    }
    taken_.insert(taken_.end(), options[best].begin(), options[best].end());
    return best;
  }

  void add_caption(const std::vector<Shape>& options, Caption caption, int own_vertex,
                   double enough) {
    const Shape& shape = options[take_clearest(options, own_vertex, enough)];
    caption.centre = (shape.front().centre + shape.back().centre) * 0.5;
    layout_.captions.push_back(std::move(caption));
  }

  Layout& layout_;
  const Stroke* own_stroke_ = nullptr;
  Shape taken_;
};

// For a layout that has its vertices and straight arrows. Returns discs that cover what it adds.
std::vector<Disc> add_trimmings(const Picture& picture, Layout& layout) {
  Trimmer trimmer(layout);
  for (const PictureArrow& arrow : picture.arrows) {
    if (arrow.source == arrow.target) trimmer.add_loop(arrow);
  }
  for (int v = 0; v < std::ssize(picture.vertices); ++v) {
    if (!picture.vertices[v].name.empty()) trimmer.add_name(v, picture.vertices[v]);
  }
  for (const Stroke& stroke : layout.strokes) {
    if (!stroke.is_loop() && !stroke.arrow.label.empty()) trimmer.add_label(stroke);
  }
  return mapped(trimmer.taken(), [](Disc disc) { return Disc{disc.centre, disc.radius + 3}; });
}

constexpr double parallel_spacing = 8;
constexpr double margin = vertex_radius + 3;
// Labels and names need room between the arrows.
constexpr double growth_for_captions = 1.3;

bool has_captions(const Picture& picture) {
  return std::ranges::any_of(picture.vertices, [](auto& vertex) { return !vertex.name.empty(); }) ||
         std::ranges::any_of(picture.arrows, [](auto& arrow) { return !arrow.label.empty(); });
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
