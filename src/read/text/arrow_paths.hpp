// The grammar of one line of arrows: paths such as "a, b: 1 -> 2" or "1 -> 2 <- 3", with commas,
// semicolons or "and" between them.
#pragma once

#include "read/core/quiver_builder.hpp"

namespace shadecat::reading {

struct ArrowToken {
  enum class Kind {
    word,       // a vertex or a name; v_{1} is spelt v_1
    dot,        // a vertex without a name
    arrow,      //
    separator,  // "," ";" or a full stop
    colon,      // or "="
    other,      // which no grammar takes
  };

  Kind kind = Kind::other;
  std::string text;
  int space_before = 0;
  int forward = 0;  // how many arrows the sign stands for, from left to right
  int backward = 0;

  bool is(Kind other) const { return kind == other; }
  bool is_vertex() const { return is(Kind::word) || is(Kind::dot); }
};

std::vector<ArrowToken> arrow_tokens(std::string_view line);

// What the lines have said so far.
struct ArrowPaths {
  QuiverBuilder builder;
  std::set<std::string> vertices = {};
  std::set<std::string> arrow_names = {};
  int dots = 0;
  int first_bold_line = 0;  // of a "=>"
  bool has_plain_arrow = false;
  int named_paths = 0;  // each is one sign, after the names of its arrows
  int other_paths = 0;
  bool has_doubtful_names = false;
  bool has_named_quiver = false;  // a name such as an arrow's stands before a longer path
  int items = 0;                  // of a numbered list
  int item_signs = 0;
  std::set<std::pair<std::string, std::string>> arrows = {};
  std::map<std::string, std::string> signs = {};  // of each long path, by its vertices
};

// The tokens are those of the line, and one of them is an arrow. Gives those that follow the paths
// from a word such as "with" on.
std::span<const ArrowToken> add_paths(ArrowPaths& paths, const Line& line,
                                      std::span<const ArrowToken> tokens);

[[noreturn]] void refuse_arrow_line(const Line& line);

}  // namespace shadecat::reading
