#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "catalogue/file/locks.hpp"
#include "cli/verb.hpp"
#include "report/stats.hpp"
#include "report/tables.hpp"
#include "support/output_file.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

using Json = nlohmann::ordered_json;

// Older jobs that have ended are left to --format json.
constexpr std::size_t recent_jobs = 12;

std::string sizes_text(const Catalogue& catalogue, bool is_gabriel) {
  if (catalogue.sizes(is_gabriel).empty()) return is_gabriel ? "" : "No sizes yet.\n";
  TextTable table(
      {"n", is_gabriel ? "candidates" : "rows", "state", "finished", "version", "digest"},
      "rrllll");
  for (const SizeStatus& size : catalogue.sizes(is_gabriel)) {
    table.add({std::to_string(size.n), with_commas(size.rows), size.state, size.finished_at,
               size.program_version, size.digest.substr(0, 16)});
  }
  if (is_gabriel) return table.text();
  const std::string subsets = subsets_text(catalogue);
  return subsets.empty() ? table.text() : table.text() + '\n' + subsets;
}

std::string jobs_text(const std::vector<Job>& jobs) {
  if (jobs.empty()) return "No jobs.\n";
  TextTable table({"job", "task", "state", "progress", "time left", "note"}, "rllrrl");
  for (std::size_t i = 0; i < jobs.size(); ++i) {
    const Job& job = jobs[i];
    const bool is_past = job.state == "done" || job.state == "cancelled";
    if (is_past && i + recent_jobs < jobs.size()) continue;
    table.add(
        {std::to_string(job.id), describe(job.task), job.state,
         job.units_total > 0 ? fmt::format("{}%", 100 * job.units_done / job.units_total) : "",
         job.seconds_left ? format_duration(*job.seconds_left) : "", job.message});
  }
  return table.text();
}

std::string status_json(const Catalogue& catalogue) {
  Json status = stats_json(catalogue);
  status["worker"] = has_worker(catalogue.path());
  Json& jobs = status["jobs"] = Json::array();
  for (const Job& job : catalogue.jobs()) {
    jobs.push_back({{"id", job.id},
                    {"n", job.task.n},
                    {"task", describe(job.task)},
                    {"state", job.state},
                    {"units_done", job.units_done},
                    {"units_total", job.units_total},
                    {"seconds_left", job.seconds_left ? Json(*job.seconds_left) : Json()},
                    {"message", job.message}});
  }
  return status.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

std::string status_text(const Catalogue& catalogue) {
  std::string sizes = sizes_text(catalogue, true);
  if (sizes.empty() || !catalogue.sizes().empty())
    sizes = sizes_text(catalogue, false) + (sizes.empty() ? "" : '\n' + sizes);
  return fmt::format("{}\n{}\n{} worker is running.\n", sizes, jobs_text(catalogue.jobs()),
                     has_worker(catalogue.path()) ? "A" : "No");
}

void run_status_verb(const Arguments& arguments) {
  const Catalogue catalogue(arguments.db);
  OutputFile("-", arguments.db)
      .write(arguments.value("format") == "json" ? status_json(catalogue) : status_text(catalogue));
}

const VerbRegistration status_verb({
    .order = 10,
    .name = "status",
    .summary = "Print the sizes held, how complete each is, and the jobs",
    .examples = {"shadecat status", "shadecat status --format json | jq '.jobs[-1]'"},
    .operand = std::nullopt,
    .options = {{"format", "F", "the format (default: table)", {"table", "json"}}},
    .run = run_status_verb,
});

}  // namespace
}  // namespace shadecat
