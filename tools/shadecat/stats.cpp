#include "report/stats.hpp"

#include <nlohmann/json.hpp>

#include "cli/verb.hpp"
#include "support/errors.hpp"
#include "support/output_file.hpp"

namespace shadecat {
namespace {

std::string report(const Arguments& arguments) {
  const Catalogue catalogue(arguments.db);
  const bool has_structure = arguments.has("structure");
  const bool is_gabriel = arguments.has("gabriel");
  if (is_gabriel && has_structure) throw InputError("--gabriel and --structure exclude each other");
  if (arguments.value("format") != "json") {
    if (is_gabriel) return funnel_text(catalogue);
    return has_structure ? structure_text(catalogue) : stats_text(catalogue);
  }
  nlohmann::ordered_json stats = stats_json(catalogue);
  if (is_gabriel) {
    stats["sizes"] = stats["gabriel_sizes"];
    stats.erase("gabriel_sizes");
  }
  if (has_structure) {
    for (auto& size : stats["sizes"]) size["structure"] = structure_json(catalogue, size["n"]);
  }
  return stats.dump(2) + '\n';
}

void run_stats_verb(const Arguments& arguments) {
  OutputFile("-", arguments.db).write(report(arguments));
}

const VerbRegistration stats_verb({
    .order = 20,
    .name = "stats",
    .summary = "Print the numbers of shades, shadows and essential shadows of each size",
    .examples = {"shadecat stats", "shadecat stats --gabriel", "shadecat stats --structure",
                 "shadecat stats --format json | jq '.sizes[].essential'"},
    .operand = std::nullopt,
    .options =
        {{"format", "F", "the format (default: table)", {"table", "json"}},
         {"gabriel", "", "count the candidates, and the steps from shades to them"},
         {"structure", "",
          "count the mutation-finite ones, those with blocks, and those of triangulation quivers"}},
    .run = run_stats_verb,
});

}  // namespace
}  // namespace shadecat
