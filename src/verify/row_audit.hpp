// Checks every row of a build, and everything that is recorded about them.
#pragma once

#include <optional>

#include "catalogue/query/catalogue.hpp"
#include "catalogue/query/raw_tables.hpp"

namespace shadecat {

// What is wrong with one row, if anything. It is checked from its matrix alone, by other routes
// than the ingest took: a full canonical form, row reduction, and the definitions read literally.
std::optional<std::string> find_fault(const Entry& row, const CartanEntries& cartan_entries);

struct RowTotals {
  Counts counts;
  std::int64_t mass = 0;  // how many labelled matrices the rows stand for
};

// Throws std::runtime_error at the first fault, naming the row if it lies in one.
RowTotals audit_rows(const Catalogue& catalogue, const Build& build, int threads);

}  // namespace shadecat
