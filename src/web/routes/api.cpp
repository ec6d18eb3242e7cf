#include <nlohmann/json.hpp>

#include "report/record.hpp"
#include "report/stats.hpp"
#include "web/routes/paging.hpp"
#include "web/routes/routes.hpp"

namespace shadecat::web {
namespace {

using Json = nlohmann::ordered_json;

constexpr int default_records = 100;
constexpr int max_records = 10'000;

// Messages quote users' bytes, which need not be UTF-8.
std::string text_of(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

Response json_response(const std::string& text, int status = 200) {
  return {status, "application/json", text + '\n'};
}

Json link_to(const std::optional<Parameters>& page) {
  return page ? Json(list_target(*page, "/api")) : Json();
}

}  // namespace

Response api_stats(const Visit& visit) {
  visit.parameters.allow_only({});
  return json_response(text_of(stats_json(*visit.open())));
}

Response api_list(const Visit& visit) {
  const ResultPage result = read_result_page(visit, default_records, max_records);
  const Answer& answer = result.answer;
  std::string text = answer.filter.gabriel ? R"({"quivers":[)" : R"({"shades":[)";
  for (const Entry& entry : result.entries) {
    if (&entry != result.entries.data()) text += ',';
    append_record(text, entry);
  }
  Json rest{{"complete", answer.is_complete()},
            {"next", link_to(result.next)},
            {"previous", link_to(result.previous)},
            {"count", answer.is_count_final() ? Json(answer.count) : Json()},
            {"sizes", answer.coverage.sizes},
            {"gaps", answer.coverage.gaps}};
  if (answer.counting) {
    rest["counting"] = {{"at_least", answer.count},
                        {"examined", answer.counting->examined},
                        {"candidates", answer.counting->candidates}};
  }
  return json_response(text + "]," + text_of(rest).substr(1));
}

Response api_shade(const Visit& visit) {
  visit.parameters.allow_only({});
  return json_response(record_json(visit.named_entry(*visit.open())));
}

Response api_error(const HttpError& error) {
  return json_response(text_of({{"error", error.what()}}), error.status);
}

}  // namespace shadecat::web
