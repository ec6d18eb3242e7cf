#include "read/matrix_input.hpp"

#include <fmt/format.h>

#include "read/core/strings.hpp"
#include "support/errors.hpp"

namespace shadecat {

std::optional<BigMatrix> MatrixInput::arrow_matrix() const {
  const auto is_natural = [](const BigVector& row) {
    return *std::min_element(row.begin(), row.end()) >= 0;
  };
  if (!is_quiver && std::all_of(matrix.rows().begin(), matrix.rows().end(), is_natural))
    return matrix;
  if (!is_quiver && arrows.empty()) return std::nullopt;
  BigMatrix counts(matrix.size());
  for (const InputArrows& some : arrows) counts(some.source, some.target) = some.count;
  return counts;
}

Dashed parse_dashed(std::string_view word) {
  if (word.empty()) return Dashed::refused;
  if (word == "arrows") return Dashed::arrows;
  if (word == "relations") return Dashed::relations;
  throw InputError(
      fmt::format("dashed lines are 'arrows' or 'relations', not {}", quoted_excerpt(word)));
}

}  // namespace shadecat
