#include "enumerate/subset.hpp"

#include <algorithm>
#include <cmath>
#include <memory>

#include "enumerate/subset/route.hpp"
#include "support/errors.hpp"
#include "support/stop_signal.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

constexpr double hour = 3600;
constexpr double most_seconds_per_shard = 24 * hour;
// Past this, units would be too long to serve as checkpoints.
constexpr double most_seconds = 2000 * hour;

// Rough costs of bordering on a processor of today: the walk to all shadows or all shades of size
// 9, and the canonical form of each one kept.
constexpr double walk_to_shadows_seconds = 150;
constexpr double walk_to_shades_seconds = hour;
constexpr double seconds_per_canonical_form = 5e-6;

std::string roughly(double amount) {
  const double unit =
      std::pow(10, std::max(0.0, std::floor(std::log10(std::max(amount, 1.0))) - 1));
  return amount < 1e15 ? with_commas(std::llround(std::round(amount / unit) * unit))
                       : fmt::format("{:.0e}", amount);
}

// Cuts one of the lists of structure/listings.hpp into units.
SubsetPlan route_by_family(const subset::Screen& screen, Family family) {
  constexpr std::int64_t shades_per_unit = 64;
  const auto shades = std::make_shared<const std::vector<Matrix>>(
      family_shades(family, screen.size(), stop_requested));
  return {std::ssize(*shades) / shades_per_unit + 1,
          [screen, shades](std::int64_t unit, const ShadeVisitor& visit) {
            const std::int64_t end =
                std::min<std::int64_t>((unit + 1) * shades_per_unit, std::ssize(*shades));
            for (std::int64_t i = unit * shades_per_unit; i < end; ++i) {
              if (const auto symmetry = screen.select((*shades)[i])) visit((*shades)[i], *symmetry);
            }
          }};
}

SubsetPlan best_route(const subset::Screen& screen) {
  if (screen.is_empty()) return {0, SubsetPlan::Lister()};
  if (const auto family = screen.family()) return route_by_family(screen, *family);
  return is_listed_by_borders(screen) ? route_by_borders(screen) : route_by_rows(screen);
}

}  // namespace

SubsetEstimate estimate_subset(int n, const Filter& filter) {
  const subset::Screen screen(n, filter);
  if (screen.is_empty()) return {};
  // The families grow about threefold with each vertex.
  if (screen.family()) return {std::pow(3, n - 9), std::pow(3, n - 1)};
  const auto [search, tests, shades] = subset::estimate_by_rows(screen);
  if (!is_listed_by_borders(screen)) return {search + tests, shades};
  const double walk =
      screen.demands(shadow_flag) ? walk_to_shadows_seconds : walk_to_shades_seconds;
  return {std::min(search, walk) + tests + seconds_per_canonical_form * shades, shades};
}

void require_feasible(int n, const SubsetEstimate& estimate, std::int64_t shards) {
  const double seconds = estimate.processor_seconds;
  if (seconds <= std::min(most_seconds, most_seconds_per_shard * shards)) return;
  std::string message = fmt::format(
      "this subset of size {} is out of reach: the search would take about {} processor hours", n,
      roughly(seconds / hour));
  if (estimate.shades >= 1)
    message += fmt::format(" and find about {} shades", roughly(estimate.shades));
  message += "; narrow it, as ";
  for (const Property& property : properties) {
    if (property.quick_test != nullptr) message += fmt::format("--{}, ", property.option);
  }
  message += "--max-degree 0-2, --arrows, --mutation-finite, --blocks and --triangulation do";
  if (seconds <= most_seconds) {
    message += fmt::format(", or split it with --shard into at least {:.0f} parts",
                           std::ceil(seconds / most_seconds_per_shard));
  }
  throw InputError(message);
}

SubsetPlan::SubsetPlan(int n, const Filter& filter)
    : SubsetPlan(best_route(subset::Screen(n, filter))) {}

}  // namespace shadecat
