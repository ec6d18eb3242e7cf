#include "catalogue/tables/row_reader.hpp"

#include <sqlite3.h>

#include <limits>
#include <utility>

#include "catalogue/file/database.hpp"
#include "catalogue/tables/row_codec.hpp"
#include "structure/recognition.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

void check_finite_rows(Database& database, const Build& rows) {
  Query stray(database, R"(
      SELECT key FROM finite_rows f WHERE build = {0} AND NOT (
        is_mutation_finite = 1 AND is_block_decomposable = (block_sets <> 0) AND
        triangulations BETWEEN 0 AND {2} AND
        ({1}) IS (SELECT {1} FROM shade_rows r WHERE r.build = {0} AND r.key = f.key)))",
              rows.id, filter_columns(database.format_version()), std::numeric_limits<int>::max());
  if (!stray.step()) return;
  throw Error("the row {} is wrong: its entry among the mutation-finite rows does not fit it",
              quoted_excerpt(stray.text(0)));
}

// The views give these columns as they are stored.
void check_gabriel_row(Database& database, const Build& rows, const Entry& entry) {
  const Candidate& candidate = entry.candidate.value();
  Query same(
      database,
      "SELECT 1 FROM gabriel_rows WHERE build = {} AND key = '{}' AND arrow_matrix = '{}' AND "
      "is_glued = {} AND loops = {} AND two_cycles = {}",
      rows.id, entry.key(), arrow_matrix_json(candidate.quiver), candidate.pieces.has_value(),
      loops(candidate.quiver), two_cycles(candidate.quiver));
  if (same.step()) return;
  throw Error("the row {} is wrong: its arrows are not those of its key", entry.key());
}

std::optional<std::vector<Piece>> stored_pieces(Query& select, std::string_view key) {
  select.restart(key);
  const bool is_there = select.step();
  const std::string_view json = is_there ? select.text(0) : "";
  auto pieces = parse_pieces(json);
  if (is_there && (pieces || json.empty())) return pieces;
  throw Error("the stored row {} is damaged: its pieces are missing or misspelt",
              quoted_excerpt(key));
}

}  // namespace

RowReader::RowReader(Database& database, const Build& rows) : has_labels_(rows.has_labels()) {
  if (database.format_version() == 1) return;
  if (rows.is_gabriel()) {
    select_pieces_.emplace(
        database,
        fmt::format("SELECT pieces FROM gabriel_rows WHERE build = {} AND key = ?", rows.id));
  }
  // The first key is '' if there is none below, and '~' sorts after every key.
  select_neighbours_.emplace(database, fmt::format(R"(
      SELECT coalesce(key, ''), block_sets, triangulations, coalesce(
        (SELECT key FROM finite_rows WHERE build = {0} AND key > ?1 ORDER BY key LIMIT 1), '~')
      FROM (SELECT 1) LEFT JOIN
        (SELECT * FROM finite_rows WHERE build = {0} AND key <= ?1 ORDER BY key DESC LIMIT 1))",
                                                   rows.id));
}

Entry RowReader::read(const Query& query) {
  Entry entry = read_row(query);
  if (!has_labels_) entry.position.reset();
  entry.recognition = select_neighbours_ ? stored_recognition(*select_neighbours_, query.text(0))
                                         : recognise(entry.matrix);
  if (entry.candidate.has_value() != select_pieces_.has_value()) {
    throw Error("the stored row {} is damaged: it is in the wrong list", entry.key());
  }
  if (entry.candidate && select_pieces_) {
    entry.candidate->pieces = stored_pieces(*select_pieces_, query.text(0));
    entry.candidate_position = std::exchange(entry.position, std::nullopt);
  }
  return entry;
}

Recognition RowReader::stored_recognition(Query& neighbours, std::string_view key) {
  if (key < below_ || key >= above_) {
    neighbours.restart(key);
    neighbours.step();
    below_ = neighbours.text(0);
    recognition_below_ = {true, static_cast<std::uint64_t>(neighbours.number(1)),
                          static_cast<int>(neighbours.number(2))};
    above_ = neighbours.text(3);
    neighbours.reset();
  }
  return key == below_ ? recognition_below_ : Recognition();
}

void for_each_stored_row(Database& database, const Build& rows,
                         const std::function<void(const Entry&)>& visit) {
  RowReader reader(database, rows);
  Query query(database, "SELECT {} FROM shade_rows r WHERE build = {} ORDER BY key",
              row_columns(database.format_version()), rows.id);
  const int packed_nullspace = sqlite3_column_count(query.handle()) - 2;
  std::string spelling;
  while (query.step()) {
    Entry entry = reader.read(query);
    entry.position = query.number(1);
    // The views spell their lists from the stored text, so no second spelling may pass.
    spelling.clear();
    append_packed_nullspace(spelling, entry.nullspace);
    if (spelling != query.text(packed_nullspace)) throw Error("{}: it is misspelt", entry.key());
    if (entry.key() != query.text(0)) throw Error("{}: its key is misspelt", entry.key());
    visit(entry);
    if (entry.candidate) check_gabriel_row(database, rows, entry);
  }
  // Last, because where a row itself is at fault the visitor can say how.
  if (database.format_version() > 1) check_finite_rows(database, rows);
  if (!rows.is_gabriel()) return;
  Query stray(database,
              "SELECT key FROM gabriel_rows WHERE build = {0} EXCEPT SELECT "
              "key FROM shade_rows WHERE build = {0}",
              rows.id);
  if (!stray.step()) return;
  throw Error("the candidate {} has arrows and no row", quoted_excerpt(stray.text(0)));
}

}  // namespace shadecat
