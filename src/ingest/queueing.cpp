#include "ingest/queueing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "catalogue/file/format_version.hpp"
#include "catalogue/file/opening.hpp"
#include "catalogue/file/worker_lock.hpp"
#include "catalogue/file/writable_file.hpp"
#include "catalogue/tables/job_queue.hpp"
#include "catalogue/tables/stored_filter.hpp"
#include "catalogue/write/build_lifecycle.hpp"
#include "ingest/migrate.hpp"
#include "ingest/replacing.hpp"
#include "ingest/work.hpp"
#include "support/pipeline.hpp"

namespace shadecat {
namespace {

void migrate_for_queue(const std::filesystem::path& path) {
  if (has_worker(path)) {
    throw std::runtime_error(
        fmt::format("{} has an older format, which cannot queue this work; stop its worker, and "
                    "run '{}'",
                    path.string(), shadecatd_command(path, "migrate")));
  }
  WritableFile file(path, Opening::existing, Role::worker);
  migrate(file, available_threads());
}

}  // namespace

std::vector<Job> queue_tasks(const std::filesystem::path& path, const std::vector<Task>& tasks) {
  int format = 1;  // the first that can hold the tasks
  for (const Task& task : tasks) {
    if (!is_searched_for(task.scope)) continue;
    format = std::max({format, 2, stored_filter(task.scope, task.filters).format()});
    require_feasible_search(task);
  }
  std::optional<WritableFile> file(std::in_place, path, Opening::or_create, Role::visitor);
  const std::vector<Build> builds = read_builds(file->database());
  for (const Task& task : tasks) {
    if (find_done(builds, task) == nullptr) guard_stored_rows(path, builds, task);
  }
  if (file->format_version() < format) {
    file.reset();
    migrate_for_queue(path);
    file.emplace(path, Opening::existing, Role::visitor);
  }
  std::vector<Job> jobs;
  Database& database = file->database();
  file->write([&] {
    for (const Task& task : tasks) jobs.push_back(enqueue(database, task));
  });
  return jobs;
}

}  // namespace shadecat
