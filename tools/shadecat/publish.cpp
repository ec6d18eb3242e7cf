#include "publish/publish.hpp"

#include <spdlog/spdlog.h>

#include <filesystem>
#include <string>
#include <utility>

#include "cli/threads_option.hpp"
#include "publish/publication.hpp"
#include "publish/site_folder.hpp"
#include "shadecat/filter_arguments.hpp"
#include "shadecat/scan_progress.hpp"
#include "support/pipeline.hpp"
#include "support/stop_signal.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

web::Publication read_publication(const Arguments& arguments, Filter filter) {
  const Catalogue catalogue(arguments.db);
  const ScanProgress progress(catalogue);
  const bool is_complete = require_coverage(catalogue, filter, arguments).is_complete();
  if (arguments.has("survivors-only")) {
    filter = survivors_only(filter);
  } else if (is_complete && !catalogue.coverage(before_rules(filter)).is_complete()) {
    spdlog::warn("the site has no sieve: the catalogue lacks shades that the rules strike out");
    filter = survivors_only(filter);
  }
  return gather_publication(catalogue, filter);
}

void run_publish_verb(const Arguments& arguments) {
  const std::filesystem::path folder = arguments.operands.front();
  const int threads = read_threads(arguments);
  const Filter filter = read_filter(arguments);
  require_replaceable(folder);
  web::Publication publication = read_publication(arguments, filter);
  const std::string shades = counted(std::ssize(publication.shades), "shade");
  if (publication.is_truncated) {
    spdlog::warn("the site is not complete: --limit leaves out shades that match");
  }
  catch_stop_signals();
  publish(std::move(publication), folder, threads == 0 ? available_threads() : threads);
  spdlog::info("published {}; open {}", shades, shell_quote((folder / "index.html").string()));
}

const VerbRegistration publish_verb({
    .order = 56,
    .name = "publish",
    .summary = "Write a static site that a reader can open and check without this program",
    .examples = {"shadecat publish site --n 5 --essential",
                 "shadecat publish site --n 6 --shadow --rules mine.rules"},
    .operand = Operand{"FOLDER", "a new or empty folder, or a site that this verb wrote"},
    .options = with_filter_options(
        {{"survivors-only", "", "with --rules: leave out the sieve and the shades that it strikes"},
         threads_option()}),
    .run = run_publish_verb,
});

}  // namespace
}  // namespace shadecat
