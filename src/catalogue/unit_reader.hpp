// Reads a stored build back as the batches it was written from, for merging.
#pragma once

#include "catalogue/builds.hpp"
#include "catalogue/query.hpp"
#include "catalogue/row_batch.hpp"

namespace shadecat {

class UnitReader {
 public:
  UnitReader(SQLite::Database& database, const Build& build);

  // Throws std::runtime_error if the unit is not there in full.
  RowBatch read(std::int64_t unit);

 private:
  Query select_unit_;
  Query select_rows_;
};

// Whether a finished part of a split build still has its digest.
bool is_intact(SQLite::Database& database, const Build& build, const Part& part);

}  // namespace shadecat
