// Checks one stored row from its matrix alone, by other routes than the ingest took: a full
// canonical form, row reduction, and the definitions read literally.
#pragma once

#include <optional>
#include <string>

#include "catalogue/query/raw_tables.hpp"

namespace shadecat {

// What is wrong with the row, if anything.
std::optional<std::string> find_fault(const Entry& row, const CartanEntries& cartan_entries);

}  // namespace shadecat
