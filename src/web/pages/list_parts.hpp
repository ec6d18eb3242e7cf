// The parts of a list of shades or candidates, in the server's gallery and in a static site alike.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "catalogue/query/catalogue.hpp"
#include "math/shade.hpp"
#include "structure/filter/filter.hpp"
#include "web/markup/html.hpp"
#include "web/pages/pattern_parts.hpp"

namespace shadecat::web {

// How far a count has come that is not finished.
struct CountProgress {
  std::int64_t examined = 0;
  std::int64_t candidates = 0;
  bool has_advanced = true;  // in this request
};

struct Answer {
  Filter filter;
  Coverage coverage;
  std::int64_t count = 0;  // of the stored shades that match, on all pages
  std::optional<CountProgress> counting = {};
  bool is_truncated = false;  // by the filter's limit

  bool is_complete() const { return coverage.is_complete() && !is_truncated; }
  bool is_count_final() const { return is_complete() && !counting; }
};

// Such as "26 essential shadows of size 5". A count that may grow never reads as final.
std::string headline(const Answer& answer);

// The verdict on whether shades may be missing.
Html completeness(const Answer& answer);

struct Card {
  Entry entry;
  std::string url;
  std::optional<Finding> finding = {};  // its match is brought out in the picture
};

Html gallery(const std::vector<Card>& cards);

struct PageUrls {
  std::optional<std::string> first, previous, next, last;
};

// Empty if there is no other page.
Html pager(const PageUrls& urls);

}  // namespace shadecat::web
