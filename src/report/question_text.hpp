// A question in plain words, for readers who do not know the program's options.
#pragma once

#include <string>
#include <vector>

#include "structure/filter/filter.hpp"

namespace shadecat {

struct QuestionText {
  std::string noun;  // such as "essential shadow" or "glued candidate"
  // A sentence for each further filter, apart from the sizes, the patterns and the limit.
  std::vector<std::string> conditions;
};

QuestionText question_text(Filter filter);

// " of size 6" or " of sizes 4-6"; empty if there is none.
std::string of_sizes(const std::vector<int>& sizes);

}  // namespace shadecat
