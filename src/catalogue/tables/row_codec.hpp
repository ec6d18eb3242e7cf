// An entry to and from its row in the table shade_rows.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "catalogue/file/format_version.hpp"
#include "structure/filter/property.hpp"

namespace shadecat {

class Query;

// The properties that are columns of shade_rows, tallies and finite_rows alike.
inline constexpr auto tallied_properties = [] {
  std::array<const Property*, std::ranges::count_if(properties, &Property::is_trait)> traits{};
  std::size_t count = 0;
  for (const Property& property : properties) {
    if (property.is_trait()) traits[count++] = &property;
  }
  return traits;
}();

using FilterValues = std::array<std::uint8_t, tallied_properties.size()>;
FilterValues filter_values(const Entry& entry);
// The names of those columns, with commas between; NULL for one that the format lacks.
std::string filter_columns(int format = catalogue_format_version);

// All columns but `build`.
std::string row_columns(int format = catalogue_format_version);

// No tame matrix of catalogue size comes near it; packing a larger entry throws.
constexpr int max_packed_entry = 500;

void append_packed_nullspace(std::string& text, const Nullspace& basis);

// Packed columns i and j, for i ≤ j: the key of entry (i, j) in the table cartan_entries.
std::string packed_column_pair(const Nullspace& basis, int i, int j);

// Throws std::runtime_error unless the text has n columns.
Nullspace unpack_nullspace(std::string_view text, int n);

// Reads row_columns(), with the stored ordinal as the position and without recognition or pieces;
// RowReader gives the whole entry. A row that cannot be read throws an error that names it.
Entry read_row(const Query& query);

}  // namespace shadecat
