// Any text, made to stay text in the languages that pictures are written in.
#pragma once

#include <string>
#include <string_view>

namespace shadecat {

// For an element's content, not for an attribute.
std::string xml_text(std::string_view text);

// Both need no package and nothing in them can act. Latin letters with any accent, Greek letters
// and common signs print as typed; a character that LaTeX's own fonts lack prints as <U+0416>. For
// a typewriter font.
std::string latex_text(std::string_view text);
// For the font of the running text, and for BibTeX: it is ASCII, with each command in braces.
std::string latex_prose(std::string_view text);

// With its quotes.
std::string dot_string(std::string_view text);

}  // namespace shadecat
