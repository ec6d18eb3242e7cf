// The parts of a list of shades or candidates and of the patterns that choose it, in the server's
// gallery and in a static site alike.
#pragma once

#include "report/provenance.hpp"
#include "report/sieve/sieve.hpp"
#include "structure/pattern/pattern.hpp"
#include "web/pages/layout.hpp"

namespace shadecat::web {

// How far a count has come that is not finished.
struct CountProgress {
  std::int64_t examined = 0;
  std::int64_t candidates = 0;
  bool has_advanced = true;  // in this request
};

struct Answer : Provenance {
  std::int64_t count = 0;  // of the stored shades that match, on all pages
  std::optional<CountProgress> counting = {};

  bool is_count_final() const { return is_complete() && !counting; }
};

// Such as "26 essential shadows of size 5". A count that may grow never reads as final.
std::string headline(const Answer& answer);

// The verdict on whether shades may be missing.
Html completeness(const Answer& answer);

// If a pattern is given, the picture brings out its match.
Html card(const Entry& entry, std::string_view url, const Pattern* pattern,
          const StopTest& should_stop = {});
// `last` is the entry of the last card, and so has the most vertices.
Html gallery(const Html& cards, const Entry& last);

struct PageUrls {
  std::optional<std::string> first, previous, next, last;
};

// Empty if there is no other page.
Html pager(const PageUrls& urls);

// What a search for one pattern of a question found in one quiver.
struct Finding {
  std::string rule;  // its name; empty for a pattern that is no rule
  Pattern pattern;
  std::optional<Match> match;
};

// For `contains`, `avoids` and the rules, in that order.
std::vector<Finding> find_patterns(const Filter& filter, const WideQuiver& quiver,
                                   const StopTest& should_stop = {});

// Which rules strike the quiver, or that none does. Empty if there are no rules.
Html strike_notice(const std::vector<Finding>& findings);

// Each match in words, and in a picture if the quiver is given.
Html findings_section(const std::optional<ArrowMatrix>& a, const std::vector<Finding>& findings);

// A pattern's text and drawing, as an item of a pattern_list().
Html pattern_item(std::string_view heading, const Pattern& pattern);
Html pattern_list(const Html& items);

// The list for the filter's `contains` and `avoids`.
Html asked_patterns(const Filter& filter);

// The address of the shades that a rule strikes, or strikes first; nothing if the site has none.
using StruckUrl = std::function<std::optional<std::string>(std::size_t rule, bool is_first)>;

// Unless `is_final`, every number is marked as a lower bound.
Html sieve_section(const SieveTable& table, bool is_final, const StruckUrl& struck_url);

}  // namespace shadecat::web
