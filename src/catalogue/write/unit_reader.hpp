// Reads a stored build with labels back unit by unit, for merging.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>

#include "catalogue/tables/builds.hpp"
#include "catalogue/write/row_batch.hpp"

namespace shadecat {

class Query;

class UnitReader {
 public:
  // The build is split or complete, and not a subset.
  UnitReader(Database& database, const Build& build);
  ~UnitReader();

  // A whole build does not remember its units, so it is cut anew, under generator version 0.
  UnitPlan plan() const;

  // Each shade is recognised anew, because no digest vouches for that, and format 1 lacks it.
  // Throws std::runtime_error if the unit is not there in full.
  RowBatch read(std::int64_t unit);

  // For a split build: the unit's shades as read_row() gives them, and its recorded counts.
  Counts visit_recorded(std::int64_t unit, const std::function<void(Entry&)>& visit);

 private:
  void seek(std::int64_t unit, std::int64_t start);
  void let_go();
  RowBatch read_stretch(std::int64_t unit, const Counts& total);

  Build build_;
  std::unique_ptr<Query> select_start_;
  std::unique_ptr<Query> select_rows_;
};

}  // namespace shadecat
