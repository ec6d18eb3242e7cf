// Patterns and their names as LaTeX that needs no package.
#pragma once

#include <string>
#include <string_view>

#include "structure/pattern/pattern.hpp"

namespace shadecat {

// For math mode: "x1" is x_{1}, and a longer word is set as one.
std::string name_latex(std::string_view name);

// For a paragraph, which may break after an arrow, a comma or before "unless".
std::string pattern_latex(const Pattern& pattern);

// `title` and the pattern, then what it says in words, then its picture and one for each clause.
std::string pattern_statement(std::string_view title, const Pattern& pattern);

}  // namespace shadecat
