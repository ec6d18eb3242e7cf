#include "identify/batch.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <string_view>
#include <utility>
#include <vector>

#include "identify/identification_json.hpp"
#include "read/batch/read_batch.hpp"
#include "read/core/strings.hpp"
#include "report/csv_text.hpp"

namespace shadecat {
namespace {

JsonFields fields_of(const BatchAnswer& answer) {
  JsonFields fields{{"index", std::to_string(answer.index)}, {"line", std::to_string(answer.line)}};
  if (answer.found) {
    add_json_fields(fields, *answer.found);
  } else {
    fields.push_back({"error", json_string(answer.error)});
  }
  return fields;
}

std::vector<std::string_view> columns(const IdentifyRequest& request) {
  std::vector<std::string_view> names = reading::words_of(
      "index line notation n key label is_shade is_shadow is_essential ps1 ps2 ps3 ps4 ps5 t1 t2 "
      "t3 "
      "paper_item matrix vertex_names permutation sign reasons");
  if (request.rules) names.emplace_back("struck_by");
  names.insert(names.end(), {"error", "is_candidate", "gabriel_key", "gabriel_label"});
  return names;
}

// As in exports: lists as JSON text, flags as 0 or 1, null as an empty cell.
std::string csv_value(const std::string& json) {
  if (json == "null") return "";
  if (json == "true" || json == "false") return json == "true" ? "1" : "0";
  if (json.starts_with('"')) return csv_text(nlohmann::json::parse(json).get<std::string>());
  return json.starts_with('[') ? csv_text(json) : json;
}

}  // namespace

void identify_each(const ByteSource& source, const IdentifyRequest& request,
                   const CatalogueSource& catalogue,
                   const std::function<void(const BatchAnswer&)>& visit) {
  std::int64_t index = 0;
  read_batch(
      source, read_options(request.arrow_counts, request.dashed, catalogue), [&](BatchItem item) {
        BatchAnswer answer{++index, item.line, {}, std::move(item.error), item.needs_catalogue};
        if (item.input) answer.found = identify(std::move(*item.input), request, catalogue);
        visit(answer);
      });
}

std::string batch_json(const BatchAnswer& answer) {
  JsonFields fields = fields_of(answer);
  if (answer.found) add_proof_fields(fields, *answer.found);
  return json_object(fields) + '\n';
}

std::string batch_csv_header(const IdentifyRequest& request) {
  std::string line;
  for (const std::string_view name : columns(request)) line.append(name).append(1, ',');
  line.back() = '\n';
  return line;
}

std::string batch_csv_row(const BatchAnswer& answer, const IdentifyRequest& request) {
  JsonFields fields = fields_of(answer);
  if (answer.found) {
    for (const Verdict& verdict : answer.found->verdicts.conditions)
      fields.push_back({verdict.field, verdict.holds ? "true" : "false"});
    const auto& quiver = answer.found->gabriel;
    fields.push_back({"is_candidate", answer.found->is_candidate() ? "true" : "false"});
    if (quiver && quiver->judgement.key) {
      fields.push_back({"gabriel_key", json_string(*quiver->judgement.key)});
      if (quiver->label) fields.push_back({"gabriel_label", json_string(*quiver->label)});
    }
  }
  std::string line;
  for (const std::string_view name : columns(request)) {
    const auto field = std::find_if(fields.begin(), fields.end(),
                                    [&](const JsonField& known) { return known.name == name; });
    line.append(field == fields.end() ? "" : csv_value(field->value)).append(1, ',');
  }
  line.back() = '\n';
  return line;
}

}  // namespace shadecat
