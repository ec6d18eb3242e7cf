#include "publish/publish.hpp"

#include <spdlog/spdlog.h>

#include <filesystem>
#include <string>

#include "cli/threads_option.hpp"
#include "shadecat/filter_arguments.hpp"
#include "shadecat/output_arguments.hpp"
#include "shadecat/scan_progress.hpp"
#include "support/pipeline.hpp"
#include "support/stop_signal.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

Publication read_publication(const Arguments& arguments, Filter filter) {
  const Credits credits = read_credits(arguments);
  const Catalogue catalogue(arguments.db);
  const ScanProgress progress(catalogue);
  const bool is_complete = require_coverage(catalogue, filter, arguments).is_complete();
  bool has_sieve = !arguments.has("survivors-only");
  if (has_sieve && is_complete && !catalogue.coverage(before_rules(filter)).is_complete()) {
    spdlog::warn("the site has no sieve: the catalogue lacks shades that the rules strike out");
    has_sieve = false;
  }
  if (!has_sieve) {
    filter.avoids = filter.avoided();
    filter.rules.clear();
  }
  return gather_publication(catalogue, filter, credits,
                            {.latex_names = arguments.has("latex-names")});
}

void run_publish_verb(const Arguments& arguments) {
  const std::filesystem::path folder = arguments.operands.front();
  const int threads = read_threads(arguments);
  const Filter filter = read_filter(arguments);
  require_replaceable(folder);
  const Publication publication = read_publication(arguments, filter);
  const std::string_view noun = entry_noun(filter.gabriel);
  const std::string entries = counted(std::ssize(publication.entries), noun);
  if (publication.provenance.is_truncated) {
    spdlog::warn("the site is not complete: --limit leaves out {}s that match", noun);
  }
  catch_stop_signals();
  publish(publication, folder, threads == 0 ? available_threads() : threads);
  spdlog::info("published {}; open {}", entries, shell_quote((folder / "index.html").string()));
}

std::vector<Option> publish_options() {
  std::vector<Option> options = credit_options();
  options.push_back(
      {"survivors-only", "", "with --rules: leave out the sieve and all that it strikes"});
  options.push_back(threads_option());
  return with_filter_options(options);
}

const VerbRegistration publish_verb({
    .order = 56,
    .name = "publish",
    .summary = "Write a static site that a reader can open and check without this program",
    .examples = {"shadecat publish site --n 5 --essential",
                 "shadecat publish site --n 6 --shadow --rules mine.rules",
                 "shadecat publish site --n 5 --gabriel --title 'Quivers with five vertices'"},
    .operand = Operand{"FOLDER", "a new folder, an empty checkout, or a site that this verb wrote"},
    .options = publish_options(),
    .run = run_publish_verb,
});

}  // namespace
}  // namespace shadecat
