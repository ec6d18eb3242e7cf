// Keyset paging, for the gallery and the API alike. A page is named by the key it starts after or
// ends before, so the last costs what the first does and no ingest can shift one.
//
// A count may outlast a request. A question with patterns has to look at every candidate, so
// the server remembers how far it got, and the next request for the same question goes on from
// there. Nothing of this travels in an address, where it could be made to pass for final.
#pragma once

#include <list>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "catalogue/query/catalogue.hpp"
#include "report/sieve/sieve.hpp"
#include "web/http/http.hpp"
#include "web/pages/list_parts.hpp"

namespace shadecat::web {

// Of the stored shades.
struct RunningCount {
  PartialCount so_far;
  std::optional<SieveTable> sieve = {};  // if the question has rules
  bool has_advanced = true;              // in the last call
};

// Thread-safe.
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

struct Visit;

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

}  // namespace shadecat::web
