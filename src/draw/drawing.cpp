#include "draw/drawing.hpp"

#include <algorithm>
#include <iterator>
#include <map>

#include "draw/layout.hpp"
#include "support/text.hpp"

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
  return arrows.empty() ? "No arrows." : "Arrows: " + joined(arrows) + ".";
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

// Options to follow others.
std::string options_for(const Ink& ink) {
  if (ink.kind == Ink::Kind::plain) return "";
  return fmt::format(", color={{{}}}", xcolor_of(ink));
}

void add_stroke(std::string& text, const Stroke& stroke) {
  const PictureArrow& arrow = stroke.arrow;
  const bool is_match = arrow.ink.kind == Ink::Kind::match;
  const std::string way = stroke.is_loop() ? fmt::format(".. controls ({}) and ({}) ..",
                                                         coordinates(stroke.controls[0]),
                                                         coordinates(stroke.controls[1]))
                                           : "--";
  text +=
      fmt::format("  \\draw[->{}{}{}] ({}) {} ({});\n",
                  arrow.is_multiple ? ", very thick"
                  : is_match        ? ", thick"
                                    : "",
                  arrow.is_dashed ? ", dash pattern=on 2pt off 1.5pt" : "", options_for(arrow.ink),
                  coordinates(stroke.tail), way, coordinates(stroke.tip));
}

std::string label_text(std::string_view label) {
  constexpr std::string_view prime = "′";
  if (!label.ends_with(prime)) return latex_text(label);
  return latex_text(label.substr(0, label.size() - prime.size())) + "$'$";
}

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

std::string xcolor_of(const Ink& ink) {
  const int rgb = std::stoi(std::string(rgb_of(ink)), nullptr, 16);
  return fmt::format("rgb,255:red,{};green,{};blue,{}", rgb >> 16, rgb >> 8 & 255, rgb & 255);
}

std::string quiver_tikz(const Picture& picture) {
  const Layout layout = lay_out(picture);
  std::string text =
      "\\begin{tikzpicture}[x=0.5pt, y=-0.5pt, >=latex, font=\\scriptsize, inner sep=0pt,\n"
      "    baseline={([yshift=-0.6ex]current bounding box.center)}]\n";
  const auto out = std::back_inserter(text);
  for (std::size_t v = 0; v < picture.vertices.size(); ++v) {
    const PictureVertex& vertex = picture.vertices[v];
    fmt::format_to(out, "  \\node[draw, {}, circle, minimum size={}pt{}] at ({}) {{{}}};\n",
                   vertex.ink.kind == Ink::Kind::match ? "thick" : "very thin", vertex_radius,
                   options_for(vertex.ink), coordinates(layout.vertices[v]),
                   label_text(vertex.label));
  }
  for (const Stroke& stroke : layout.strokes) add_stroke(text, stroke);
  for (const Caption& caption : layout.captions) {
    fmt::format_to(out, "  \\node[font={}{}] at ({}) {{{}}};\n",
                   caption.is_name ? "\\scriptsize\\ttfamily" : "\\tiny", options_for(caption.ink),
                   coordinates(caption.centre), latex_text(caption.text));
  }
  return text + "\\end{tikzpicture}";
}

std::string quiver_dot(const Picture& picture, std::string_view name, std::string_view caption) {
  const Layout layout = lay_out(picture);
  std::string text = fmt::format(
      "digraph {} {{\n"
      "  graph [label={}, layout=neato, inputscale=72];\n"
      "  node [shape=circle, fixedsize=true, width=0.3, fontsize=12];\n"
      "  edge [arrowsize=0.7];\n",
      dot_string(name), dot_string(caption));
  const auto out = std::back_inserter(text);
  for (int v = 0; v < std::ssize(layout.vertices); ++v) {
    const Point& centre = layout.vertices[v];
    fmt::format_to(out, "  {} [pos=\"{}!\"];\n", v + 1,
                   coordinates({centre.x, layout.extent.y - centre.y}));
  }
  for (const Stroke& stroke : layout.strokes) {
    fmt::format_to(out, "  {} -> {}", stroke.arrow.source + 1, stroke.arrow.target + 1);
    if (stroke.arrow.is_multiple)
      fmt::format_to(out, " [penwidth=2, label={}]", stroke.arrow.label);
    text += ";\n";
  }
  return text + "}\n";
}

}  // namespace shadecat
