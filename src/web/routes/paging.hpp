// Keyset paging, for the gallery and the API alike. A page is named by the key it starts after or
// ends before, so the last costs what the first does and no ingest can shift one.
#pragma once

#include <optional>
#include <vector>

#include "report/sieve/table.hpp"
#include "web/pages/list_parts.hpp"
#include "web/routes/visit.hpp"

namespace shadecat::web {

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
