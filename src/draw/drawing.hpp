// A Picture in SVG, TikZ and dot. All three share the layout of layout.hpp.
#pragma once

#include <string>
#include <string_view>

#include "draw/picture.hpp"
#include "math/matrix.hpp"

namespace shadecat {

// An <svg class="quiver"> element, fit both for a file and for inlining many
// times in one page: it has no ids, and it draws in currentColor on no background. CSS may set its
// width and height. Screen readers get `title`, which may be any text, and the list of arrows.
std::string quiver_svg(const Matrix& a, std::string_view title);
std::string quiver_svg(const Picture& picture, std::string_view title);

// A tikzpicture that needs no TikZ library.
std::string quiver_tikz(const Matrix& a);
std::string quiver_tikz(const Picture& picture);

// A diagram as lines of text. A branch starts with a + below its vertex, and a cycle ends at a
// vertex that is written a second time.
std::vector<std::string> diagram_lines(const Picture& picture);

// An ink other than `plain`, as LaTeX's \textcolor takes it.
std::string xcolor_of(const Ink& ink);

// A Graphviz digraph with the vertices pinned. `name` and `caption` may be any text.
std::string quiver_dot(const Picture& picture, std::string_view name, std::string_view caption);
std::string quiver_dot(const Matrix& a, std::string_view name, std::string_view caption);

}  // namespace shadecat
