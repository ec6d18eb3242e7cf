// What is read, in a form that a table of cases can state: "3: 1>2 2>3 2>3", or the refusal.
#pragma once

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <string>
#include <utility>
#include <vector>

#include "read/read_matrix.hpp"
#include "read/readings.hpp"
#include "support/errors.hpp"

namespace shadecat {

using test::spelt;

inline std::string reading_of(const std::string& text, const ReadOptions& options = {}) {
  try {
    return spelt(read_matrix(text, options));
  } catch (const InputError& error) {
    return std::string("refused: ") + error.what();
  }
}

using Cases = std::vector<std::pair<std::string, std::string>>;

inline void check_readings(const Cases& cases) {
  for (const auto& example : cases) {
    CAPTURE(example.first);
    CHECK(reading_of(example.first) == example.second);
  }
}

// Each text is refused, with that in the message.
inline void check_refusals(const Cases& cases) {
  for (const auto& example : cases) {
    const std::string reading = reading_of(example.first);
    CAPTURE(example.first);
    CAPTURE(reading);
    CHECK((reading.starts_with("refused: ") && reading.find(example.second) != std::string::npos));
  }
}

}  // namespace shadecat
