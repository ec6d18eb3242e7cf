#include "catalogue/write/migrate.hpp"

#include <spdlog/spdlog.h>

#include "catalogue/file/migrations.hpp"
#include "catalogue/file/writable_file.hpp"
#include "cli/threads_option.hpp"
#include "cli/verb.hpp"
#include "support/pipeline.hpp"
#include "support/stop_signal.hpp"

namespace shadecat {
namespace {

void run_migrate_verb(const Arguments& arguments) {
  const int threads = read_threads(arguments);
  catch_stop_signals();
  WritableFile file(arguments.db, Opening::existing, Role::worker);
  if (!migrate(file, threads > 0 ? threads : available_threads())) {
    spdlog::info("{} is up to date, at format version {}", arguments.db.string(),
                 catalogue_format_version);
  }
  file.rest();
}

const VerbRegistration migrate_verb({
    .order = 70,
    .name = "migrate",
    .summary = "Bring an older catalogue up to date, and leave it as one ordinary file",
    .examples = {"shadecatd migrate --db old.db"},
    .operand = std::nullopt,
    .options = {threads_option()},
    .run = run_migrate_verb,
});

}  // namespace
}  // namespace shadecat
