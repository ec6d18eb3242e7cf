#include <spdlog/spdlog.h>

#include <filesystem>
#include <string>
#include <system_error>

#include "report/citation.hpp"
#include "shadecat/filter_arguments.hpp"
#include "shadecat/output_arguments.hpp"
#include "shadecat/scan_progress.hpp"
#include "support/output_file.hpp"

namespace shadecat {
namespace {

std::string citation(const Arguments& arguments) {
  const Filter filter = read_filter(arguments);
  const Credits credits = read_credits(arguments);
  std::error_code ignored;
  if (filter_options(filter).empty() && !arguments.db_was_named &&
      !std::filesystem::exists(arguments.db, ignored)) {
    spdlog::info("there is no catalogue here, so this cites the program and no data");
    return program_citation(credits);
  }
  const Catalogue catalogue(arguments.db);
  const ScanProgress progress(catalogue);
  require_coverage(catalogue, filter, arguments);
  return answer_citation(provenance_of(catalogue, filter), catalogue.sizes(filter.gabriel),
                         catalogue.count(filter), credits,
                         {.latex_names = arguments.has("latex-names")});
}

void run_cite_verb(const Arguments& arguments) {
  OutputFile("-", arguments.db).write(citation(arguments));
}

const VerbRegistration cite_verb({
    .order = 57,
    .name = "cite",
    .summary = "Print BibTeX for the paper and for the shades or candidates that match",
    .examples =
        {"shadecat cite --n 6 --essential >> references.bib",
         "shadecat cite --n 5 --gabriel --author 'A. N. Other' --url https://example.org/quivers/"},
    .operand = std::nullopt,
    .options = with_filter_options(credit_options()),
    .run = run_cite_verb,
});

}  // namespace
}  // namespace shadecat
