// A cursor over LaTeX without comments, which knows commands, arguments, lengths and grids.
// Whatever looks at the next token passes over spaces first, as TeX does after a command. Numbers
// are in fixed point, so that no rounding decides what is read.
#pragma once

#include "read/core/strings.hpp"

namespace shadecat::reading::tex {

struct Piece {
  std::string_view text;
  int line = 1;  // on which it starts
};

class Scanner {
 public:
  explicit Scanner(Piece piece) : rest_(piece) {}

  Piece rest() const { return rest_; }
  int line() const { return rest_.line; }
  // What has been taken since rest() was `mark`.
  Piece since(Piece mark) const {
    return {mark.text.substr(0, mark.text.size() - rest_.text.size()), mark.line};
  }

  std::string_view take(std::size_t length);
  std::string_view take_spaces();

  bool at_end() { return peek() == '\0'; }
  char peek();
  // A command with its backslash, or else one character; empty at the end.
  std::string_view peek_token();
  std::string_view take_token() { return take(peek_token().size()); }
  // The text, if it comes next. A command must end there, so "\ar" does not match "\arrow".
  bool skip(std::string_view text);
  // Such as "-1.5pt". It may take part of what is none.
  bool skip_length();

  // What stands between the two marks, if the first comes next. Marks inside braces do not count.
  // The first form refuses a mark that is never closed; the second then stays where it is.
  std::optional<Piece> take_enclosed(char opening, char closing);
  std::optional<Piece> try_enclosed(char opening, char closing);
  std::optional<Piece> take_option() { return take_enclosed('[', ']'); }

  Piece take_group();
  // A group in braces, or one token.
  Piece take_argument();
  // One of TikZ, with its semicolon.
  Piece take_statement();

  // Refuses what comes next.
  [[noreturn]] void reject(std::string_view way_out);

 private:
  Piece rest_;
};

// A decimal below 100,000, times 1,000.
std::optional<std::int64_t> thousandths(std::string_view decimal);

// Whether a shift by this length, such as "-.5ex", leaves the end of an arrow at its vertex.
// A bare number counts as centimetres.
bool is_nudge(std::string_view length);
inline bool are_nudges(std::string_view vector) { return all_of(split(vector, ','), is_nudge); }

// Takes "\\" or the like, with the space that may follow in brackets.
bool take_row_end(Scanner& scanner);

// There is at least one row, and each has at least one cell. `ampersand` parts cells, as "&" does.
std::vector<std::vector<Piece>> grid_cells(Piece body, std::string_view ampersand = "&");

}  // namespace shadecat::reading::tex
