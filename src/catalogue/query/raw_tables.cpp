#include "catalogue/query/raw_tables.hpp"

#include <sqlite3.h>

#include <algorithm>
#include <sstream>

#include "catalogue/file/database.hpp"
#include "catalogue/file/migrations.hpp"
#include "catalogue/file/statement.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

std::string bare(std::string_view sql) {
  std::string text;
  for (const std::string_view line : split(sql, '\n')) {
    std::istringstream words{std::string(line.substr(0, line.find("--")))};
    for (std::string word; words >> word;) text += word + ' ';
  }
  return text;
}

std::vector<std::string> matrix_cells(Database& database) {
  Query query(database, "SELECT * FROM matrix_cells ORDER BY n, i, j");
  std::vector<std::string> cells;
  while (query.step()) {
    for (int column = 0; column < sqlite3_column_count(query.handle()); ++column) {
      cells.emplace_back(query.text(column));
    }
  }
  return cells;
}

}  // namespace

std::map<std::string, std::string> schema_objects(Database& database) {
  Query query(database, "SELECT name, sql FROM sqlite_schema WHERE name NOT LIKE 'sqlite%'");
  std::map<std::string, std::string> objects;
  while (query.step()) objects.emplace(query.text(0), bare(query.text(1)));
  return objects;
}

void check_integrity(Database& database) {
  Query query(database, "PRAGMA integrity_check(1)");
  query.step();
  if (query.text(0) == "ok") return;
  throw Error("SQLite's integrity check fails: {}", query.text(0));
}

void check_schema(Database& database) {
  Database fresh(":memory:", SQLite::OPEN_READWRITE);
  apply_migrations(fresh, migration_files().first(database.format_version()));
  auto found = schema_objects(database);
  for (const auto& [name, sql] : schema_objects(fresh)) {
    if (found[name] == sql) continue;
    throw Error("the definition of {} is missing or changed", name);
  }
  if (matrix_cells(database) != matrix_cells(fresh)) {
    throw std::runtime_error("the table matrix_cells has been changed");
  }
}

Tallies read_tallies(Database& database, const Build& build) {
  Query query(database, "SELECT {}, stored_rows FROM tallies WHERE build = {}",
              filter_columns(database.format_version()), build.id);
  Tallies tallies;
  while (query.step()) {
    FilterValues values{};
    int column = 0;
    // No row has the value 255, so one out of range cannot pass for another.
    for (auto& value : values) value = std::min<std::uint64_t>(query.number(column++), 255);
    tallies[values] = query.number(column);
  }
  return tallies;
}

std::map<std::int64_t, std::string> read_landmarks(Database& database, const Build& build) {
  Query query(database, "SELECT ordinal, key FROM landmarks WHERE build = {}", build.id);
  std::map<std::int64_t, std::string> landmarks;
  while (query.step()) landmarks.emplace(query.number(0), query.text(1));
  return landmarks;
}

CartanEntries read_cartan_entries(Database& database) {
  Query query(database, "SELECT packed_columns, entry FROM cartan_entries");
  CartanEntries entries;
  while (query.step()) entries.emplace(query.text(0), query.text(1));
  return entries;
}

}  // namespace shadecat
