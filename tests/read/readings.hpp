// What the tests of the reader share: a reading as text, so that tables of cases stay short.
#pragma once

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <initializer_list>
#include <string>
#include <utility>

#include "read/read_matrix.hpp"
#include "support/errors.hpp"

namespace shadecat::test {

// "0 1;-1 0"
inline std::string rows_text(const BigMatrix& a) {
  std::string text;
  for (int i = 0; i < a.size(); ++i) {
    for (int j = 0; j < a.size(); ++j) text += (j > 0 ? " " : i > 0 ? ";" : "") + a(i, j).get_str();
  }
  return text;
}

// "3: 1>2 2>3 2>3"
inline std::string spelt(const MatrixInput& input) {
  std::string text = fmt::format("{}:", input.matrix.size());
  for (const InputArrows& arrows : input.arrows) {
    for (int k = 0; k < arrows.count; ++k)
      text += fmt::format(" {}>{}", arrows.source + 1, arrows.target + 1);
  }
  return text;
}

// The rows, or "refused: " and the message.
inline std::string reading_of(const std::string& text, const ReadOptions& options = {}) {
  try {
    return rows_text(read_matrix(text, options).matrix);
  } catch (const InputError& error) {
    return std::string("refused: ") + error.what();
  }
}

// 1 → 2 and 3 ⇉ 1. It is not symmetric under any relabelling or reversal, so a misreading shows.
constexpr const char* lopsided = "0 1 -2;-1 0 0;2 0 0";
// 1 → 2 and 3 → 1, for notations without multiple arrows.
constexpr const char* simple = "0 1 -1;-1 0 0;1 0 0";
// The same with an isolated fourth vertex.
constexpr const char* padded = "0 1 -1 0;-1 0 0 0;1 0 0 0;0 0 0 0";

inline void check_readings(const std::string& rows, std::initializer_list<std::string> texts) {
  for (const std::string& text : texts) {
    CAPTURE(text);
    CHECK(reading_of(text) == rows);
  }
}

// Each text is refused with a message that holds the words beside it.
inline void check_refusals(std::initializer_list<std::pair<std::string, std::string>> cases) {
  for (const auto& one : cases) {
    const std::string result = reading_of(one.first);
    const std::string text = one.first.substr(0, 300);
    CAPTURE(text);
    CAPTURE(result);
    CHECK((result.starts_with("refused: ") && result.find(one.second) != std::string::npos));
  }
}

}  // namespace shadecat::test
