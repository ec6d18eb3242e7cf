#include "report/stats.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "report/funnel.hpp"
#include "report/text_table.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

using Json = nlohmann::ordered_json;

Json text_or_null(const std::string& text) { return text.empty() ? Json() : Json(text); }

Json size_json(const SizeStatus& size) {
  const auto total = [&](std::int64_t Counts::*column) {
    return size.counts ? Json(*size.counts.*column) : Json();
  };
  return {{"n", size.n},
          {"shades", total(&Counts::shades)},
          {"shadows", total(&Counts::shadows)},
          {"essential", total(&Counts::essential)},
          {"complete", size.covers(Scope::shades)},
          {"counted", size.counts.has_value()},
          {"shades_by_burnside", size.shades_by_burnside},
          {"stored", scope_name(size.stored)},
          {"finished", size.is_finished},
          {"rows", size.rows},
          {"state", size.state},
          {"digest", text_or_null(size.digest)},
          {"program_version", size.program_version},
          {"started_at", size.started_at},
          {"finished_at", text_or_null(size.finished_at)},
          {"filters", text_or_null(size.filters)}};
}

Json gabriel_sizes_json(const Catalogue& catalogue) {
  Json sizes = Json::array();
  for (const SizeStatus& size : catalogue.sizes(true)) {
    const Funnel funnel = funnel_of(catalogue, size.n);
    Json json{{"n", size.n}};
    for (const auto& [name, count] : {std::pair("candidates", funnel.candidates),
                                      {"glued", funnel.glued},
                                      {"shadows_with_candidate", funnel.shadows_with_candidate}}) {
      json[name] = count ? Json(*count) : Json();
    }
    json["complete"] = size.is_finished;
    const Json common = size_json(size);
    for (const char* name :
         {"finished", "rows", "state", "digest", "program_version", "started_at", "finished_at"}) {
      json[name] = common[name];
    }
    sizes.push_back(json);
  }
  return sizes;
}

}  // namespace

Json stats_json(const Catalogue& catalogue) {
  Json sizes = Json::array();
  for (const SizeStatus& size : catalogue.sizes()) sizes.push_back(size_json(size));
  return {{"format_version", catalogue.format_version()},
          {"sizes", sizes},
          {"gabriel_sizes", gabriel_sizes_json(catalogue)}};
}

std::string stats_text(const Catalogue& catalogue) {
  TextTable table({"n", "shades", "shadows", "essential", "stored"}, "rrrrl");
  std::vector<int> by_burnside;
  for (const SizeStatus& size : catalogue.sizes()) {
    const auto total = [&](std::int64_t Counts::*column) {
      return size.counts ? with_commas(*size.counts.*column) : "?";
    };
    table.add({std::to_string(size.n), total(&Counts::shades), total(&Counts::shadows),
               total(&Counts::essential), size.state});
    if (size.shades_by_burnside) by_burnside.push_back(size.n);
  }
  std::string notes = subsets_text(catalogue);
  if (!by_burnside.empty()) {
    notes += fmt::format("For n = {} the number of shades comes from Burnside's lemma.\n",
                         format_runs(by_burnside));
  }
  if (!catalogue.sizes(true).empty())
    notes += "'shadecat stats --gabriel' counts the candidates.\n";
  return notes.empty() ? table.text() : table.text() + '\n' + notes;
}

std::string subsets_text(const Catalogue& catalogue) {
  std::string text;
  for (const SizeStatus& size : catalogue.sizes()) {
    if (size.stored != Scope::subset) continue;
    text += fmt::format("The subset of size {} has {}{}: {}\n", size.n, counted(size.rows, "shade"),
                        size.is_finished ? "" : " so far", size.filters);
  }
  return text;
}

}  // namespace shadecat
