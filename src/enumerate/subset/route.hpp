// The ways to list a subset. Each is complete, and they differ only in cost.
#pragma once

#include "enumerate/subset.hpp"
#include "enumerate/subset/screen.hpp"

namespace shadecat::subset {

// Orderly generation, for any filter without a family. The shades of a unit share their first rows.
SubsetPlan route_by_rows(const Screen& screen);

struct RowEstimate {
  double search_seconds = 0;
  double test_seconds = 0;  // for Screen::admits(), by any route
  double shades = 0;
};
RowEstimate estimate_by_rows(const Screen& screen);

// The census's walk, for size max_whole_size. A unit is a root.
SubsetPlan route_by_borders(const Screen& screen);

// Bordering wins where most rows would have to be tried. Part of subset_version.
inline bool is_listed_by_borders(const Screen& screen) {
  return screen.size() == max_whole_size && !screen.is_sparse();
}

}  // namespace shadecat::subset
