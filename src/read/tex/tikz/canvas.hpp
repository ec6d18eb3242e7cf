// Where the nodes and lines of a TikZ picture lie, and from that, which vertices the arrows join.
//
// Whatever is drawn at one position is one site. An end given by coordinates belongs to the vertex
// that is clearly nearest; if none is, the picture is refused.
#pragma once

#include "read/tex/core/sketch.hpp"

namespace shadecat::reading::tex {

struct Position {
  int site = -1;               // if it was given by a node's name
  bool is_off_centre = false;  // an anchor of that node, or a little way from it
  // Positions compare only within one system of coordinates.
  int system = 0;
  std::string spelling = {};  // the same for equal positions; empty if that cannot be told
  std::optional<std::array<std::int64_t, 2>> point = {};
};

struct Node {
  Place place;  // its handle is the node's name
  Position at;
  bool is_beside = false;   // it is set above, below or to a side of `at`
  std::string source = {};  // of its text
  bool ends_line = false;
};

class Canvas {
 public:
  explicit Canvas(Dashed dashed) : sketch_(dashed) {}
  Sketch& sketch() { return sketch_; }

  // What stands in the parentheses of a coordinate.
  Position position_of(Piece coordinate, int system) const;
  int new_system() { return ++systems_; }

  void add_node(const Node& node);
  void add_arrows(const Stroke& stroke, const Position& start, const Position& end, int line);
  // A point on an arrow's way, which must not be a vertex: TikZ draws no head there.
  void add_waypoint(const Position& position, int line);

  MatrixInput finish(int line);

 private:
  struct Site {
    Place place;
    Position at;
    Position anchor;  // where it is set, or beside which
    Names sources = {};
    bool is_met = false;

    const std::string& text() const { return is_printed() ? place.text : place.side_text; }
    bool is_printed() const { return !place.text.empty() || !place.frame.empty(); }
    bool is_nameless() const { return place.text.empty() || is_mark(place.text); }
    bool is_bare() const { return is_nameless() && place.side_text.empty(); }
    bool is_dot_or_shape() const { return is_mark(place.text) || !place.frame.empty(); }
  };

  struct Stop {
    Position at;
    int line;
  };
  struct Arrow {
    Stroke stroke;
    std::array<Stop, 2> stops;
    std::array<int, 2> ends = {};  // sites
  };
  enum class Distance { beside_middle, near, unknown, far };

  int site_at(const Position& position) const;
  std::vector<int> likely_vertices() const;
  int nearest(const Position& position, const std::vector<int>& candidates) const;
  int vertex_at(const Stop& stop, const std::vector<int>& candidates) const;
  Distance distance_to_arrows(const Site& site) const;
  bool take_as_name(const Site& site, const std::vector<int>& vertices);
  bool take_as_label(Site& site, const std::vector<int>& vertices);
  void add_labels(const Site& site);
  void check_no_bridge(int line) const;

  Sketch sketch_;
  std::vector<Site> sites_;
  std::map<std::string, int, std::less<>> named_;
  std::map<std::pair<int, std::string>, int> placed_;
  std::vector<Arrow> arrows_;
  std::vector<Stop> waypoints_;
  Row remarks_;
  int systems_ = 0;
};

}  // namespace shadecat::reading::tex
