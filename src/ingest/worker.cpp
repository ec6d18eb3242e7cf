#include "ingest/worker.hpp"

#include <spdlog/spdlog.h>

#include <map>
#include <utility>

#include "catalogue/file/opening.hpp"
#include "catalogue/tables/job_queue.hpp"
#include "catalogue/write/build_lifecycle.hpp"
#include "catalogue/write/migrate.hpp"
#include "ingest/work.hpp"
#include "support/errors.hpp"
#include "support/pipeline.hpp"
#include "support/stop_signal.hpp"

namespace shadecat {
namespace {

using namespace std::chrono_literals;
namespace fs = std::filesystem;

constexpr auto queue_poll_interval = 200ms;

// The work of the tasks that are still to do, by size. Throws unless each can be done.
using Plans = std::map<int, Work>;

Plans plan_tasks(const fs::path& path, const std::vector<Task>& tasks, const Site& site) {
  Plans plans;
  for (const Task& task : tasks) {
    if (find_done(site.builds, task) != nullptr) continue;
    guard_stored_rows(path, site.builds, task);
    plans[task.n] = task.scope == Scope::counts   ? plan_census(task)
                    : is_searched_for(task.scope) ? plan_search(task, site)
                                                  : plan_listing(task, site);
  }
  return plans;
}

// Whatever was running when a worker takes the file is not running now.
void take_over(WritableFile& file) {
  const auto is_running = [](const Job& job) { return job.state == "running"; };
  if (std::ranges::none_of(read_jobs(file.database()), is_running)) return;
  file.write([&] { requeue_abandoned_jobs(file.database()); });
}

Plans plan_in(WritableFile& file, const std::vector<Task>& tasks) {
  return plan_tasks(file.path(), tasks, {read_builds(file.database()), file.room()});
}

// Says so, and returns what it said, if the task's result is there already.
std::optional<std::string> report_if_done(WritableFile& file, const Task& task) {
  const std::vector<Build> builds = read_builds(file.database());
  const Build* done = find_done(builds, task);
  if (done == nullptr) return std::nullopt;
  const Part& part = *done->part(done->is_split() ? task.shard.index : 0);
  const bool is_part_of_more = task.scope == Scope::subset && done->filters != task.filters;
  const std::string message =
      is_part_of_more
          ? fmt::format("nothing to do, already answered by {}", describe_rows(*done))
          : fmt::format("nothing to do, already {} ({})",
                        done->is_split() ? "finished" : "complete", describe_result(*done, part));
  spdlog::info("{}: {}; --force computes it again", describe(task), message);
  return message;
}

void compute(WritableFile& file, Job& job, const Work& work, int threads) {
  WritableFile::resuming([&] {
    job.state = "running";
    work(file, job, threads);
  });
  spdlog::info("{}: {}", describe(job.task), job.message);
}

// False if the job was cancelled meanwhile.
bool record(WritableFile& file, Job& job, std::string state, std::string message) {
  job.state = std::move(state);
  job.message = std::move(message);
  bool is_wanted = false;
  file.write([&] { is_wanted = update_job(file.database(), job); });
  return is_wanted;
}

// On a full disk even this can fail. The job then shows as interrupted.
bool try_to_record(WritableFile& file, Job& job, std::string state, std::string message) {
  try {
    record(file, job, std::move(state), std::move(message));
    return true;
  } catch (const std::exception& error) {
    spdlog::debug("cannot record the end of job {}: {}", job.id, error.what());
    return false;
  }
}

void run_now(WritableFile& file, const Task& task, const Work& work, Journal journal) {
  const int threads = task.threads > 0 ? task.threads : available_threads();
  constexpr std::string_view advice = "; finished work is kept, and the same command resumes";
  Job job;
  try {
    // First, so that readers are held up only by the switch itself.
    if (journal == Journal::write_ahead) file.start_log();
    migrate(file, threads);
    file.write([&] { job = enqueue(file.database(), task); });
    job.task = task;
    job.state = "running";
    compute(file, job, work, threads);
  } catch (const Cancelled&) {
    throw Interrupted("{}: job {} was cancelled{}", describe(task), job.id, advice);
  } catch (const Interrupted& stop) {
    try_to_record(file, job, "cancelled", "stopped by a signal");
    throw Interrupted("{}{}", stop.what(), advice);
  } catch (const InputError& error) {
    try_to_record(file, job, "failed", error.what());
    throw;
  } catch (const std::exception& error) {
    const std::string cause = describe_failure(error, file.path());
    try_to_record(file, job, "failed", cause);
    throw Error("{}{}", cause, advice);
  }
}

void run_queued(WritableFile& file, Job job, int threads) {
  const Task task = job.task;
  if (task.threads > 0) threads = task.threads;
  try {
    if (task.shard.is_whole()) file.start_log();
    if (!record(file, job, "running", "")) return;
    spdlog::info("job {}: {}", job.id, describe(task));
    if (const auto message = report_if_done(file, task)) {
      record(file, job, "done", *message);
    } else {
      const Plans plans = plan_in(file, {task});
      // An older format is left as it is until there is something to write.
      migrate(file, threads);
      compute(file, job, plans.at(task.n), threads);
    }
  } catch (const Cancelled&) {
    spdlog::info("job {} was cancelled; its finished work is kept", job.id);
  } catch (const std::exception& error) {
    if (stop_requested()) {
      try_to_record(file, job, "queued", "");
      return;
    }
    const std::string cause = describe_failure(error, file.path());
    spdlog::error("job {} failed: {}", job.id, cause);
    if (try_to_record(file, job, "failed", cause)) return;
    // Putting the log away may make the room that is needed. If not, no job could run anyway.
    file.try_to_rest();
    record(file, job, "failed", cause);
  }
}

// False while readers are in the way. After an error it does not ask to be tried again.
bool tidy_up(WritableFile& file) {
  try {
    sweep(file);
    return file.try_to_rest();
  } catch (const std::exception& error) {
    spdlog::warn("{}", describe_failure(error, file.path()));
    return true;
  }
}

void migrate_for_queue(const std::filesystem::path& path) {
  if (has_worker(path)) {
    throw Error(
        "{} has an older format, which cannot queue this work; stop its worker, and run '{}'",
        path.string(), shadecatd_command(path, "migrate"));
  }
  WritableFile file(path, Opening::existing, Role::worker);
  migrate(file, available_threads());
}

}  // namespace

void run_tasks(const fs::path& path, const std::vector<Task>& tasks, Journal journal) {
  std::error_code error;
  const bool is_new =
      !fs::exists(path, error) && fs::is_directory(fs::absolute(path).parent_path(), error);
  Plans plans;
  if (is_new) plans = plan_tasks(path, tasks, {{}, free_disk_space(path)});
  WritableFile file(path, Opening::or_create, Role::worker);
  take_over(file);
  // Another worker may have made the file in the meantime.
  if (!is_new || !read_builds(file.database()).empty()) plans = plan_in(file, tasks);
  for (const Task& task : tasks) {
    if (!report_if_done(file, task)) run_now(file, task, plans.at(task.n), journal);
  }
  sweep(file);
}

void run_daemon(const fs::path& path, int threads) {
  WritableFile file(path, Opening::or_create, Role::worker);
  take_over(file);
  bool is_idle = false;
  bool is_at_rest = false;
  while (!stop_requested()) {
    if (const std::optional<Job> job = next_job(file.database())) {
      is_idle = is_at_rest = false;
      run_queued(file, *job, threads > 0 ? threads : available_threads());
      continue;
    }
    is_at_rest = is_at_rest || tidy_up(file);
    if (!std::exchange(is_idle, true)) spdlog::info("the queue is empty; waiting for jobs");
    std::this_thread::sleep_for(queue_poll_interval);
  }
  spdlog::info("stopped; finished work is kept");
}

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
