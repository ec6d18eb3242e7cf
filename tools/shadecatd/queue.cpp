// enqueue, cancel and run.
#include "catalogue/tables/job_queue.hpp"

#include <spdlog/spdlog.h>

#include <limits>

#include "catalogue/file/opening.hpp"
#include "catalogue/file/writable_file.hpp"
#include "cli/threads_option.hpp"
#include "ingest/worker.hpp"
#include "shadecatd/task_arguments.hpp"
#include "support/stop_signal.hpp"

namespace shadecat {
namespace {

void add_jobs(const Arguments& arguments) {
  const std::vector<Task> tasks = read_tasks(arguments, arguments.has("census"));
  for (const Job& job : queue_tasks(arguments.db, tasks)) {
    fmt::print("{}\n", job.id);
    spdlog::info("job {}: {}, {}", job.id, describe(job.task), job.state);
  }
  if (has_worker(arguments.db)) return;
  spdlog::info("no worker is running; '{}' starts one", shadecatd_command(arguments.db, "run"));
}

void cancel(const Arguments& arguments) {
  const std::int64_t id =
      parse_bounded(arguments.operands.front(), "JOB", 1, std::numeric_limits<std::int32_t>::max());
  WritableFile store(arguments.db, Opening::existing, Role::visitor);
  Job job;
  store.write([&] { job = cancel_job(store.database(), id); });
  spdlog::info("job {}: {}, cancelled", id, describe(job.task));
}

void run_queue_verb(const Arguments& arguments) {
  const int threads = read_threads(arguments);
  spdlog::set_pattern("%Y-%m-%d %H:%M:%S %n: %l: %v");
  catch_stop_signals();
  run_daemon(arguments.db, threads);
}

std::vector<Option> enqueue_options() {
  std::vector<Option> options = task_options(true);
  options.push_back({"census", "", "count only, storing no rows"});
  return options;
}

const VerbRegistration enqueue_verb({
    .order = 30,
    .name = "enqueue",
    .summary = "Put one job for each size on the catalogue's queue, and print the job numbers",
    .examples = {"shadecatd enqueue 1-8", "shadecatd enqueue 9 --census",
                 "shadecatd enqueue 9-12 --triangulation"},
    .operand = sizes_operand(),
    .options = enqueue_options(),
    .run = add_jobs,
});

const VerbRegistration cancel_verb({
    .order = 40,
    .name = "cancel",
    .summary = "Take a job off the queue, or stop it; its finished work is kept",
    .examples = {"shadecatd cancel 3"},
    .operand = Operand{"JOB", "a job number, as 'shadecat status' shows it"},
    .options = {},
    .run = cancel,
});

const VerbRegistration run_verb({
    .order = 50,
    .name = "run",
    .summary = "Work off the queue, then wait for more, until SIGTERM or SIGINT",
    .examples = {"shadecatd run --threads 4"},
    .operand = std::nullopt,
    .options = {threads_option()},
    .run = run_queue_verb,
});

}  // namespace
}  // namespace shadecat
