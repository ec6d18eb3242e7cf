// What a catalogue holds, as readers see it. Rows and censuses are different types, and only work
// that is whole and finished has a `result`, so totals cannot be taken from a shard.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "catalogue/model/status.hpp"
#include "catalogue/tables/builds.hpp"

namespace shadecat {

// A build with rows: a whole size, its shadows or essential shadows, a subset, its candidates, or
// shards of these.
struct RowSet : Build {
  std::int64_t rows() const;
  bool has_labels() const { return !is_split() && scope != Scope::subset; }
  // The totals of the whole size. Subsets, candidates and shards never know them.
  std::optional<Counts> size_totals() const;
};

// A build that only counts.
struct Census : Build {
  std::optional<Counts> size_totals() const;
};

struct Holdings {
  std::vector<RowSet> row_sets;  // those that the views show: one a size and list, by size
  std::vector<Census> censuses;  // by size and then age

  // Null if the size has no rows in that list.
  const RowSet* rows_of(int n, bool is_gabriel) const;
};

// From read_builds().
Holdings sort_builds(const std::vector<Build>& builds);

std::vector<SizeStatus> size_statuses(const Holdings& holdings, bool is_gabriel);

}  // namespace shadecat
