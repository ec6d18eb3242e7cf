// Reads a stored build with labels back unit by unit, for merging.
#pragma once

#include <cstdint>
#include <functional>
#include <mutex>
#include <string>

#include "catalogue/file/statement.hpp"
#include "catalogue/tables/builds.hpp"
#include "catalogue/write/row_batch.hpp"

namespace shadecat {

// A whole build does not remember its units, so it is cut anew into these.
constexpr std::int64_t shades_per_stretch = 1 << 16;

class UnitReader {
 public:
  // The build is split or complete, and not a subset.
  UnitReader(Database& database, const Build& build);

  // For any thread. Throws std::runtime_error if the unit is not there in full, or does not have
  // the digest that it records.
  RowBatch read(std::int64_t unit);

  // For a split build: the unit's shades as read_row() gives them, and its recorded counts.
  Counts visit_recorded(std::int64_t unit, const std::function<void(Entry&)>& visit);

 private:
  void seek(std::int64_t unit, std::int64_t start);
  void let_go();
  RowBatch read_stretch(std::int64_t unit, const Counts& total);

  Build build_;
  Query select_start_;
  Query select_rows_;
  std::string digest_;  // of the last unit visited
  std::mutex mutex_;
};

// Whether read() checks every unit of the build.
bool has_unit_digests(Database& database, const Build& build);

}  // namespace shadecat
