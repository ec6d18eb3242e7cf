// Where the vertices and arrows of a quiver go in a picture. The y axis points down.
//
// Arrows other than loops are straight. The picture grows until every arrow keeps clear of every
// other vertex, so all pictures use the same sizes for vertices and arrowheads.
#pragma once

#include <array>
#include <cmath>
#include <string>
#include <vector>

#include "draw/picture.hpp"

namespace shadecat {

struct Point {
  double x = 0;
  double y = 0;

  Point operator+(const Point& other) const { return {x + other.x, y + other.y}; }
  Point operator-(const Point& other) const { return {x - other.x, y - other.y}; }
  Point operator*(double factor) const { return {x * factor, y * factor}; }
  double length() const { return std::sqrt(x * x + y * y); }
  Point unit() const { return *this * (1 / length()); }
  Point normal() const { return {-y, x}; }
};

// "12.0,-3.5"
std::string coordinates(const Point& point);

double distance_to_segment(const Point& point, const Point& from, const Point& to);

// Whether ab and cd meet at a point inside both.
bool segments_cross(const Point& a, const Point& b, const Point& c, const Point& d);

constexpr double vertex_radius = 11;
constexpr double arrow_gap = vertex_radius + 2;  // from a vertex's centre to the end of an arrow

// One drawn arrow. Those between the same two vertices lie side by side.
struct Stroke {
  PictureArrow arrow;
  Point tail;
  Point tip;
  std::array<Point, 2> controls = {};  // of a loop, which is a cubic Bézier curve

  bool is_loop() const { return arrow.source == arrow.target; }
};

// An arrow's label or a vertex's name.
struct Caption {
  Point centre;
  std::string text;
  Ink ink;
  bool is_name = false;
};

struct Layout {
  std::vector<Point> vertices;
  std::vector<Stroke> strokes;
  std::vector<Caption> captions;
  Point extent;  // everything lies between the origin and this corner
};

Layout lay_out(const Picture& picture);

// The two ways in which lay_out() places vertices. The first gives none unless the picture is a
// diagram and a tree that can be laid on a grid.
std::vector<Point> place_tree(const Picture& picture);
std::vector<Point> place_vertices(const Picture& picture);

}  // namespace shadecat
