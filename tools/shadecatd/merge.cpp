#include "ingest/merge.hpp"

#include <fmt/format.h>

#include "cli/verb.hpp"
#include "shadecatd/task_arguments.hpp"
#include "support/errors.hpp"
#include "support/stop_signal.hpp"

namespace shadecat {
namespace {

std::vector<Option> goal_options() {
  std::vector<Option> options = row_options();
  options.insert(options.begin(), {"census", "", "with --n: the counts are wanted, not rows"});
  return options;
}

void run_merge_verb(const Arguments& arguments) {
  Merge merge{arguments.db, {arguments.operands.begin(), arguments.operands.end()}};
  merge.force = arguments.has("force");
  if (const auto sizes = arguments.value("n")) {
    merge.wanted = read_goals(arguments, *sizes, arguments.has("census"));
  }
  for (const Option& option : goal_options()) {
    if (!arguments.has(option.name) || arguments.has("n")) continue;
    throw InputError("--{} says what is wanted of a size, so give --n too", option.name);
  }
  catch_stop_signals();
  merge_catalogues(merge);
}

std::vector<Option> merge_options() {
  std::vector<Option> options{
      {"n", "SIZES",
       "merge only what 'ingest SIZES' makes with the options below, and fail unless that is "
       "complete at the end"},
      {"force", "", "replace rows of this catalogue that the inputs may not have"}};
  for (const Option& option : goal_options()) options.push_back(option);
  return options;
}

const VerbRegistration merge_verb({
    .order = 60,
    .name = "merge",
    .summary = "Combine shards, or whole sizes, from other catalogues into this one",
    .examples = {"shadecatd merge shard-*.db --db shadecat.db",
                 "shadecatd merge shard-*.db --n 9 --only essential"},
    .operand = Operand{"FILE", "the catalogues to read", Operand::Arity::many},
    .options = merge_options(),
    .run = run_merge_verb,
});

}  // namespace
}  // namespace shadecat
