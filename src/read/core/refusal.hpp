// The pieces of the user's text, which know their lines, and how every part of the reader says no
// to them: "xymatrix, line 3: the cause; the way out".
#pragma once

#include <span>

#include "read/core/strings.hpp"
#include "read/matrix_input.hpp"
#include "support/errors.hpp"

namespace shadecat::reading {

struct Cell {
  std::string text;
  int line = 0;
  bool among_semicolons = false;  // the mark of a spreadsheet in which 1.000 may be a thousand
};

using Row = std::vector<Cell>;
using Rows = std::span<const Row>;

template <typename Texts>
Row cells_at(const Texts& texts, int line) {
  return mapped(texts, [&](std::string_view text) {
    return Cell{std::string(trimmed(text)), line};
  });
}

inline Cell as_written(const Line& line) { return {std::string(line.text), line.number}; }
template <typename Written>
Cell as_written(const Written& written) {
  return {std::string(written.text), written.line};
}

struct Refusal : InputError {
  Refusal(std::string in, int at, std::string why)
      : InputError(message(in, at, why)),
        notation(std::move(in)),
        line(at),
        cause(std::move(why)) {}

  static std::string message(std::string_view in, std::int64_t at, std::string_view why) {
    return fmt::format("{}{}line {}: {}", in, in.empty() ? "" : ", ", at, why);
  }

  std::string notation;  // empty until in_notation names it
  int line;
  std::string cause;
};

// The cause ends with the way out, after a semicolon, unless that is plain.
template <typename... Values>
[[noreturn]] void refuse(int line, fmt::format_string<Values...> cause, Values&&... values) {
  throw Refusal("", line, fmt::format(cause, std::forward<Values>(values)...));
}

// The same about a piece of the user's text, which is quoted in the cause's first "{}".
template <typename Written = Cell, typename... Values>
requires std::is_class_v<Written>
[[noreturn]] void refuse(const Written& written, fmt::format_string<std::string, Values...> cause,
                         Values&&... values) {
  const Cell cell = as_written(written);
  refuse(cell.line, cause, quoted_excerpt(cell.text), std::forward<Values>(values)...);
}

// Runs a grammar, and names its notation in the refusals that name none yet.
template <typename Grammar>
auto in_notation(std::string_view notation, const Grammar& grammar) {
  try {
    return grammar();
  } catch (const Refusal& refusal) {
    if (!refusal.notation.empty()) throw;
    throw Refusal(std::string(notation), refusal.line, refusal.cause);
  }
}

[[noreturn]] inline void refuse_second(int line, std::string_view what = "matrix or quiver") {
  refuse(line, "a second {} starts here; give one at a time, or use --each", what);
}

inline void check_limit(std::size_t count, std::size_t most, std::string_view what, int line) {
  if (count > most) refuse(line, "more than {} {}, which is the limit", most, what);
}

inline void check_size(std::size_t size, int line) {
  check_limit(size, max_input_size, "vertices", line);
}

inline void check_nesting(std::size_t depth, std::string_view what, int line) {
  if (depth > max_input_nesting)
    refuse(line, "{} nest more than {} deep, which is the limit", what, max_input_nesting);
}

}  // namespace shadecat::reading
