#include "catalogue/tables/job_queue.hpp"

#include <SQLiteCpp/VariadicBind.h>

#include "catalogue/file/database.hpp"
#include "support/errors.hpp"

namespace shadecat {
namespace {

constexpr std::string_view is_open = "state IN ('queued', 'running')";

std::vector<Job> select_jobs(Database& database, std::string_view condition) {
  SQLite::Statement query(
      database, fmt::format("SELECT id, n, scope, shard, shard_count, is_forced, threads, state, "
                            "units_done, units_total, seconds_left, message, {} "
                            "FROM jobs WHERE {} ORDER BY id",
                            database.format_version() == 1 ? "''" : "filters", condition));
  const auto at = [&](int column) { return query.getColumn(column); };
  std::vector<Job> jobs;
  while (query.executeStep()) {
    const Task task{at(1).getInt(),
                    scope_named(at(2).getString()),
                    Shard{at(3).getInt(), at(4).getInt()},
                    at(5).getInt() != 0,
                    at(6).getInt(),
                    at(12).getString()};
    jobs.push_back({at(0).getInt64(), task, at(7).getString(), at(8).getInt64(), at(9).getInt64(),
                    at(10).isNull() ? std::nullopt : std::optional(at(10).getInt64()),
                    at(11).getString()});
  }
  return jobs;
}

}  // namespace

std::vector<Job> read_jobs(Database& database) { return select_jobs(database, "1"); }

std::optional<Job> next_job(Database& database) {
  const std::vector<Job> jobs = select_jobs(database, is_open);
  return jobs.empty() ? std::nullopt : std::optional(jobs.front());
}

Job enqueue(Database& database, const Task& task) {
  for (const Job& job : select_jobs(database, is_open)) {
    if (describe(job.task) == describe(task)) return job;
  }
  // Format 1 has no column for filters, and takes every other job as it is.
  const bool is_subset = task.scope == Scope::subset;
  SQLite::Statement insert(
      database, fmt::format("INSERT INTO jobs (n, scope, shard, shard_count, is_forced, threads, "
                            "state{}) VALUES (?, ?, ?, ?, ?, ?, 'queued'{})",
                            is_subset ? ", filters" : "", is_subset ? ", ?" : ""));
  SQLite::bind(insert, task.n, std::string(scope_name(task.scope)), task.shard.index,
               task.shard.count, int{task.force}, task.threads);
  if (is_subset) insert.bind(7, task.filters);
  insert.exec();
  return select_jobs(database, "id = last_insert_rowid()").at(0);
}

Job cancel_job(Database& database, std::int64_t id) {
  const std::vector<Job> jobs = select_jobs(database, fmt::format("id = {}", id));
  if (jobs.empty()) throw InputError("there is no job {}; 'shadecat status' lists the jobs", id);
  const int changed = database.exec(
      fmt::format("UPDATE jobs SET state = 'cancelled', seconds_left = NULL WHERE id = {} AND {}",
                  id, is_open));
  if (changed == 0) throw InputError("job {} has already ended: {}", id, jobs[0].state);
  return jobs[0];
}

bool update_job(Database& database, const Job& job) {
  SQLite::Statement update(database,
                           "UPDATE jobs SET state = ?, units_done = ?, units_total = ?, "
                           "message = ?, seconds_left = ?6 WHERE id = ?5 AND state <> 'cancelled'");
  SQLite::bind(update, job.state, job.units_done, job.units_total, job.message, job.id);
  if (job.state == "running" && job.seconds_left) update.bind(6, *job.seconds_left);
  return update.exec() > 0;
}

void requeue_abandoned_jobs(Database& database) {
  database.exec("UPDATE jobs SET state = 'queued', seconds_left = NULL WHERE state = 'running'");
}

}  // namespace shadecat
