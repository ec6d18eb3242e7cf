// The web pages and the JSON API of one catalogue file. docs/web.md lists the routes.
#pragma once

#include <atomic>
#include <chrono>
#include <list>
#include <variant>

#include "identify/explain/explanation.hpp"
#include "web/pages/filter_parameters.hpp"
#include "web/pages/list_parts.hpp"

namespace shadecat::web {

// Of the stored shades.
struct RunningCount {
  PartialCount so_far;
  std::optional<SieveTable> sieve = {};  // if the question has rules
  bool has_advanced = true;              // in the last call
};

// A count may outlast a request. A question with patterns has to look at every candidate, so
// the server remembers how far it got, and the next request for the same question goes on from
// there. None of this travels in an address, where it could be passed off as final. Thread-safe.
class CountMemory {
 public:
  // Counts on until `should_stop`, which the catalogue keeps. Tallies are read whatever it says.
  RunningCount count(Catalogue& catalogue, const Filter& filter, const StopTest& should_stop);

 private:
  struct Memory {
    std::string question;
    std::optional<RunningCount> count = {};
  };

  // Under the lock.
  std::optional<RunningCount>& memory_of(const std::string& question);

  std::mutex mutex_;
  std::list<Memory> recent_;  // the last one used comes first
};

struct Site {
  // Throws InputError if the file is not a catalogue. `time` bounds a request's queries.
  explicit Site(std::filesystem::path file,
                std::chrono::milliseconds time = std::chrono::seconds(3));

  // Thread-safe. Every failure becomes a response. A streamed response must not outlive the site.
  Response respond(const Request& request);

  // JSON under /api/, a page elsewhere.
  static Response refuse(const Request& request, const HttpError& error);

  const std::filesystem::path db;
  const std::chrono::milliseconds search_time;
  std::atomic<int> downloads = 0;  // how many are under way
  CountMemory counts;
};

// What the handler of a route is given.
struct Visit {
  const Request& request;
  std::string name;       // what follows the route's path, such as a key
  Parameters parameters;  // of the query, or of the posted form
  Links links;
  Site& site;
  std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();

  // True once that much time has passed since the start, or the request is abandoned.
  StopTest stop_after(std::chrono::milliseconds time) const;
  StopTest stop_test() const { return stop_after(site.search_time); }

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

// Keyset paging, for the gallery and the API alike. A page is named by the key it starts after or
// ends before, so the last costs what the first does and no ingest can shift one.
struct ResultPage {
  Answer answer;
  std::vector<SizeStatus> sizes;
  std::optional<SieveTable> sieve;  // if there are rules
  bool is_sieve_final = false;
  std::vector<Entry> entries;  // ascending

  // The parameters of other pages, where there may be any.
  std::optional<Parameters> first, previous, next, last;
  // Set if time ran out before the page was full: where the search goes on. It equals `next`, or
  // `previous` for a walk backwards.
  std::optional<Parameters> resume;
  bool is_stuck = false;  // time ran out before the search got anywhere
};

// Reads the filter and `after`, `before` and `limit` from the parameters. Throws InputError.
ResultPage read_result_page(const Visit& visit, int default_limit, int max_limit);

// An error message, such as "there is no page", as "There is no page."
std::string as_sentence(std::string_view message);

// The box that takes a key, a label or a quiver, for a form that posts to /identify.
Html input_box(std::string_view text, int rows);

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
