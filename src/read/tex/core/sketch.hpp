// What every grammar of pictures fills: places with their text, and arrows between them. It decides
// which places are vertices, and numbers those.
#pragma once

#include "read/core/quiver_builder.hpp"
#include "read/tex/core/scanner.hpp"

namespace shadecat::reading::tex {

struct Place {
  std::string text;  // plain; empty if nothing is printed
  int line = 0;
  std::string side_text = {};  // printed beside it; names a vertex that is only a dot
  std::string handle = {};     // what the source calls it
  std::string frame = {};      // tells apart the shapes drawn round or in place of the text
  std::string style = {};      // one that is not known, and so may hide it
  bool is_apart = true;        // it lies too far from every arrow to label one
  bool is_met = false;         // by an arrow that the sketch has
};

// How a line between two places is drawn.
struct Stroke {
  bool is_visible = true;
  bool points_forward = false;
  bool points_back = false;
  std::string dashes = {};     // the source's word for a dashed or dotted line,
  std::string odd_shaft = {};  // for a doubled or wavy one,
  std::string odd_tip = {};    // and for a tip that is not one plain head
  mpz_class count = 1;

  bool operator==(const Stroke&) const = default;
};

// Whether the one name may come within so many steps of the other in a series: v_1, v_4 or a, b.
bool are_in_series(std::string_view name, std::string_view other, int steps);

// Whether the text is a dot, a ring or the like, which is a new vertex wherever it stands.
bool is_mark(std::string_view text);

// Refuses one more place than a picture may have.
inline void check_places(std::size_t count, int line) {
  check_limit(count + 1, 1024, "nodes", line);
}

class Sketch {
 public:
  explicit Sketch(Dashed dashed) : dashed_(dashed) {}

  // In the order that numbers the vertices, unless they are named 1…n.
  int add_place(Place place);
  bool leaves_out(const Stroke& stroke) const {
    return !stroke.is_visible || (!stroke.dashes.empty() && dashed_ == Dashed::relations);
  }
  // Whether the line is an arrow, or one each way. Refuses a line that shows but is not plain:
  // authors draw missing parts and double arrows so, and it can be neither counted nor dropped.
  bool admit(const Stroke& stroke, const Names& labels, int line);
  // For a line that was admitted. An end where there is no place is −1.
  void add_arrows(const Stroke& stroke, int start, int end, int line);
  // It must be one name.
  void add_label(Piece label);
  // Text is passed over that belongs to no arrow, and so may stand between two quivers.
  void note_loose_text() { has_loose_text_ = true; }
  void add_note(const std::string& sentence) { add_once(notes_, sentence); }

  // `order` ends the sentence "The vertices are numbered …".
  MatrixInput finish(std::string kind, std::string_view order, int line) const;

 private:
  std::vector<int> vertices(Names& notes) const;
  void check_isolated(const Place& place, int isolated) const;

  Dashed dashed_;
  std::vector<Place> places_;
  std::map<std::pair<int, int>, mpz_class> arrow_counts_;
  std::map<std::string, Cell> labels_;  // their sources, by stem
  bool has_loose_text_ = false;
  Names notes_;
};

}  // namespace shadecat::reading::tex
