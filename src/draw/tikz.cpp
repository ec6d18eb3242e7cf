#include <fmt/format.h>

#include <iterator>
#include <string>

#include "draw/drawing.hpp"
#include "draw/escape.hpp"
#include "draw/layout.hpp"

namespace shadecat {
namespace {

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

std::string quiver_tikz(const Matrix& a) { return quiver_tikz(picture_of(a)); }

}  // namespace shadecat
