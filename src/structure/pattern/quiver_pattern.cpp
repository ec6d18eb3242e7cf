#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "math/analysis.hpp"
#include "math/big_matrix.hpp"
#include "structure/pattern/parse.hpp"
#include "structure/pattern/tokens.hpp"

namespace shadecat {
namespace {

std::vector<std::string> usable_names(std::vector<std::string> names, int n) {
  constexpr std::size_t longest = 12;  // so that the densest quiver stays within the length
  const bool are_fit = std::ssize(std::set(names.begin(), names.end())) == n &&
                       std::all_of(names.begin(), names.end(), [](const std::string& name) {
                         return is_pattern_word(name) && name != "unless" && name.size() <= longest;
                       });
  if (are_fit) return names;
  names.clear();
  for (int i = 1; i <= n; ++i) names.push_back(std::to_string(i));
  return names;
}

}  // namespace

Pattern pattern_of_quiver(const BigMatrix& a, bool is_full, const std::vector<std::string>& names,
                          bool is_gabriel) {
  const int n = a.size();
  if (n < 1 || n > max_pattern_names) {
    throw InputError(
        fmt::format("a pattern has 1 to {} vertices, and this quiver {}", max_pattern_names, n));
  }
  if (!is_gabriel && skew_violation(a))
    throw InputError("the matrix is not skew-symmetric, so it is no pattern");
  const std::vector<std::string> name = usable_names(names, n);
  std::vector<std::string> terms;
  for (int i = 0; i < n; ++i) {
    bool is_isolated = true;
    for (int j = 0; j < n; ++j) {
      is_isolated &= a(i, j) == 0 && a(j, i) == 0;
      if (a(i, j) > 2) {
        throw InputError(fmt::format(
            "the quiver has more than two arrows from {} to {}, which no pattern or shade has",
            name[i], name[j]));
      }
      if (a(i, j) <= 0) continue;
      terms.push_back(fmt::format("{} {} {}", name[i], a(i, j) == 2 ? "=>" : "->", name[j]));
    }
    if (is_isolated) terms.push_back(fmt::format("vertex({})", name[i]));
  }
  return parse_pattern(fmt::format("{}{}", is_full ? "full " : "", fmt::join(terms, ", ")),
                       {.is_gabriel = is_gabriel});
}

}  // namespace shadecat
