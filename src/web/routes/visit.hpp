// What the handler of a route is given, and the handlers.
#pragma once

#include <atomic>
#include <chrono>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "catalogue/query/catalogue.hpp"
#include "identify/explain/explanation.hpp"
#include "identify/identification.hpp"
#include "web/http/http.hpp"
#include "web/pages/layout.hpp"
#include "web/routes/paging.hpp"

namespace shadecat::web {

struct Visit {
  const Request& request;
  std::string name;       // what follows the route's path, such as a key
  Parameters parameters;  // of the query, or of the posted form
  Links links;
  const std::filesystem::path& db;
  std::chrono::steady_clock::time_point start;
  std::chrono::milliseconds search_time;
  std::atomic<int>& downloads;  // how many are under way
  CountMemory& counts;

  // True once that much time has passed since the start, or the request is abandoned.
  StopTest stop_after(std::chrono::milliseconds time) const;
  StopTest stop_test() const { return stop_after(search_time); }

  // Its queries obey stop_test(). Drop it before drawing: an ingest can start only at a moment when
  // no request holds the file.
  std::unique_ptr<Catalogue> open() const;

  // For the labels in patterns. It opens the catalogue for each.
  PatternContext pattern_context(bool is_gabriel) const;

  // Throws InputError, also for a parameter that is neither a filter nor in `others`.
  Filter filter(const std::vector<std::string_view>& others) const;

  // The shade or candidate that `name` names, stored or not. Throws a 404.
  Entry named_entry(const Catalogue& catalogue) const;

  Response show(const Page& page, int status = 200) const;

  // Nothing if time runs out.
  std::optional<Explanation> explained(const std::variant<BigMatrix, Entry>& quiver) const;
};

// An error message, such as "there is no page", as "There is no page."
std::string as_sentence(std::string_view message);

// The box that takes a key, a label or a quiver, for a form that posts to /identify.
Html input_box(std::string_view text, int rows);

// The gallery's form, filled in as typed, so that a mistake can be mended.
Html filter_form(const Links& links, const Parameters& parameters);

// What /identify says of one quiver, in full and as an item of a batch.
Html verdict(const Visit& visit, const Identification& found, bool is_stored,
             const std::vector<Finding>& findings);
Html batch_item(const Links& links, const BatchAnswer& answer, const Html& strikes);

// These fail by throwing: an InputError is a 400, and an HttpError names its status.
Response show_front(const Visit& visit);
Response show_gallery(const Visit& visit);
Response random_pick(const Visit& visit);
Response show_entry(const Visit& visit);
Response show_identify(const Visit& visit);

Response download_list(const Visit& visit);
Response download_shade(const Visit& visit);

Response api_stats(const Visit& visit);
Response api_list(const Visit& visit);
Response api_shade(const Visit& visit);

}  // namespace shadecat::web
