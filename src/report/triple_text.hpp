// The paper's triple (A, x, C) as aligned plain text. Entries come as ASCII strings, so the same
// layout serves stored shades and matrices of any size.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "math/arrow_matrix.hpp"
#include "math/big_matrix.hpp"
#include "math/shade.hpp"

namespace shadecat {

using TextGrid = std::vector<std::vector<std::string>>;  // by rows, all of one length

BigMatrix big_matrix(const ArrowMatrix& r);
TextGrid grid_of(const BigMatrix& a);
TextGrid grid_of(const ArrowMatrix& r);
TextGrid column_of(const std::vector<std::string>& entries);

struct Triple {
  TextGrid a;
  std::vector<std::string> x;
  TextGrid c;  // symmetric
};

// The heading and the pieces with `gap` between them, on further indented lines where they would
// pass `width`.
std::string wrapped(std::string heading, const std::vector<std::string>& pieces,
                    std::string_view gap, std::size_t width);

// "A = [ … ]" over one line per row, with the columns aligned. Every line ends in a line break.
std::string matrix_text(std::string_view name, const TextGrid& grid);

// The three side by side as far as they fit in `width` columns, otherwise one below another. A C
// too wide even on its own is listed entry by entry. Every line ends in a line break.
std::string triple_text(const Triple& triple, std::size_t width = 100);

Triple triple_of(const Shade& shade);

}  // namespace shadecat
