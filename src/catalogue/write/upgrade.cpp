#include "catalogue/write/upgrade.hpp"

#include <optional>
#include <utility>

#include "catalogue/file/database.hpp"
#include "catalogue/file/migrations.hpp"
#include "catalogue/file/statement.hpp"
#include "catalogue/write/finite_writer.hpp"
#include "support/text.hpp"

#include <fmt/format.h>
#include <spdlog/spdlog.h>

namespace shadecat {
namespace {

// Names and definitions.
std::vector<std::pair<std::string, std::string>> triggers_and_indexes(Database& database) {
  Query query(database,
              "SELECT name, sql FROM sqlite_schema "
              "WHERE type IN ('trigger', 'index') AND sql IS NOT NULL");
  std::vector<std::pair<std::string, std::string>> objects;
  while (query.step()) objects.emplace_back(query.text(0), query.text(1));
  return objects;
}

std::optional<std::string> failure_of(Database& database, const std::string& sql) {
  try {
    const SQLite::Statement compiled(database, sql);
    return std::nullopt;
  } catch (const SQLite::Exception& error) {
    return error.what();
  }
}

// For each view, and each table with triggers, statements that compile only if it and its triggers are sound.
std::vector<std::pair<std::string, std::string>> probes(Database& database) {
  Query query(database, R"(
      SELECT name, printf('"%w"', name) FROM sqlite_schema
      WHERE type = 'view' OR name IN (SELECT tbl_name FROM sqlite_schema WHERE type = 'trigger'))");
  std::vector<std::pair<std::string, std::string>> statements;
  while (query.step()) {
    const auto add = [&](const std::string& sql) { statements.emplace_back(query.text(0), sql); };
    const std::string name(query.text(1));
    add("SELECT * FROM " + name);
    add("INSERT INTO " + name + " DEFAULT VALUES");
    add("DELETE FROM " + name);
    if (failure_of(database, "SELECT * FROM " + name)) continue;
    Query columns(database, R"(SELECT printf('"%w"', name) FROM pragma_table_info(?))");
    columns.restart(query.text(0));
    while (columns.step()) add(fmt::format("UPDATE {} SET {} = NULL", name, columns.text(0)));
  }
  return statements;
}

void change_format(Database& database, const std::vector<FiniteShade>& finite) {
  // A table or view that is made anew loses the triggers and indexes that users had put on it.
  auto lost = triggers_and_indexes(database);
  auto working = probes(database);
  std::erase_if(working, [&](const auto& probe) { return failure_of(database, probe.second); });
  apply_migrations(database);
  for (const auto& kept : triggers_and_indexes(database)) {
    std::erase_if(lost, [&](const auto& object) { return object.first == kept.first; });
  }
  for (const auto& [name, definition] : lost) database.exec(definition);

  // Views gain columns, which what was written with `SELECT *` may not expect.
  std::string named;
  for (const auto& [name, sql] : working) {
    const auto failure = name == named ? std::nullopt : failure_of(database, sql);
    if (!failure) continue;
    named = name;
    spdlog::warn(
        "{} or a trigger on it is kept, but does not work with the new columns: {}; "
        "define it again with the columns named instead of *",
        quoted_excerpt(name), *failure);
  }
  FiniteWriter writer(database);
  for (const FiniteShade& shade : finite) writer.add(shade.build, shade.key, shade.recognition);
}

}  // namespace

void upgrade(WritableFile& file, const std::vector<FiniteShade>& finite) {
  Database& database = file.database();
  // New indexes may outgrow memory. The transaction has the file to itself, so they can spill.
  const bool may_spill = database.execAndGet("PRAGMA cache_spill").getInt() != 0;
  database.exec("PRAGMA cache_spill = ON");
  file.write([&] { change_format(database, finite); });
  if (!may_spill) database.exec("PRAGMA cache_spill = OFF");
}

}  // namespace shadecat
