// The grammar of one line of arrows: paths such as "a, b: 1 -> 2" or "1 -> 2 <- 3", with commas,
// semicolons or "and" between them.
#pragma once

#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "read/core/quiver_builder.hpp"
#include "read/core/strings.hpp"
#include "read/text/arrow_tokens.hpp"

namespace shadecat::reading {

// What the lines have said so far.
struct ArrowPaths {
  // The tokens are those of the line, and one of them is an arrow.
  void add_line(const Line& line, const std::vector<ArrowToken>& tokens);

  QuiverBuilder builder;
  std::set<std::string> vertices = {};
  std::set<std::string> arrow_names = {};
  int dots = 0;
  int first_bold_line = 0;  // of a "=>"
  bool has_plain_arrow = false;
  int named_paths = 0;  // each is one sign, after the names of its arrows
  int other_paths = 0;
  bool has_capital_names = false;
  int items = 0;  // of a numbered list
  int item_signs = 0;
  std::set<std::pair<std::string, std::string>> arrows = {};
  std::map<std::string, std::string> signs = {};  // of each long path, by its vertices
};

[[noreturn]] void refuse_arrow_line(const Line& line);

}  // namespace shadecat::reading
