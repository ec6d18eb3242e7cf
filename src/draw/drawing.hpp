// A Picture in SVG, TikZ and dot, all laid out by layout.hpp; and any text, escaped for them.
#pragma once

#include <string>
#include <string_view>

#include "draw/picture.hpp"

namespace shadecat {

// An <svg class="quiver"> element, fit both for a file and for inlining many
// times in one page: it has no ids, and it draws in currentColor on no background. CSS may set its
// width and height. Screen readers get `title`, which may be any text, and the list of arrows.
std::string quiver_svg(const Picture& picture, std::string_view title);

// A tikzpicture that needs no TikZ library.
std::string quiver_tikz(const Picture& picture);

// A diagram as lines of text. A branch starts with a + below its vertex, and a cycle ends at a
// vertex that is written a second time.
std::vector<std::string> diagram_lines(const Picture& picture);

// An ink other than `plain`, as LaTeX's \textcolor takes it.
std::string xcolor_of(const Ink& ink);

// A Graphviz digraph with the vertices pinned. `name` and `caption` may be any text.
std::string quiver_dot(const Picture& picture, std::string_view name, std::string_view caption);

// Text for an element's content, not for an attribute.
std::string xml_text(std::string_view text);

// Both need no package and nothing in them can act. Latin letters with any accent, Greek letters
// and common signs print as typed; a character that LaTeX's own fonts lack prints as <U+0416>. For
// a typewriter font.
std::string latex_text(std::string_view text);
// For the font of the running text, and for BibTeX: it is ASCII, with each command in braces.
std::string latex_prose(std::string_view text);

// Text for dot, with its quotes.
std::string dot_string(std::string_view text);

}  // namespace shadecat
