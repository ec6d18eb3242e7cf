#include <spdlog/spdlog.h>

#include <utility>

#include "report/export.hpp"
#include "report/shade_text.hpp"
#include "shadecat/filter_arguments.hpp"
#include "shadecat/scan_progress.hpp"
#include "support/output_file.hpp"

namespace shadecat {
namespace {

constexpr std::size_t list_piece_size = 1 << 14;

enum class Remark { none, empty, truncated };

// Returns what the table leaves to be said.
Remark write_table(OutputFile& output, const Filter& filter, const Arguments& arguments) {
  const Catalogue catalogue(arguments.db);
  const Coverage coverage = require_coverage(catalogue, filter, arguments);
  ScanProgress progress(catalogue);
  const bool is_truncated = provenance_of(catalogue, filter).is_truncated;
  const ShadeTable table(catalogue.sizes(filter.gabriel), coverage.sizes, filter.gabriel);
  std::string text = table.heading();
  bool is_empty = true;
  catalogue.for_each(filter, [&](const Entry& entry) {
    is_empty = false;
    table.append_row(text, entry);
    if (text.size() >= list_piece_size) {
      progress.make_way();
      output.write(std::exchange(text, {}));
    }
    return true;
  });
  output.write(text);
  if (is_truncated) return Remark::truncated;
  return is_empty ? Remark::empty : Remark::none;
}

void run_list_verb(const Arguments& arguments) {
  const Filter filter = read_filter(arguments);
  OutputFile output("-", arguments.db);
  const Remark remark = write_table(output, filter, arguments);
  output.commit();
  if (remark == Remark::truncated) {
    spdlog::warn("the list is not complete: --limit leaves out {}s that match",
                 entry_noun(filter.gabriel));
  }
  if (remark == Remark::empty) spdlog::info("no stored {} matches", entry_noun(filter.gabriel));
}

const VerbRegistration list_verb({
    .order = 40,
    .name = "list",
    .summary = "Print a table of the shades or candidates that match",
    .examples = {"shadecat list --n 5 --essential", "shadecat list --gabriel --of S5.83",
                 "shadecat list --n 6 --no-shadow --where 'automorphisms > 2' --limit 20"},
    .operand = std::nullopt,
    .options = with_filter_options({}),
    .run = run_list_verb,
});

}  // namespace
}  // namespace shadecat
