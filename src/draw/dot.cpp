#include <fmt/format.h>

#include <iterator>
#include <string>

#include "draw/drawing.hpp"
#include "draw/escape.hpp"
#include "draw/layout.hpp"

namespace shadecat {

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

std::string quiver_dot(const Matrix& a, std::string_view name, std::string_view caption) {
  return quiver_dot(picture_of(a), name, caption);
}

}  // namespace shadecat
