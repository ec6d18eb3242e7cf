#include "catalogue/tables/holdings.hpp"

#include <map>

namespace shadecat {
namespace {

SizeStatus status_of(const Build& build) {
  SizeStatus size;
  size.n = build.n;
  size.stored = build.scope;
  size.filters = build.filters;
  size.state = describe_state(build);
  for (const Part& part : build.parts()) {
    if (!size.started_at.empty() && size.started_at <= part.started_at) continue;
    size.started_at = part.started_at;
    size.program_version = part.program_version;
  }
  if (const Part* result = build.result()) {
    size.is_finished = true;
    size.digest = result->digest;
    size.finished_at = result->finished_at;
  }
  return size;
}

}  // namespace

std::int64_t RowSet::rows() const {
  std::int64_t total = 0;
  for (const Part& each : parts()) total += each.rows;
  return total;
}

std::optional<Counts> RowSet::size_totals() const {
  return is_complete() && !is_searched() ? std::optional(result()->counts) : std::nullopt;
}

std::optional<Counts> Census::size_totals() const {
  return is_complete() ? std::optional(result()->counts) : std::nullopt;
}

const RowSet* Holdings::rows_of(int n, bool is_gabriel) const {
  for (const RowSet& rows : row_sets) {
    if (rows.n == n && rows.is_gabriel() == is_gabriel) return &rows;
  }
  return nullptr;
}

Holdings sort_builds(const std::vector<Build>& builds) {
  Holdings holdings;
  for (const Build& build : builds) {
    if (build.is_census()) {
      holdings.censuses.push_back({build});
    } else if (build.is_shown) {
      holdings.row_sets.push_back({build});
    }
  }
  return holdings;
}

std::vector<SizeStatus> size_statuses(const Holdings& holdings, bool is_gabriel) {
  std::map<int, SizeStatus> by_size;
  for (const RowSet& rows : holdings.row_sets) {
    if (rows.is_gabriel() != is_gabriel) continue;
    SizeStatus& size = by_size[rows.n] = status_of(rows);
    size.rows = rows.rows();
    size.counts = rows.size_totals();
  }
  // A census speaks for a size without rows, and gives the totals where the rows cannot.
  for (const Census& census : holdings.censuses) {
    if (is_gabriel) break;
    SizeStatus& size = by_size.try_emplace(census.n, status_of(census)).first->second;
    if (size.counts || !census.is_complete()) continue;
    if (size.stored == Scope::counts) size = status_of(census);
    size.counts = census.size_totals();
    size.shades_by_burnside = census.n % 2 == 1;
  }
  std::vector<SizeStatus> sizes;
  sizes.reserve(by_size.size());
  for (const auto& [n, size] : by_size) sizes.push_back(size);
  return sizes;
}

}  // namespace shadecat
