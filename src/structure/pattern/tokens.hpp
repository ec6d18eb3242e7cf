// The words and signs of the pattern language.
#pragma once

#include <string_view>

namespace shadecat {

struct PatternToken {
  enum class Kind { word, key, label, arrow, double_arrow, back_arrow, sign, end };

  Kind kind = Kind::end;
  std::string_view text;  // in ASCII, except for a sign that the language lacks
  int line = 1;
  int column = 1;
  bool follows_space = false;

  bool is(std::string_view spelling) const { return text == spelling; }
};

// Skips spaces, line ends and comments. Every other character is part of some token.
class PatternLexer {
 public:
  PatternLexer(std::string_view text, int line, int column)
      : rest_(text), line_(line), column_(column) {}

  PatternToken next();

 private:
  bool skip_space();
  void advance(std::size_t bytes);

  std::string_view rest_;
  int line_;
  int column_;
};

// Letters, digits, underscores and primes.
bool is_pattern_word(std::string_view text);

}  // namespace shadecat
