// ingest and census.
#include "ingest/worker.hpp"
#include "shadecatd/task_arguments.hpp"
#include "support/stop_signal.hpp"

namespace shadecat {
namespace {

void work(const Arguments& arguments, bool is_census) {
  const std::vector<Task> tasks = read_tasks(arguments, is_census);
  catch_stop_signals();
  run_tasks(arguments.db, tasks, arguments.has("shard") ? Journal::rollback : Journal::write_ahead);
}

const VerbRegistration ingest({
    .order = 10,
    .name = "ingest",
    .summary =
        "Store the shades of these sizes, a subset, or the candidates; earlier work is resumed",
    .examples = {"shadecatd ingest 1-7", "shadecatd ingest 1-10 --gabriel",
                 "shadecatd ingest 8 --only essential",
                 "shadecatd ingest 10 --essential --max-degree 0-2",
                 "shadecatd ingest 9 --essential --rules mine.txt",
                 "shadecatd ingest 9 --only essential --shard 17/512 --db shard-17.db"},
    .operand = sizes_operand(),
    .options = task_options(true),
    .run = [](const Arguments& arguments) { work(arguments, false); },
});

const VerbRegistration census({
    .order = 20,
    .name = "census",
    .summary = "Count the shades, shadows and essential shadows of these sizes, storing no rows",
    .examples = {"shadecatd census 1-9"},
    .operand = sizes_operand(),
    .options = task_options(false),
    .run = [](const Arguments& arguments) { work(arguments, true); },
});

}  // namespace
}  // namespace shadecat
