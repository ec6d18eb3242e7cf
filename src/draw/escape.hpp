// Any text, made to stay text in the languages that pictures are written in.
#pragma once

#include <string>
#include <string_view>

namespace shadecat {

// For an element's content, not for an attribute.
std::string xml_text(std::string_view text);

// For a typewriter font, with no package. Punctuation goes by its code, so none of it can act; a
// Greek letter is set as mathematics, and a character that LaTeX may lack as <U+0416>.
std::string latex_text(std::string_view text);

// With its quotes.
std::string dot_string(std::string_view text);

}  // namespace shadecat
