// From UTF-8 text to a pattern; read/pattern_input.hpp takes any bytes, and files.
#pragma once

#include "math/big_matrix.hpp"
#include "math/key.hpp"
#include "structure/pattern/pattern.hpp"
#include "support/errors.hpp"

namespace shadecat {

// Says "SOURCE, line 2, column 7: cause". Columns count characters from 1.
struct PatternError : InputError {
  PatternError(std::string_view source, int at_line, int at_column, std::string_view why);

  int line;
  int column;
  std::string cause;
};

struct PatternContext {
  std::string source = {};  // for messages: an option, a box or a file's name
  KeySource key_of = {};    // without it, a label is refused
  bool is_gabriel = false;  // candidates are asked about, so there may be loops and 2-cycles
};

// A key stands for its arrows, between the names 1…n. A label is replaced by its key.
// The pattern starts at this line and column of a longer text.
Pattern parse_pattern(std::string_view text, const PatternContext& context = {}, int line = 1,
                      int column = 1);

// The arrows of a quiver as a pattern. The vertices keep their `names` if those are all fit for a
// pattern, and are otherwise 1…n. Throws InputError for a quiver that no pattern can express. The
// matrix is skew-symmetric, or with `is_gabriel` counts arrows.
Pattern pattern_of_quiver(const BigMatrix& a, bool is_full,
                          const std::vector<std::string>& names = {}, bool is_gabriel = false);

}  // namespace shadecat
