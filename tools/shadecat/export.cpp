#include "report/export.hpp"

#include <spdlog/spdlog.h>

#include <optional>

#include "shadecat/filter_arguments.hpp"
#include "shadecat/output_arguments.hpp"
#include "shadecat/scan_progress.hpp"

namespace shadecat {
namespace {

std::vector<std::string> list_formats() {
  std::vector<std::string> names;
  for (const ExportFormat& format : export_formats()) {
    if (format.holds_lists()) names.emplace_back(format.name);
  }
  return names;
}

Provenance write_export(const Catalogue& catalogue, const Filter& filter,
                        const ExportFormat& format, const ExportOptions& options,
                        OutputFile& output) {
  ScanProgress progress(catalogue);
  const auto write = [&](std::string_view piece) {
    progress.make_way();
    output.write(piece);
  };
  return export_shades(catalogue, filter, format, write, options);
}

void run_export_verb(const Arguments& arguments) {
  const ExportFormat& format = export_format_named(arguments.value("format").value_or("json"));
  const ExportOptions options = read_export_options(arguments);
  const Filter filter = read_filter(arguments);
  std::optional<Catalogue> catalogue(arguments.db);
  require_coverage(*catalogue, filter, arguments);
  OutputFile output = open_output(arguments, format.name);
  const Provenance provenance = write_export(*catalogue, filter, format, options, output);
  // Committing may wait for a slow reader, who must not keep writers out.
  catalogue.reset();
  output.commit();
  if (provenance.is_truncated) {
    spdlog::warn("the export is not complete: --limit leaves out {}s that match",
                 entry_noun(filter.gabriel));
  }
}

const VerbRegistration export_verb({
    .order = 50,
    .name = "export",
    .summary = "Write the shades or candidates that match, for other programs or for print",
    .examples = {"shadecat export --n 5 --essential | jq '.shades | length'",
                 "shadecat export --gabriel --n 5 --format gap -o candidates5.g",
                 "shadecat export --n 1-6 --shadow --format csv -o shadows.csv",
                 "shadecat export --n 5 --essential --format latex -o essential5.tex"},
    .operand = std::nullopt,
    .options = with_filter_options(output_options(list_formats())),
    .run = run_export_verb,
});

}  // namespace
}  // namespace shadecat
