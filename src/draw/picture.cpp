#include "draw/picture.hpp"

#include <algorithm>
#include <array>

namespace shadecat {
namespace {

constexpr int colour_count = 10;

Picture numbered_vertices(int size) {
  Picture picture;
  for (int v = 0; v < size; ++v) picture.vertices.push_back({std::to_string(v + 1)});
  return picture;
}

std::string decimal(int value) { return std::to_string(value); }

// A label is no place for hundreds of digits.
std::string decimal(const mpz_class& value) {
  const std::string digits = value.get_str();
  return digits.size() <= 8 ? digits : digits.substr(0, 5) + "…";
}

// Nothing for a negative count.
template <typename Count>
void add_arrows(Picture& picture, int source, int target, const Count& count) {
  if (count > 2) return picture.arrows.push_back({source, target, {}, false, decimal(count), true});
  for (int k = 0; count > k; ++k) picture.arrows.push_back({source, target});
}

template <typename Square>
Picture plain_picture(const Square& a) {
  Picture picture = numbered_vertices(a.size());
  for (int i = 0; i < a.size(); ++i) {
    for (int j = 0; j < a.size(); ++j) add_arrows(picture, i, j, a(i, j));
  }
  return picture;
}

}  // namespace

Ink Ink::nth(int number) { return {Kind::colour, number % colour_count}; }

std::string_view rgb_of(const Ink& ink) {
  // Of middling lightness, to show on white and on black.
  constexpr std::array<std::string_view, colour_count> colours{
      "1F77C4", "D55E00", "009E73", "B5499B", "A8860B",
      "7A5CD6", "1BA3B8", "D6334B", "6B8E23", "8C6D5A"};
  if (ink.kind == Ink::Kind::faint) return "A0A0A0";
  return ink.kind == Ink::Kind::match ? "D6272B" : colours.at(ink.colour);
}

Picture picture_of(const Matrix& a) { return picture_of(ArrowMatrix(a)); }
Picture picture_of(const BigMatrix& a) { return plain_picture(a); }
Picture picture_of(const ArrowMatrix& r) { return plain_picture(r); }

Picture with_names(Picture picture, const std::vector<std::string>& names) {
  for (std::size_t v = 0; v < names.size(); ++v) picture.vertices.at(v).name = names[v];
  return picture;
}

Picture with_match(Picture picture, const std::vector<int>& vertices,
                   const std::vector<ArrowEnds>& arrows) {
  for (PictureVertex& vertex : picture.vertices) vertex.ink = {Ink::Kind::faint};
  for (const int v : vertices) picture.vertices.at(v).ink = {Ink::Kind::match};
  for (PictureArrow& arrow : picture.arrows) {
    const ArrowEnds ends{arrow.source, arrow.target};
    arrow.ink = {std::ranges::count(arrows, ends) > 0 ? Ink::Kind::match : Ink::Kind::faint};
  }
  return picture;
}

Picture with_wild_part(Picture picture, const WildPart& part) {
  std::vector<int> vertices;
  std::vector<ArrowEnds> arrows;
  for (const PictureArrow& arrow : picture.arrows) {
    if (part.u[arrow.source] == 0 || part.v[arrow.target] == 0) continue;
    vertices.insert(vertices.end(), {arrow.source, arrow.target});
    arrows.push_back({arrow.source, arrow.target});
  }
  return with_match(std::move(picture), vertices, arrows);
}

Picture picture_of(const BigMatrix& r, const WildPart& part) {
  Picture picture{{}, {}, true};
  std::vector<int> over;
  const auto add_vertices = [&](const std::vector<int>& numbers, const char* mark) {
    for (int v = 0; v < r.size(); ++v) {
      if (numbers[v] == 0) continue;
      picture.vertices.push_back({decimal(v + 1) + mark, decimal(numbers[v])});
      over.push_back(v);
    }
    return static_cast<int>(over.size());
  };
  const int sources = add_vertices(part.u, "");
  const int all = add_vertices(part.v, "′");
  for (int s = 0; s < sources; ++s) {
    for (int t = sources; t < all; ++t) add_arrows(picture, s, t, r(over[s], over[t]));
  }
  return picture;
}

Picture picture_of(const ArrowMatrix& r, const WildTree& tree) {
  Picture picture{{}, {}, true};
  for (const int v : tree.over) picture.vertices.push_back({decimal(v + 1)});
  for (const auto& [source, target, copy] : tree.edges) {
    const bool is_double = r(tree.over[source], tree.over[target]) > 1;
    picture.arrows.push_back({source, target, {}, false, !is_double ? "" : copy == 0 ? "a" : "b"});
  }
  return picture;
}

Picture picture_of(int size, const std::vector<Piece>& pieces) {
  Picture picture = numbered_vertices(size);
  for (int k = 0; k < std::ssize(pieces); ++k) {
    for (const auto& [source, target] : pieces[k].arrows()) {
      picture.arrows.push_back({source, target, Ink::nth(k)});
    }
  }
  return picture;
}

Picture picture_of(int size, const Decomposition& blocks) {
  Picture picture = numbered_vertices(size);
  for (int k = 0; k < std::ssize(blocks); ++k) {
    for (const auto& [source, target] : blocks[k].arrows()) {
      PictureArrow arrow{source, target, Ink::nth(k)};
      for (PictureArrow& earlier : picture.arrows) {
        if (earlier.source != target || earlier.target != source) continue;
        earlier.is_dashed = arrow.is_dashed = true;
      }
      picture.arrows.push_back(arrow);
    }
  }
  return picture;
}

Picture picture_of(const Triangulation& quiver) {
  Picture picture = numbered_vertices(quiver.size());
  picture.arrows.resize(quiver.f.size());
  const Orbits orbits = quiver.f_orbits();
  for (int k = 0; k < std::ssize(orbits); ++k) {
    for (const int index : orbits[k]) {
      const auto [source, target] = quiver.arrow(index);
      picture.arrows[index] = {source, target, Ink::nth(k), false, std::to_string(index + 1)};
    }
  }
  return picture;
}

}  // namespace shadecat
