#include "catalogue/write/build_lifecycle.hpp"

#include <spdlog/spdlog.h>

#include <algorithm>
#include <tuple>

#include "catalogue/file/database.hpp"
#include "catalogue/file/statement.hpp"
#include "support/errors.hpp"
#include "support/stop_signal.hpp"
#include "support/text.hpp"
#include "support/version.hpp"

namespace shadecat {
namespace {

constexpr std::string_view now = "strftime('%Y-%m-%dT%H:%M:%SZ', 'now')";
constexpr int rows_per_sweep = 100'000;
constexpr int pages_per_sweep = 1000;

bool competes(const Build& build, int n, Scope scope) {
  return build.n == n && are_rivals(build.scope, scope);
}

bool holds_only(const Build& build, const Shard& shard) {
  return build.parts.size() == 1 && build.part(shard.index) != nullptr &&
         build.shard(shard.index) == shard;
}

void set_role(Database& database, const Build& build, std::string_view role) {
  database.exec(fmt::format("UPDATE builds SET role = '{}' WHERE id = {}", role, build.id));
}

Build reread(Database& database, std::int64_t id) {
  const std::vector<Build> builds = read_builds(database);
  return *std::ranges::find(builds, id, &Build::id);
}

void show_most_finished(Database& database, int n, Scope scope) {
  const auto merit = [](const Build& build) {
    return std::tuple(build.is_complete(), std::ranges::count_if(build.parts, &Part::is_finished),
                      build.scope);
  };
  std::optional<Build> best;
  for (const Build& build : read_builds(database)) {
    if (!competes(build, n, scope) || build.is_census()) continue;
    set_role(database, build, "kept");
    if (!best || merit(build) > merit(*best)) best = build;
  }
  if (best) set_role(database, *best, "shown");
}

// Whether the build is discarded once the task is finished.
bool is_replaced_by(const Build& build, const Task& task) {
  if (!competes(build, task.n, task.scope)) return false;
  if (!task.shard.is_whole()) {
    if (!holds_only(build, task.shard)) return false;
    if (build.part(task.shard.index)->is_finished()) return true;
  }
  // Progress towards more rows is worth keeping.
  return build.is_complete() || !includes(build.goal(), task) || includes(task, build.goal());
}

bool needs_sweeping(Database& database) {
  return database.execAndGet("SELECT count(*) FROM builds WHERE role = 'discarded'").getInt() > 0 ||
         (database.execAndGet("PRAGMA auto_vacuum").getInt() != 0 &&
          database.execAndGet("PRAGMA freelist_count").getInt64() >= pages_per_sweep / 10);
}

// Takes a fraction of a second.
void sweep_some(Database& database) {
  const std::int64_t id =
      database.execAndGet("SELECT min(id) FROM builds WHERE role = 'discarded'").getInt64();
  if (id == 0) {
    database.exec(fmt::format("PRAGMA incremental_vacuum({})", pages_per_sweep));
    return;
  }
  for (const auto& [table, order] :
       {std::pair("shade_rows", "key"), {"build_units", "unit"}, {"landmarks", "ordinal"}}) {
    // An empty blob sorts after every key and number.
    const int deleted = database.exec(
        fmt::format("DELETE FROM {0} WHERE build = {2} AND {1} < coalesce("
                    "(SELECT {1} FROM {0} WHERE build = {2} ORDER BY {1} LIMIT 1 OFFSET {3}), x'')",
                    table, order, id, rows_per_sweep));
    if (deleted > 0) return;
  }
  // Each with the first format that has it.
  for (const auto& [table, format] : {std::pair("finite_rows", 2),
                                      {"found_shades", 2},
                                      {"gabriel_rows", 3},
                                      {"tallies", 1},
                                      {"build_parts", 1}}) {
    if (database.format_version() < format) continue;
    Query(database, "DELETE FROM {} WHERE build = {}", table, id).run();
  }
  Query(database, "DELETE FROM builds WHERE id = ?").run(id);
}

}  // namespace

const Build* find_done(const std::vector<Build>& builds, const Task& task) {
  const Build* done = nullptr;
  for (const Build& build : builds) {
    if (task.force || !includes(build.goal(), task)) continue;
    if (build.is_complete()) return &build;
    const Part* part = build.part(task.shard.index);
    if (build.shard(task.shard.index) == task.shard && build.filters == task.filters &&
        part != nullptr && part->is_finished()) {
      done = &build;
    }
  }
  return done;
}

const Build* find_resumable(const std::vector<Build>& builds, const Task& task,
                            const UnitPlan& plan) {
  const Build* resumable = nullptr;
  for (const Build& build : builds) {
    if (!competes(build, task.n, task.scope)) continue;
    const Part* part = build.part(task.shard.index);
    if (build.works_towards(task) && build.shard(task.shard.index) == task.shard &&
        build.plan == plan &&
        (part == nullptr ? !task.force : !part->is_finished() && build.is_forced >= task.force)) {
      resumable = &build;
    } else if (build.is_split() && !task.shard.is_whole() && !holds_only(build, task.shard)) {
      throw InputError(
          "'{}' (generator version {}) does not go with the shards of size {} that this catalogue "
          "has (split into {}, {}, generator version {}); give it a file of its own with --db",
          describe(task), plan.generator_version, build.n, build.shard_count,
          build.is_subset() ? build.filters : scope_name(build.scope),
          build.plan.generator_version);
    }
  }
  return resumable;
}

std::string describe_rows(const Build& build) {
  return fmt::format("the {} of '{}'{}", counted(build.rows(), "row"), describe(build.goal()),
                     build.is_complete() ? "" : fmt::format(" ({})", describe_state(build)));
}

void guard_stored_rows(const std::filesystem::path& path, const std::vector<Build>& builds,
                       const Task& task) {
  for (const Build& build : builds) {
    const bool is_in_the_way = needs_force(build, task);
    if (is_in_the_way && !task.force) {
      throw InputError(
          "{} holds {}, and '{}' may not keep them all{}; a size has one set of rows, so give "
          "another file with --db, ask for a set that includes both, or replace them with --force",
          path.string(), describe_rows(build), describe(task),
          build.has_labels() && task.scope == Scope::subset ? " and has no labels" : "");
    }
    if (!is_replaced_by(build, task) || (!is_in_the_way && includes(task, build.goal()))) continue;
    spdlog::warn("'{}' will replace {} when it finishes, and drop those that it does not store{}",
                 describe(task), describe_rows(build),
                 build.has_labels() && task.scope == Scope::subset ? ", and all labels" : "");
  }
}

Build start_part(Database& database, const Task& task, const UnitPlan& plan) {
  const std::vector<Build> builds = read_builds(database);
  const Build* resumable = find_resumable(builds, task, plan);
  if (resumable == nullptr) {
    for (const Build& build : builds) {
      if (build.works_towards(task) && holds_only(build, task.shard) &&
          !build.part(task.shard.index)->is_finished()) {
        set_role(database, build, "discarded");
      }
    }
    Query(database, "INSERT INTO builds VALUES (NULL, ?, ?, ?, ?, ?, ?, 'kept', ?)")
        .run(task.n, scope_name(task.scope), task.shard.count, plan.unit_count,
             plan.generator_version, int{task.force}, task.filters);
  }
  const std::int64_t id = resumable != nullptr ? resumable->id : database.getLastInsertRowid();
  database.exec(fmt::format(
      "INSERT OR IGNORE INTO build_parts VALUES ({}, {}, 0, 0, 0, 0, 0, '', NULL, '{}', {}, NULL)",
      id, task.shard.index, program_version(), now));
  show_most_finished(database, task.n, task.scope);
  return reread(database, id);
}

void save_part(Database& database, const Build& build, const Part& part) {
  Query update(database, R"(
      UPDATE build_parts SET units_done = ?, shades = ?, shadows = ?, essential = ?,
        stored_rows = ?, running_state = ?, digest = nullif(?, '')
      WHERE build = ? AND shard = ?)");
  update.run(part.units_done, part.counts.shades, part.counts.shadows, part.counts.essential,
             part.rows, part.running_state, part.digest, build.id, part.shard);
}

Build finish_part(Database& database, const Build& build, const Part& part) {
  save_part(database, build, part);
  Query(database, "UPDATE build_parts SET finished_at = {} WHERE build = ? AND shard = ?", now)
      .run(build.id, part.shard);
  Query(database, "DELETE FROM found_shades WHERE build = ? AND shard = ?")
      .run(build.id, part.shard);
  for (const Build& other : read_builds(database)) {
    if (other.id != build.id && is_replaced_by(other, build.task_of(part.shard))) {
      set_role(database, other, "discarded");
    }
  }
  show_most_finished(database, build.n, build.scope);
  return reread(database, build.id);
}

void sweep(WritableFile& file) {
  WritableFile::resuming([&] {
    while (!stop_requested() && needs_sweeping(file.database())) {
      file.write_bulk([&] { sweep_some(file.database()); });
    }
  });
}

}  // namespace shadecat
