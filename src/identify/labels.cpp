#include "identify/labels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <vector>

#include "catalogue/query/catalogue.hpp"
#include "enumerate/orderly.hpp"
#include "support/errors.hpp"

namespace shadecat {
namespace {

// Up to here, listing a size takes no noticeable time, so labels need no catalogue.
constexpr int max_listed_size = 6;

const std::vector<Matrix>& basic_shades(int n) {
  static const auto by_size = [] {
    std::array<std::vector<Matrix>, max_listed_size + 1> lists;
    for (int size = 1; size <= max_listed_size; ++size) {
      for_each_shade(size, [&](const Matrix& a, const Symmetry&) { lists[size].push_back(a); });
    }
    return lists;
  }();
  return by_size.at(n);
}

}  // namespace

Matrix resolve_label(const Label& label, const CatalogueSource& catalogue) {
  const std::string text = format_label(label);
  if (label.is_gabriel) throw InputError(text + " names a candidate, and a shade is needed here");
  if (label.n > max_whole_size) {
    throw IncompleteError(fmt::format(
        "there is no {}: labels are given only up to size {}; give the key", text, max_whole_size));
  }
  if (label.n > max_listed_size) {
    if (const Catalogue* opened = catalogue()) return opened->look_up(text).matrix;
    throw IncompleteError(fmt::format(
        "looking up {} needs a catalogue with size {}; name one with --db, or give the key", text,
        label.n));
  }
  const std::vector<Matrix>& shades = basic_shades(label.n);
  if (label.position > std::ssize(shades)) {
    throw InputError(fmt::format("there is no {}: size {} ends at {}", text, label.n,
                                 format_label({label.n, std::ssize(shades)})));
  }
  return shades[label.position - 1];
}

Matrix resolve_label(const Label& label, const Catalogue* catalogue) {
  return resolve_label(label, [catalogue] { return catalogue; });
}

std::optional<std::string> label_of(const Matrix& basic_shade, const CatalogueSource& catalogue) {
  const int n = basic_shade.size();
  if (n <= max_listed_size) {
    const std::vector<Matrix>& shades = basic_shades(n);
    const auto found = std::lower_bound(shades.begin(), shades.end(), basic_shade);
    return format_label({n, found - shades.begin() + 1});
  }
  const Catalogue* opened = n <= max_whole_size ? catalogue() : nullptr;
  const auto stored = opened != nullptr ? opened->find(basic_shade) : std::nullopt;
  if (!stored || !stored->position) return std::nullopt;
  return format_label({n, *stored->position});
}

std::optional<std::string> label_of(const Matrix& basic_shade, const Catalogue* catalogue) {
  return label_of(basic_shade, [catalogue] { return catalogue; });
}

}  // namespace shadecat
