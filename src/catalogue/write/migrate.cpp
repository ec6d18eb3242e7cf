#include "catalogue/write/migrate.hpp"

#include <spdlog/spdlog.h>

#include "catalogue/file/database.hpp"
#include "catalogue/file/migrations.hpp"
#include "catalogue/write/row_writer.hpp"
#include "structure/recognition.hpp"
#include "support/errors.hpp"
#include "support/pipeline.hpp"
#include "support/progress.hpp"
#include "support/stop_signal.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

constexpr std::int64_t keys_per_step = 1 << 15;

struct FiniteShade {
  std::int64_t build = 0;
  std::string key;
  Recognition recognition;
};

struct Findings {
  bool is_past_end = false;
  std::int64_t rows = 0;  // with a well-spelt key
  std::vector<FiniteShade> finite = {};
};

// The next keys past `after`, which follows them, one a line. No lock is held between two calls.
std::string read_keys(Database& database, std::int64_t build, std::string& after) {
  Query query(database,
              "SELECT key FROM shade_rows WHERE build = {} AND key > ? ORDER BY key LIMIT {}",
              build, keys_per_step);
  query.restart(after);
  std::string lines;
  while (query.step()) lines.append(after = query.text(0)) += '\n';
  return lines;
}

Findings recognise_keys(std::int64_t build, std::string_view lines) {
  Findings found{lines.empty()};
  while (!lines.empty()) {
    const std::string_view key = lines.substr(0, lines.find('\n'));
    lines.remove_prefix(key.size() + 1);
    try {
      const Recognition facts = recognise(decode_key(key));
      ++found.rows;
      if (facts.is_mutation_finite) found.finite.push_back({build, std::string(key), facts});
    } catch (const InputError& error) {
      spdlog::debug("{}", error.what());
    }
  }
  return found;
}

// Damage is only reported, because `ingest --force`, which mends it, must migrate first.
std::vector<FiniteShade> find_finite(Database& database, int threads) {
  const std::vector<Build> builds = read_builds(database);
  std::int64_t total = 0;
  for (const Build& build : builds) total += build.rows();
  Progress progress("migrate", "rows");
  std::int64_t done = 0;
  std::vector<FiniteShade> finite;
  for (const Build& build : builds) {
    std::mutex reading;
    std::string after;
    // The threads take turns at the one connection, and recognise side by side.
    const auto take_step = [&](std::int64_t) {
      std::unique_lock lock(reading);
      const std::string lines = read_keys(database, build.id, after);
      lock.unlock();
      return recognise_keys(build.id, lines);
    };
    const std::int64_t expected = done + build.rows();
    const std::int64_t steps = build.rows() / keys_per_step + 1;
    Pipeline<Findings> results(0, steps, threads, 4 * threads, take_step);
    for (std::int64_t step = 0;; ++step) {
      const Findings found = step < steps ? results.take() : take_step(step);
      if (stop_requested()) throw Interrupted("stopped; the catalogue is still in its old format");
      if (step >= steps && found.is_past_end) break;
      finite.insert(finite.end(), found.finite.begin(), found.finite.end());
      done += found.rows;
      progress.count(done, total);
    }
    if (done == expected) continue;
    spdlog::warn(
        "size {} does not have the {} that it records; 'shadecat verify' says what is wrong",
        build.n, counted(build.rows(), "row"));
  }
  return finite;
}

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

// Statements that compile only if a view, or a table with triggers, and its triggers are sound.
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

bool migrate(WritableFile& file, int threads) {
  const int version = file.format_version();
  if (version == catalogue_format_version) return false;
  spdlog::info("migrating {} from format version {}; older releases cannot open it afterwards",
               file.path().string(), version);
  Database& database = file.database();
  const auto finite = version == 1 ? find_finite(database, threads) : std::vector<FiniteShade>();
  // New indexes may outgrow memory. The transaction has the file to itself, so they can spill.
  const bool may_spill = database.execAndGet("PRAGMA cache_spill").getInt() != 0;
  database.exec("PRAGMA cache_spill = ON");
  file.write([&] { change_format(database, finite); });
  if (!may_spill) database.exec("PRAGMA cache_spill = OFF");
  spdlog::info("{} went from format version {} to {}", file.path().string(), version,
               catalogue_format_version);
  return true;
}

}  // namespace shadecat
