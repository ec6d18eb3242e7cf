// What a picture shows, before anything has a place. Build one with a function below, change it as
// needed, and hand it to drawing.hpp.
#pragma once

#include "math/separated.hpp"
#include "structure/gabriel/pieces.hpp"
#include "structure/gabriel/wild_tree.hpp"
#include "structure/triangulation/triangulation.hpp"

namespace shadecat {

// In SVG the inks other than `plain` are the classes "faint", "match" and "colour-K", on elements
// that set `color`, which a style sheet may override.
struct Ink {
  enum class Kind { plain, faint, match, colour };

  Kind kind = Kind::plain;
  int colour = 0;  // K

  static Ink nth(int number);  // the colours in turn, from 0
  auto operator<=>(const Ink&) const = default;
};

// Six hexadecimal digits, such as "0072B2". Not for `plain`.
std::string_view rgb_of(const Ink& ink);

// All text may be the user's own.
struct PictureVertex {
  std::string label;      // in the circle: two characters fit
  std::string name = {};  // beside it; shortened if long
  Ink ink = {};
};

// Loops, and several arrows either way between two vertices, are welcome.
struct PictureArrow {
  int source = 0;
  int target = 0;
  Ink ink = {};
  bool is_dashed = false;
  std::string label = {};
  bool is_multiple = false;  // a heavy arrow, standing for as many as its label says
};

// Of at most max_key_size vertices.
struct Picture {
  std::vector<PictureVertex> vertices;
  std::vector<PictureArrow> arrows;
  bool is_diagram = false;  // connected and nearly a tree, and to be drawn as Dynkin diagrams are
};

// Labels count from 1. A double arrow is two arrows; a greater multiplicity is a heavy one.
Picture picture_of(const Matrix& a);
Picture picture_of(const BigMatrix& a);
Picture picture_of(const ArrowMatrix& r);

// names[v] goes beside vertex v; empty names are left out.
Picture with_names(Picture picture, const std::vector<std::string>& names);

// Brings out the given vertices and the drawn arrows with the given ends, and fades the rest.
Picture with_match(Picture picture, const std::vector<int>& vertices,
                   const std::vector<ArrowEnds>& arrows);

// Brings out the arrows i → j for which the part has both i and j′.
Picture with_wild_part(Picture picture, const WildPart& part);

// That part of the separated quiver of R's positive entries, with u and v beside its vertices.
Picture picture_of(const BigMatrix& r, const WildPart& part);

// Each vertex bears that of R under it. Edges over a double arrow are labelled a or b.
Picture picture_of(const ArrowMatrix& r, const WildTree& tree);

// Piece k has Ink::nth(k).
Picture picture_of(int size, const std::vector<Piece>& pieces);

// Block k has Ink::nth(k). Arrows that cancel are dashed.
Picture picture_of(int size, const Decomposition& blocks);

// Arrows are labelled from 1, and the k-th orbit of f has Ink::nth(k).
Picture picture_of(const Triangulation& quiver);

}  // namespace shadecat
