#include <spdlog/spdlog.h>

#include "report/export.hpp"
#include "shadecat/filter_arguments.hpp"
#include "shadecat/scan_progress.hpp"
#include "support/output_file.hpp"

namespace shadecat {
namespace {

void run_count_verb(const Arguments& arguments) {
  const Filter filter = read_filter(arguments);
  const Catalogue catalogue(arguments.db);
  require_coverage(catalogue, filter, arguments);
  const ScanProgress progress(catalogue);
  const std::int64_t count = catalogue.count(filter);
  OutputFile("-", arguments.db).write(fmt::format("{}\n", count));
  if (count == filter.limit && provenance_of(catalogue, filter).is_truncated) {
    spdlog::warn("more {}s match: the count stopped at --limit", entry_noun(filter.gabriel));
  }
}

const VerbRegistration count_verb({
    .order = 30,
    .name = "count",
    .summary = "Print how many shades or candidates match",
    .examples = {"shadecat count --n 6 --essential --connected",
                 "shadecat count --gabriel --n 7 --glued --loops 0",
                 "shadecat count --n 1-7 --shadow --nullity 3-7",
                 "shadecat count --n 6 --essential --avoids 'a -> b unless b -> c -> a'"},
    .operand = std::nullopt,
    .options = with_filter_options({}),
    .run = run_count_verb,
});

}  // namespace
}  // namespace shadecat
