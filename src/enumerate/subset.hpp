// Lists the basic shades of a size that pass a filter, at a cost that follows the filter.
//
// The list is cut into independent units, which depend on nothing but the size and the filter. Each
// shade is in one unit, once. Neither the units nor the shades of a unit come in key order.
#pragma once

#include <utility>

#include "enumerate/orderly.hpp"
#include "structure/filter/filter.hpp"

namespace shadecat {

// Raise it whenever the units of a subset change: checkpoints and shards refer to them by number.
constexpr int subset_version = 1;

// From a seeded sample of the search, so a rare shade may be missed. No result depends on it.
struct SubsetEstimate {
  double processor_seconds = 0;  // of the search alone
  double shades = 0;
};

// Takes a fraction of a second.
SubsetEstimate estimate_subset(int n, const Filter& filter);

// Throws an InputError with the estimate, if the search is out of reach even in that many shards.
void require_feasible(int n, const SubsetEstimate& estimate, std::int64_t shards);

class SubsetPlan {
 public:
  using Lister = std::function<void(std::int64_t unit, const ShadeVisitor& visit)>;

  // For sizes up to max_catalogue_size. Ask require_feasible() first. Throws Interrupted if a stop
  // signal comes while it plans.
  SubsetPlan(int n, const Filter& filter);
  SubsetPlan(std::int64_t units, Lister list) : units_(units), list_(std::move(list)) {}

  // 0 if provably no shade passes.
  std::int64_t unit_count() const { return units_; }

  // Visits exactly the unit's shades that pass the filter. Safe to call from several threads.
  void for_each_shade(std::int64_t unit, const ShadeVisitor& visit) const { list_(unit, visit); }

 private:
  std::int64_t units_;
  Lister list_;
};

}  // namespace shadecat
