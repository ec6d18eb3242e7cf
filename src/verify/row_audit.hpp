// Checks every row of a build, and everything that is recorded about them.
#pragma once

#include "catalogue/tables/builds.hpp"

namespace shadecat {

class Database;

struct RowTotals {
  Counts counts;
  std::int64_t mass = 0;  // how many labelled matrices the rows stand for
};

// Throws std::runtime_error at the first fault, naming the row if it lies in one.
RowTotals audit_rows(Database& database, const Build& build, int threads);

}  // namespace shadecat
