#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <string>
#include <vector>

#include "draw/drawing.hpp"
#include "draw/escape.hpp"
#include "draw/layout.hpp"

namespace shadecat {
namespace {

// Small quivers get a margin instead of growing, so that a gallery's vertices look alike.
constexpr double least_side = 150;
constexpr double pixels_a_unit = 1.2;
constexpr double head_length = 12;
constexpr double head_half_width = 4.2;

std::string arrows_in_words(const Picture& picture) {
  std::map<ArrowEnds, std::vector<const PictureArrow*>> bundles;
  for (const PictureArrow& arrow : picture.arrows) {
    bundles[{arrow.source, arrow.target}].push_back(&arrow);
  }
  std::vector<std::string> arrows;
  for (const auto& [ends, bundle] : bundles) {
    arrows.push_back(picture.vertices[ends.source].label + " to " +
                     picture.vertices[ends.target].label);
    const std::string count =
        bundle[0]->is_multiple ? bundle[0]->label : std::to_string(bundle.size());
    if (count != "1") arrows.back() += fmt::format(" ({} arrows)", count);
  }
  return arrows.empty() ? "No arrows." : fmt::format("Arrows: {}.", fmt::join(arrows, ", "));
}

// Everything that has one ink.
class Layer {
 public:
  void add(const Stroke& stroke) {
    const PictureArrow& arrow = stroke.arrow;
    // A loop's head follows the curve over its own length, not the tangent at its tip.
    const Point from =
        stroke.is_loop() ? stroke.controls[1] * 0.92 + stroke.controls[0] * 0.08 : stroke.tail;
    const Point along = (stroke.tip - from).unit();
    const Point base = stroke.tip - along * head_length;
    const Point notch = base + along * 2.5;
    const Point aside = along.normal() * (arrow.is_multiple ? 1.4 : 1) * head_half_width;
    std::string style = arrow.is_multiple                    ? R"(stroke-width="3" )"
                        : arrow.ink.kind == Ink::Kind::match ? R"(stroke-width="2.4" )"
                                                             : "";
    if (arrow.is_dashed) style += R"(stroke-dasharray="4 3" )";
    const std::string curve = stroke.is_loop()
                                  ? fmt::format("C{} {}", coordinates(stroke.controls[0]),
                                                coordinates(stroke.controls[1]))
                                  : "";
    shafts_[style] +=
        fmt::format("M{}{} {}", coordinates(stroke.tail), curve, coordinates(notch + along));
    heads_ += fmt::format("M{} {} {} {}z", coordinates(stroke.tip), coordinates(base + aside),
                          coordinates(notch), coordinates(base - aside));
  }

  void add(const PictureVertex& vertex, const Point& centre) {
    circles_ +=
        fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="{}" stroke-width="{}"/>)", centre.x,
                    centre.y, vertex_radius, vertex.ink.kind == Ink::Kind::match ? 2 : 1);
    add_text(centre + Point{0, 4.9}, "", vertex.label);
  }

  void add(const Caption& caption) {
    add_text(caption.centre + Point{0, 4.2},
             caption.is_name ? R"( font-size="13" font-style="italic")" : R"( font-size="11.5")",
             caption.text);
  }

  std::string markup(const Ink& ink) const {
    std::string outlines;
    for (const auto& [style, path] : shafts_) {
      outlines += fmt::format(R"(<path {}d="{}"/>)", style, path);
    }
    std::string groups = fmt::format(
        R"(<g fill="none" stroke="currentColor" stroke-width="1.4">{}{}</g>)"
        R"(<g fill="currentColor" font-family="sans-serif" font-size="13.5" text-anchor="middle">)"
        R"({}{}</g>)",
        outlines, circles_, heads_.empty() ? "" : "<path d=\"" + heads_ + "\"/>", texts_);
    if (ink.kind == Ink::Kind::plain) return groups;
    const std::string name = ink.kind == Ink::Kind::faint   ? "faint"
                             : ink.kind == Ink::Kind::match ? "match"
                                                            : fmt::format("colour-{}", ink.colour);
    return fmt::format(R"(<g class="{}" color="#{}">{}</g>)", name, rgb_of(ink), groups);
  }

 private:
  void add_text(const Point& at, std::string_view style, std::string_view text) {
    texts_ += fmt::format(R"(<text x="{:.1f}" y="{:.1f}"{}>{}</text>)", at.x, at.y, style,
                          xml_text(text));
  }

  std::map<std::string, std::string> shafts_;  // by their attributes
  std::string heads_;
  std::string circles_;
  std::string texts_;
};

}  // namespace

std::string quiver_svg(const Picture& picture, std::string_view title) {
  const Layout layout = lay_out(picture);
  std::map<Ink, Layer> layers;
  for (const Stroke& stroke : layout.strokes) layers[stroke.arrow.ink].add(stroke);
  for (const Caption& caption : layout.captions) layers[caption.ink].add(caption);
  for (std::size_t v = 0; v < picture.vertices.size(); ++v) {
    layers[picture.vertices[v].ink].add(picture.vertices[v], layout.vertices[v]);
  }
  std::string body;
  for (const auto& [ink, layer] : layers) body += layer.markup(ink);
  const double least = picture.is_diagram ? 0 : least_side;
  const Point box{std::max(layout.extent.x, least), std::max(layout.extent.y, least)};
  const Point corner = (layout.extent - box) * 0.5;
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" class="quiver{0}" role="img" width="{1:.0f}" )"
      R"(height="{2:.0f}" viewBox="{3:.1f} {4:.1f} {8:.0f} {9:.0f}"><title>{5}</title>)"
      R"(<desc>{6}</desc>{7}</svg>)",
      picture.is_diagram ? " diagram" : "", box.x * pixels_a_unit, box.y * pixels_a_unit, corner.x,
      corner.y, xml_text(title), xml_text(arrows_in_words(picture)), body, box.x, box.y);
}

std::string quiver_svg(const Matrix& a, std::string_view title) {
  return quiver_svg(picture_of(a), title);
}

}  // namespace shadecat
