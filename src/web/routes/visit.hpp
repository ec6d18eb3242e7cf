// What the handler of a route is given.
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
#include "web/http/http.hpp"
#include "web/http/parameters.hpp"
#include "web/pages/filter_parameters.hpp"
#include "web/pages/layout.hpp"

namespace shadecat::web {

class CountMemory;

struct Visit {
  const Request& request;
  std::string name;       // what follows the route's path, such as a key
  Parameters parameters;  // of the query, or of the posted form
  ServedLinks links;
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

  // Nothing if time runs out.
  std::optional<Explanation> explained(const std::variant<BigMatrix, Entry>& quiver) const;
};

Response html_response(const Links& links, const Page& page, int status = 200);

}  // namespace shadecat::web
