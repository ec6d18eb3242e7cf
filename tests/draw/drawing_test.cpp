#include "draw/drawing.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <random>

#include "draw/layout.hpp"
#include "enumerate/gabriel/search.hpp"
#include "math/key.hpp"

namespace shadecat {
namespace {

Matrix random_quiver(std::minstd_rand& random, int n, unsigned percent_joined) {
  Matrix a(n);
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < i; ++j) {
      if (random() % 100 < percent_joined) a.set(i, j, std::array{-3, -2, -1, 1, 2}[random() % 5]);
    }
  }
  return a;
}

int crossings(const Layout& layout) {
  const auto side = [](const Stroke& stroke, const Point& point) {
    const Point normal = (stroke.tip - stroke.tail).normal();
    return normal.x * (point - stroke.tail).x + normal.y * (point - stroke.tail).y;
  };
  int count = 0;
  for (const Stroke& s : layout.strokes) {
    for (const Stroke& t : layout.strokes) {
      count +=
          &s < &t && side(s, t.tail) * side(s, t.tip) < -1 && side(t, s.tail) * side(t, s.tip) < -1;
    }
  }
  return count;
}

void check_layout(const ArrowMatrix& a) {
  const Layout layout = lay_out(picture_of(a));
  ArrowMatrix drawn(a.size());
  double least_clearance = 1000;
  bool arrows_point_at_targets = true;
  for (const Stroke& stroke : layout.strokes) {
    const int source = stroke.arrow.source;
    const int target = stroke.arrow.target;
    const int count = stroke.arrow.is_multiple ? std::stoi(stroke.arrow.label) : 1;
    drawn(source, target) += count;
    arrows_point_at_targets &=
        (stroke.tip - layout.vertices[target]).length() < 1.5 * vertex_radius &&
        (stroke.tail - layout.vertices[source]).length() < 1.5 * vertex_radius;
    for (int v = 0; v < a.size(); ++v) {
      if (v == source || v == target || stroke.is_loop()) continue;
      least_clearance = std::min(least_clearance,
                                 distance_to_segment(layout.vertices[v], stroke.tail, stroke.tip));
    }
  }
  CHECK(drawn == a);
  CHECK(arrows_point_at_targets);
  CHECK(least_clearance > vertex_radius + 4);
  double least_spacing = 1000;
  double least_margin = 1000;
  for (int v = 0; v < a.size(); ++v) {
    const Point& at = layout.vertices[v];
    least_margin =
        std::min({least_margin, at.x, at.y, layout.extent.x - at.x, layout.extent.y - at.y});
    for (int u = 0; u < v; ++u) {
      least_spacing = std::min(least_spacing, (at - layout.vertices[u]).length());
    }
  }
  CHECK(least_spacing > 3 * vertex_radius);
  CHECK(least_margin > vertex_radius);
  CHECK(std::max(layout.extent.x, layout.extent.y) < (a.size() <= 8 ? 600 : 1200));
}

TEST_CASE("the distance to a segment is measured to its nearest point") {
  CHECK(distance_to_segment({2, 3}, {0, 0}, {5, 0}) == doctest::Approx(3));
  CHECK(distance_to_segment({8, 4}, {0, 0}, {5, 0}) == doctest::Approx(5));
}

TEST_CASE("a layout draws every arrow, clear of other vertices, in a picture of bounded size") {
  std::minstd_rand random(1);
  for (int n = 1; n <= max_key_size; ++n) {
    for (const unsigned percent_joined : {0, 10, 25, 50, 75, 100}) {
      for (int repeat = 0; repeat < (n <= max_whole_size ? 10 : 1); ++repeat) {
        CAPTURE(n);
        CAPTURE(percent_joined);
        check_layout(ArrowMatrix(random_quiver(random, n, percent_joined)));
      }
    }
  }
}

TEST_CASE("every candidate to size 7 is drawn whole, with its loops and 2-cycles") {
  int drawn = 0;
  for (int n = 1; n <= 7; ++n) {
    const GabrielPlan plan(n);
    for (std::int64_t unit = 0; unit < plan.unit_count(); ++unit) {
      plan.for_each_candidate(unit, [&](const ArrowMatrix& r) {
        check_layout(r);
        ++drawn;
      });
    }
  }
  CHECK(drawn == 322);
}

TEST_CASE("a tree is laid along its longest path, in a picture and in text") {
  const Picture tree{{{"1"}, {"2"}, {"3"}, {"4"}, {"5"}, {"6"}},
                     {{0, 1}, {2, 1}, {1, 3, {}, false, "a"}, {4, 1}, {4, 5}},
                     true};
  const Layout layout = lay_out(tree);
  for (const int v : {1, 4, 5}) CHECK(layout.vertices[v].y == layout.vertices[0].y);
  for (const int v : {2, 3}) CHECK(layout.vertices[v].x == layout.vertices[1].x);
  CHECK(diagram_lines(tree) == std::vector<std::string>{"1 --> 2 <-- 5 --> 6", "      |",
                                                        "      + <-- 3", "      |",
                                                        "      + -a-> 4"});
}

TEST_CASE("a scrambled cycle and a wheel are drawn without crossings") {
  Matrix a(7);
  for (int v = 0; v < 7; ++v) a.set(v, (v + 3) % 7, 1);
  CHECK(crossings(lay_out(picture_of(a))) == 0);
  a.grow();
  for (int v = 0; v < 7; ++v) a.set(v, 7, 1);
  CHECK(crossings(lay_out(picture_of(a))) == 0);
  CHECK(crossings(lay_out(picture_of(decode_key("n5-dddddddddd")))) > 0);
}

TEST_CASE("a double arrow is two arrows, and a triple one carries its number") {
  CHECK(lay_out(picture_of(decode_key("n3-aea"))).strokes.size() == 6);
  const Matrix wild{{0, 7}, {-7, 0}};
  CHECK(quiver_svg(picture_of(wild), "").find(">7</text>") != std::string::npos);
  CHECK(quiver_tikz(picture_of(wild)).find("{7};") != std::string::npos);
  CHECK(quiver_dot(picture_of(wild), "", "").find("1 -> 2 [penwidth=2, label=7];") !=
        std::string::npos);
}

TEST_CASE("an SVG can be inlined many times and describes itself") {
  const std::string svg = quiver_svg(picture_of(decode_key("n3-adb")), "<b>&");
  CHECK(svg.find("<title>&lt;b&gt;&amp;</title>") != std::string::npos);
  CHECK(svg.find("<desc>Arrows: 1 to 3, 2 to 1 (2 arrows), 3 to 2.</desc>") != std::string::npos);
  CHECK(svg.find(" id=") == std::string::npos);
  CHECK(svg.find('#') == std::string::npos);
}

TEST_CASE("a name stays text in dot") {
  CHECK(quiver_dot(picture_of(Matrix(1)), "a\"\n\\", "").starts_with(R"(digraph "a\" \\" {)"));
}

}  // namespace
}  // namespace shadecat
