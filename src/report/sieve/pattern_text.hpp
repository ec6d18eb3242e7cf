// What a pattern says, in sentences and in pictures, for pages and for print.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "draw/picture.hpp"
#include "structure/pattern/pattern.hpp"

namespace shadecat {

// "A match consists of distinct vertices a and b with …" and a sentence for each clause. They are
// plain ASCII words, apart from what `set_name` makes of the names.
std::string pattern_in_words(const Pattern& pattern, std::string (*set_name)(std::string_view));

// Each as it is written: "in(a) = 1-2", "out(b) >= 3".
std::vector<std::string> degree_terms(const Clause& clause);

// The match, and with it the dashed arrows of an `unless` clause if one is given.
Picture clause_picture(const Clause& match, const Clause* exception);

// As LaTeX for a paragraph, which may break after an arrow, a comma or before "unless".
std::string pattern_latex(const Pattern& pattern);

// `title` and the pattern, then what it says in words, then its picture and one for each clause.
std::string pattern_statement(std::string_view title, const Pattern& pattern);

}  // namespace shadecat
