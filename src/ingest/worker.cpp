#include "ingest/worker.hpp"

#include <fmt/format.h>
#include <spdlog/spdlog.h>

#include <algorithm>
#include <map>
#include <stdexcept>
#include <thread>
#include <utility>

#include "catalogue/file/locks.hpp"
#include "catalogue/file/opening.hpp"
#include "catalogue/file/writable_file.hpp"
#include "catalogue/tables/builds.hpp"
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

class Worker {
 public:
  Worker(const fs::path& path, int threads)
      : file_(path, Opening::or_create, Role::worker), threads_(threads) {
    const std::vector<Job> jobs = read_jobs(file_.database());
    if (std::ranges::any_of(jobs, [](const Job& j) { return j.state == "running"; })) {
      file_.write([&] { requeue_abandoned_jobs(file_.database()); });
    }
  }

  WritableFile& file() { return file_; }

  Plans plan(const std::vector<Task>& tasks) {
    return plan_tasks(file_.path(), tasks, {read_builds(file_.database()), file_.room()});
  }

  // Says so, and returns what it said, if the task's result is there already.
  std::optional<std::string> report_if_done(const Task& task) {
    const std::vector<Build> builds = read_builds(file_.database());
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

  void compute(Job& job, const Work& work) {
    WritableFile::resuming([&] {
      job.state = "running";
      work(file_, job, threads_for(job.task));
    });
    spdlog::info("{}: {}", describe(job.task), job.message);
  }

  // False if the job was cancelled meanwhile.
  bool record(Job& job, std::string state, std::string message) {
    job.state = std::move(state);
    job.message = std::move(message);
    bool is_wanted = false;
    file_.write([&] { is_wanted = update_job(file_.database(), job); });
    return is_wanted;
  }

  // On a full disk even this can fail. The job then shows as interrupted.
  bool try_to_record(Job& job, std::string state, std::string message) {
    try {
      record(job, std::move(state), std::move(message));
      return true;
    } catch (const std::exception& error) {
      spdlog::debug("cannot record the end of job {}: {}", job.id, error.what());
      return false;
    }
  }

  int threads_for(const Task& task) const {
    return task.threads > 0 ? task.threads : threads_ > 0 ? threads_ : available_threads();
  }

 private:
  WritableFile file_;
  int threads_;
};

void run_now(Worker& worker, const Task& task, const Work& work, Journal journal) {
  WritableFile& file = worker.file();
  constexpr std::string_view advice = "; finished work is kept, and the same command resumes";
  Job job;
  try {
    // First, so that readers are held up only by the switch itself.
    if (journal == Journal::write_ahead) file.start_log();
    migrate(file, worker.threads_for(task));
    file.write([&] { job = enqueue(file.database(), task); });
    job.task = task;
    job.state = "running";
    worker.compute(job, work);
  } catch (const Cancelled&) {
    throw Interrupted(fmt::format("{}: job {} was cancelled{}", describe(task), job.id, advice));
  } catch (const Interrupted& stop) {
    worker.try_to_record(job, "cancelled", "stopped by a signal");
    throw Interrupted(fmt::format("{}{}", stop.what(), advice));
  } catch (const InputError& error) {
    worker.try_to_record(job, "failed", error.what());
    throw;
  } catch (const std::exception& error) {
    const std::string cause = describe_failure(error, file.path());
    worker.try_to_record(job, "failed", cause);
    throw std::runtime_error(fmt::format("{}{}", cause, advice));
  }
}

void run_queued(Worker& worker, Job job) {
  const Task task = job.task;
  try {
    if (task.shard.is_whole()) worker.file().start_log();
    if (!worker.record(job, "running", "")) return;
    spdlog::info("job {}: {}", job.id, describe(task));
    if (const auto message = worker.report_if_done(task)) {
      worker.record(job, "done", *message);
    } else {
      const Plans plans = worker.plan({task});
      // An older format is left as it is until there is something to write.
      migrate(worker.file(), worker.threads_for(task));
      worker.compute(job, plans.at(task.n));
    }
  } catch (const Cancelled&) {
    spdlog::info("job {} was cancelled; its finished work is kept", job.id);
  } catch (const std::exception& error) {
    if (stop_requested()) {
      worker.try_to_record(job, "queued", "");
      return;
    }
    const std::string cause = describe_failure(error, worker.file().path());
    spdlog::error("job {} failed: {}", job.id, cause);
    if (worker.try_to_record(job, "failed", cause)) return;
    // Putting the log away may make the room that is needed. If not, no job could run anyway.
    worker.file().try_to_rest();
    worker.record(job, "failed", cause);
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
    throw std::runtime_error(
        fmt::format("{} has an older format, which cannot queue this work; stop its worker, and "
                    "run '{}'",
                    path.string(), shadecatd_command(path, "migrate")));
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
  Worker worker(path, 0);
  // Another worker may have made the file in the meantime.
  if (!is_new || !read_builds(worker.file().database()).empty()) plans = worker.plan(tasks);
  for (const Task& task : tasks) {
    if (!worker.report_if_done(task)) run_now(worker, task, plans.at(task.n), journal);
  }
  sweep(worker.file());
}

void run_daemon(const fs::path& path, int threads) {
  Worker worker(path, threads);
  WritableFile& file = worker.file();
  bool is_idle = false;
  bool is_at_rest = false;
  while (!stop_requested()) {
    if (const std::optional<Job> job = next_job(file.database())) {
      is_idle = is_at_rest = false;
      run_queued(worker, *job);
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
