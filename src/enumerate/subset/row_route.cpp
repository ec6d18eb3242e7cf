#include <algorithm>
#include <array>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "enumerate/subset/route.hpp"
#include "enumerate/subset/row_search.hpp"
#include "support/errors.hpp"
#include "support/stop_signal.hpp"

namespace shadecat::subset {
namespace {

// Prefixes grow until there are this many. Both numbers are part of subset_version.
std::int64_t enough_units(const Screen& screen) {
  constexpr std::array<std::int64_t, max_catalogue_size + 1> units{
      1, 1, 1, 1, 1, 1, 16, 128, 512, 512, 2048, 8192, 32'768};
  return screen.size() < max_whole_size || screen.is_sparse() ? units[screen.size()] : 16'384;
}
constexpr std::int64_t too_many_units = 1 << 21;

// Prefixes of one length.
struct Prefixes {
  int length = 0;
  std::int64_t count = 1;
  std::vector<Row> rows;

  Prefix operator[](std::int64_t i) const { return Prefix(rows).subspan(i * length, length); }
};

// Nothing if there are too many.
std::optional<Prefixes> extend_all(RowSearch& search, const Prefixes& prefixes) {
  Prefixes longer{prefixes.length + 1, 0, {}};
  for (std::int64_t i = 0; i < prefixes.count; ++i) {
    if (stop_requested()) throw Interrupted("stopped before the work began");
    search.extend(prefixes[i], [&](Prefix prefix) {
      longer.rows.insert(longer.rows.end(), prefix.begin(), prefix.end());
      ++longer.count;
    });
    if (longer.count >= too_many_units) return std::nullopt;
  }
  return longer;
}

Prefixes list_prefixes(const Screen& screen) {
  RowSearch search(screen);
  Prefixes prefixes;
  while (prefixes.length < search.max_prefix_rows() && prefixes.count < enough_units(screen)) {
    std::optional<Prefixes> longer = extend_all(search, prefixes);
    if (!longer) break;
    prefixes = std::move(*longer);
  }
  return prefixes;
}

}  // namespace

SubsetPlan route_by_rows(const Screen& screen) {
  const auto prefixes = std::make_shared<const Prefixes>(list_prefixes(screen));
  const std::int64_t stride = spreading_stride(prefixes->count);
  const auto list = [screen, prefixes, stride](std::int64_t unit, const ShadeVisitor& visit) {
    const Matrix zero(screen.size());
    if (const auto symmetry = unit == 0 ? screen.select(zero) : std::nullopt)
      visit(zero, *symmetry);
    if (screen.size() < 3 || prefixes->count == 0) return;
    RowSearch(screen).list_shades((*prefixes)[unit * stride % prefixes->count],
                                  [&](const Matrix& a, const Symmetry& symmetry) {
                                    if (screen.admits(a)) visit(a, symmetry);
                                  });
  };
  return {std::max<std::int64_t>(prefixes->count, 1), list};
}

}  // namespace shadecat::subset
