#include "web/routes/paging.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <string>

#include "support/errors.hpp"
#include "support/text.hpp"
#include "web/routes/counting.hpp"

namespace shadecat::web {
namespace {

constexpr std::string_view end_of_list = "end";

Cursor read_cursor(const Parameters& parameters) {
  const auto after = parameters.value("after");
  const auto before = parameters.value("before");
  if (after && before) throw InputError("give after or before, not both");
  if (before == end_of_list) return {"", true};
  if (!after && !before) return {};
  return {respelt_key(after ? *after : *before), before.has_value()};
}

struct Walked {
  std::vector<Entry> entries;         // in the order met
  std::optional<std::string> onward;  // the key to go on from, unless the walk met the end
  bool ran_out_of_time = false;
};

// No page can hold more.
std::int64_t most_matches(const Answer& answer) {
  return answer.counting ? std::numeric_limits<std::int64_t>::max() : answer.count;
}

void count_matches(const Visit& visit, Catalogue& catalogue, ResultPage& result) {
  Answer& answer = result.answer;
  // The count gets half the time, and the page the rest.
  const RunningCount count =
      visit.counts.count(catalogue, answer.filter, visit.stop_after(visit.search_time / 2));
  const PartialCount& so_far = count.so_far;
  answer.count = so_far.matches;
  if (!so_far.is_final) answer.counting = {so_far.examined, so_far.candidates, count.has_advanced};
  result.sieve = count.sieve;
  if (!result.sieve) return;
  // A subset may hold all the survivors, and none of what the rules strike.
  Filter before_rules = answer.filter;
  before_rules.rules.clear();
  result.is_sieve_final = so_far.is_final && catalogue.coverage(before_rules).is_complete();
}

Walked walk(const Catalogue& catalogue, const Answer& answer, const Cursor& cursor,
            std::int64_t limit) {
  Walked walked;
  const auto found = [&] { return static_cast<std::int64_t>(walked.entries.size()); };
  const auto collect = [&](const Entry& entry) {
    if (found() == limit) {
      walked.onward = walked.entries.back().key();
      return false;
    }
    walked.entries.push_back(entry);
    // Once every match is in hand, the rest of the table need not be read.
    return found() < most_matches(answer);
  };
  try {
    if (most_matches(answer) > 0) catalogue.for_each(answer.filter, collect, cursor);
  } catch (const ScanInterrupted& stop) {
    walked.onward = stop.reached.empty() ? cursor.key : stop.reached;
    walked.ran_out_of_time = true;
  }
  return walked;
}

}  // namespace

ResultPage read_result_page(const Visit& visit, int default_limit, int max_limit) {
  ResultPage result;
  Answer& answer = result.answer;
  answer.filter = visit.filter({"after", "before", "limit"});
  const Cursor cursor = read_cursor(visit.parameters);
  Parameters base = filter_parameters(answer.filter);
  std::int64_t limit = default_limit;
  if (const auto text = visit.parameters.value("limit")) {
    limit = parse_bounded(*text, "limit", 1, max_limit);
    base = base.with("limit", std::to_string(limit));
  }

  const auto catalogue = visit.open();
  catalogue->interrupt_when(visit.request.is_abandoned);
  result.sizes = catalogue->sizes(answer.filter.gabriel);
  answer.coverage = catalogue->coverage(answer.filter);
  count_matches(visit, *catalogue, result);
  catalogue->interrupt_when(visit.stop_test());
  Walked walked = walk(*catalogue, answer, cursor, limit);

  const auto page_from = [&](std::string_view key, bool backwards) {
    return backwards ? base.with("before", key.empty() ? end_of_list : key)
                     : base.with("after", key);
  };
  auto& ahead = cursor.backwards ? result.previous : result.next;
  auto& behind = cursor.backwards ? result.next : result.previous;
  const bool has_more_behind =
      !cursor.key.empty() &&
      static_cast<std::int64_t>(walked.entries.size()) < most_matches(answer);
  if (walked.onward) ahead = page_from(*walked.onward, cursor.backwards);
  if (walked.ran_out_of_time) result.resume = ahead;
  result.is_stuck = walked.ran_out_of_time && walked.onward == cursor.key;
  if (has_more_behind && !walked.entries.empty()) {
    behind = page_from(walked.entries.front().key(), !cursor.backwards);
  }
  if (cursor.backwards ? ahead.has_value() : has_more_behind) result.first = page_from("", false);
  if (cursor.backwards ? has_more_behind : ahead.has_value()) result.last = page_from("", true);

  result.entries = std::move(walked.entries);
  if (cursor.backwards) std::reverse(result.entries.begin(), result.entries.end());
  return result;
}

}  // namespace shadecat::web
