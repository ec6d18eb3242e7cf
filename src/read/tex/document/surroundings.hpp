// Follows the text between pictures and matrices, to tell whether it acts on one of them, as a
// sign, a factor, a function or an exponent does. It keeps the nearest words for core/remarks.
#pragma once

#include <map>

#include "read/tex/core/scanner.hpp"

namespace shadecat::reading::tex {

// What the text before a picture or a matrix says of it.
struct Lead {
  std::string action;  // the sign, factor or function that acts on it, if one does
  std::string name;    // "A" for "A_1 = …"
  std::string key;     // the one that heads its paragraph, as in our own exports
  bool is_bracketed = false;
  std::string prose = {};  // its last words, numbers and signs, a line a paragraph
};

class Surroundings {
 public:
  // Takes at least one token, or else the spaces that are left.
  void pass(Scanner& scanner);
  void pass_spaces(Scanner& scanner);

  bool is_bracketed() const { return lead_.is_bracketed; }
  // A picture or a matrix starts here.
  Lead start_figure(bool is_matrix);

  std::string trailing_action;  // what acts on it from behind, if anything does
  std::string trailer;          // the first words after it
  bool has_prose = false;
  // For each character that an arrow outside the figures points to, a line where one does.
  std::map<char, int> loose_arrows;
  int loose_matrix = 0;  // a line on which a matrix in another notation starts

 private:
  enum class Role { nothing, opening, closing, pause, stop, operand, factor, operation, exponent };

  Role take_role(Scanner& scanner);
  Role take_command(Scanner& scanner);
  Role take_word(Scanner& scanner);
  void note_prose(std::string_view text);
  void note_exponent(Scanner ahead);
  void note_arrow(Scanner ahead);
  void follow_figure(Role role, std::string_view text);
  void precede_figure(Role role, std::string_view text);

  Lead lead_;
  Role action_role_ = Role::nothing;
  std::string term_;  // the first letter since the last stop
  bool line_has_prose_ = false;
  bool starts_line_ = true;
  bool follows_opening_ = false;  // of a formula, or an "="
  bool is_undecided_ = false;
  bool follows_matrix_ = false;
  bool has_paused_ = false;
  bool has_left_formula_ = false;
};

}  // namespace shadecat::reading::tex
