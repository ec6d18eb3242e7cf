// What programs fetch: the JSON API, and the downloads.

#include "report/export.hpp"
#include "report/json.hpp"
#include "report/record.hpp"
#include "report/stats.hpp"
#include "support/errors.hpp"
#include "web/routes/site.hpp"

namespace shadecat::web {
namespace {

constexpr int default_records = 100;
constexpr int max_records = 10'000;

Response json_response(const std::string& text) { return {200, "application/json", text + '\n'}; }

Json link_to(const std::optional<Parameters>& page) {
  return page ? Json(list_target(*page, "/api")) : Json();
}

// Each holds a thread for as long as its client likes; the pages keep all the others.
constexpr int max_downloads = 8;
// A download may search this many times as long as a page does, for each piece that it sends.
constexpr int silent_search_factor = 20;

using Clock = std::chrono::steady_clock;

const ExportFormat& chosen_format(const Visit& visit) {
  return export_format_named(visit.parameters.value("format").value_or("json"));
}

// The name must be of the program's own making: it goes into a header as it is.
Response attachment(const std::string& name, const ExportFormat& format) {
  Response response{200, std::string(format.media_type)};
  response.headers["Content-Disposition"] =
      fmt::format(R"(attachment; filename="{}.{}")", name, format.extension);
  return response;
}

// Such as "shades_n5_essential_nullity1-2". Patterns are the user's text, and stay out of it.
std::string file_stem(Filter filter) {
  const std::string patterns =
      fmt::format("{}{}{}", filter.contains.empty() ? "" : "_contains",
                  filter.avoids.empty() ? "" : "_avoids", filter.rules.empty() ? "" : "_rules");
  filter.contains.clear();
  filter.avoids.clear();
  filter.rules.clear();
  std::string name(list_name(filter));
  filter.gabriel = false;
  const std::string options = filter_options(filter);
  for (std::size_t at = 0; at < options.size(); ++at) {
    if (options.compare(at, 2, "--") == 0) {
      name += '_';
      ++at;
    } else if (options[at] != ' ') {
      name += options[at] == ',' ? '+' : options[at];
    }
  }
  return name + patterns;
}

}  // namespace

Response api_stats(const Visit& visit) {
  visit.parameters.allow_only({});
  return json_response(json_text(stats_json(*visit.open())));
}

Response api_list(const Visit& visit) {
  const ResultPage result = read_result_page(visit, default_records, max_records);
  const Answer& answer = result.answer;
  std::string text = fmt::format(R"({{"{}":[)", list_name(answer.filter));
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
  return json_response(text + "]," + json_text(rest).substr(1));
}

Response api_shade(const Visit& visit) {
  visit.parameters.allow_only({});
  return json_response(record_json(visit.named_entry(*visit.open())));
}

Response download_list(const Visit& visit) {
  const Filter filter = visit.filter({"format", "allow-partial"});
  const bool allows_partial = read_flag(visit.parameters, "allow-partial").value_or(false);
  const ExportFormat& format = chosen_format(visit);
  if (!format.holds_lists()) throw InputError("{} holds one quiver, not a list", format.name);
  // The slot is given back when the last copy of the response goes.
  const std::shared_ptr<std::atomic<int>> slot(&visit.site.downloads,
                                               [](auto* taken) { --*taken; });
  if (++*slot > max_downloads) {
    throw HttpError(503,
                    fmt::format("{} downloads are under way; try again shortly", max_downloads));
  }
  // One transaction gives both the name's word on completeness and the rows.
  const std::shared_ptr<Catalogue> catalogue = visit.open();
  const auto sent_at = std::make_shared<std::atomic<Clock::time_point>>(Clock::now());
  catalogue->interrupt_when([is_abandoned = visit.request.is_abandoned, sent_at,
                             patience = silent_search_factor * visit.site.search_time] {
    return is_abandoned() || Clock::now() - sent_at->load() > patience;
  });
  const Coverage coverage = catalogue->coverage(filter);
  if (!coverage.is_complete() && !allows_partial) {
    throw HttpError(409, coverage.describe_gaps() + "; allow-partial=1 downloads what is stored");
  }
  // CSV and JSON Lines have no room to say that they are partial, so the name does.
  Response response =
      attachment(file_stem(filter) + (coverage.is_complete() ? "" : "_PARTIAL"), format);
  response.stream = [slot, catalogue, filter, sent_at, &format](const Send& send) {
    export_shades(*catalogue, filter, format, [&](std::string_view piece) {
      sent_at->store(Clock::time_point::max());  // waiting for the client is not searching
      send(piece);
      sent_at->store(Clock::now());
    });
  };
  return response;
}

Response download_shade(const Visit& visit) {
  visit.parameters.allow_only({"format"});
  const ExportFormat& format = chosen_format(visit);
  const Entry entry = visit.named_entry(*visit.open());
  Response response = attachment(entry.name(), format);
  response.body = format.writer.single(entry, {});
  return response;
}

}  // namespace shadecat::web
