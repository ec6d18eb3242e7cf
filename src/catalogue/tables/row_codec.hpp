// An entry to and from its rows in the tables shade_rows and gabriel_rows.
#pragma once

#include <algorithm>
#include <vector>

#include "catalogue/file/migrations.hpp"
#include "structure/filter/property.hpp"
#include "structure/gabriel/candidate.hpp"
#include "support/sha256.hpp"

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

// A candidate's lists as JSON text, the same in the table gabriel_rows and in the record.
std::string arrow_matrix_json(const ArrowMatrix& r);
std::string growth_json(const Candidate& candidate);
std::string pieces_json(const std::vector<Piece>& pieces);

// Nothing unless pieces_json() writes exactly this text.
std::optional<std::vector<Piece>> parse_pieces(std::string_view json);

// The SHA-256 of a size's rows: of one line a row, in order, exactly as the stock sqlite3 prints
// the query in docs/schema.md. The witness is left out because it is not unique. This text is part
// of the format: the same rows must have the same digest in every release. It covers the columns
// of this format, and no later ones.
constexpr int digested_format = 1;

// A row's line after its position, which only the writer knows. A candidate's is its key alone.
void append_digest_line(std::string& text, const Entry& entry);

// A candidate's line is added as it is, and so is that of a subset's row, whose position is null.
struct Digest : Sha256 {
  using Sha256::Sha256;

  void add_row(std::int64_t ordinal, std::string_view line);
  // In a shard with labels: the end of a unit, with how many shades it has.
  void add_unit(std::int64_t shades) { add_row(shades, " shades\n"); }
};

}  // namespace shadecat
