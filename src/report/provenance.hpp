// What a list is the answer to, and whether it is complete: as a value, and in plain words for
// readers who do not know the program's options.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "catalogue/query/catalogue.hpp"
#include "structure/filter/filter.hpp"

namespace shadecat {

struct Provenance {
  Filter filter;
  Coverage coverage;
  bool is_truncated = false;  // filter.limit leaves out shades that match

  // Whether the list holds every shade that matches the filter, its limit aside.
  bool is_complete() const { return coverage.is_complete() && !is_truncated; }
};

// Throws what Catalogue::require_answerable does.
Provenance provenance_of(const Catalogue& catalogue, const Filter& filter);

struct QuestionText {
  std::string noun;  // such as "essential shadow" or "glued candidate"
  // A sentence for each further filter, apart from the sizes, the patterns and the limit.
  std::vector<std::string> conditions;
};

QuestionText question_text(Filter filter);

// " of size 6" or " of sizes 4-6"; empty if there is none.
std::string of_sizes(const std::vector<int>& sizes);

// What a list is called where it needs a name.
inline std::string_view list_name(const Filter& filter) {
  return filter.gabriel ? "quivers" : "shades";
}

// A line for each reason why it is not complete.
std::vector<std::string> shortfalls(const Provenance& provenance);

// What made a list and whether it is complete, as lines that `set` and `set_rule` write.
std::vector<std::string> provenance_lines(const Provenance& provenance,
                                          const std::function<std::string(std::string_view)>& set,
                                          const std::function<std::string(const Rule&)>& set_rule);

// A line of printable ASCII after `marker`, which starts a comment. Other bytes and those in
// `unsafe` become \xNN, as does a final backslash, which would join the next line to the comment.
std::string comment_line(std::string_view marker, std::string_view text,
                         std::string_view unsafe = "");
std::string provenance_comment(const Provenance& provenance, std::string_view marker);

// "End of the list: 26 shades."
std::string end_of_list(const Provenance& provenance, std::int64_t count);

// The command line that asks the question again, such as "shadecat export --n 5".
std::string command_for(std::string_view verb, const Provenance& provenance);

}  // namespace shadecat
