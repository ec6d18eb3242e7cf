
#include <algorithm>
#include <limits>

#include "support/errors.hpp"
#include "support/text.hpp"
#include "web/routes/site.hpp"

namespace shadecat::web {
namespace {

constexpr std::size_t most_remembered = 64;

// Changes whenever the rows do.
std::string question_of(const Catalogue& catalogue, const Filter& filter) {
  std::string question = filter_options(filter);
  for (const SizeStatus& size : catalogue.sizes(filter.gabriel)) {
    question += fmt::format("\n{} {} {} {} {} {}", size.n, size.rows, size.digest, size.started_at,
                            size.state, size.filters);
  }
  return question;
}

RunningCount not_yet_begun(const Catalogue& catalogue, Filter filter) {
  RunningCount count;
  if (!filter.rules.empty()) count.sieve.emplace(filter.rules, catalogue.coverage(filter).sizes);
  filter.contains.clear();
  filter.avoids.clear();
  filter.rules.clear();
  count.so_far.candidates = catalogue.count(filter);
  return count;
}

void count_on(const Catalogue& catalogue, const Filter& filter, PartialCount& so_far) {
  const PartialCount more = catalogue.count_so_far(filter, {so_far.reached});
  so_far.matches += more.matches;
  so_far.examined += more.examined;
  so_far.is_final = more.is_final;
  if (!more.reached.empty()) so_far.reached = more.reached;
}

void sieve_on(const Catalogue& catalogue, Filter filter, SieveTable& table, PartialCount& so_far) {
  filter.rules.clear();
  const std::int64_t before = so_far.examined;
  // The last report says that all were examined, however the scan ended.
  catalogue.observe_scans([&](std::int64_t examined, std::int64_t candidates) {
    if (examined < candidates) so_far.examined = before + examined;
  });
  try {
    run_sieve(catalogue, filter, table, {}, {so_far.reached});
    so_far.is_final = true;
  } catch (const ScanInterrupted& stop) {
    if (!stop.reached.empty()) so_far.reached = stop.reached;
  }
  catalogue.observe_scans({});
  so_far.matches = table.overall().survivors;
}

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
  const RunningCount count = visit.site.counts.count(catalogue, answer.filter,
                                                     visit.stop_after(visit.site.search_time / 2));
  const PartialCount& so_far = count.so_far;
  answer.count = so_far.matches;
  if (!so_far.is_final) answer.counting = {so_far.examined, so_far.candidates, count.has_advanced};
  result.sieve = count.sieve;
  // A subset may hold all the survivors, and none of what the rules strike.
  result.is_sieve_final = count.sieve && so_far.is_final &&
                          catalogue.coverage(before_rules(answer.filter)).is_complete();
}

Walked walk(const Catalogue& catalogue, const Answer& answer, const Cursor& cursor,
            std::int64_t limit) {
  Walked walked;
  const auto collect = [&](const Entry& entry) {
    if (std::ssize(walked.entries) == limit) {
      walked.onward = walked.entries.back().key();
      return false;
    }
    walked.entries.push_back(entry);
    // Once every match is in hand, the rest of the table need not be read.
    return std::ssize(walked.entries) < most_matches(answer);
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

RunningCount CountMemory::count(Catalogue& catalogue, const Filter& filter,
                                const StopTest& should_stop) {
  if (!filter.has_patterns()) {
    const std::int64_t matches = catalogue.count(filter);
    return {{matches, matches, matches, true, ""}};
  }
  const std::string question = question_of(catalogue, filter);
  std::unique_lock lock(mutex_);
  const std::optional<RunningCount> recalled = memory_of(question);
  lock.unlock();
  RunningCount count = recalled ? *recalled : not_yet_begun(catalogue, filter);
  if (count.so_far.is_final) return count;
  const std::string start = count.so_far.reached;
  catalogue.interrupt_when(should_stop);
  if (count.sieve) {
    sieve_on(catalogue, filter, *count.sieve, count.so_far);
  } else {
    count_on(catalogue, filter, count.so_far);
  }
  count.has_advanced = count.so_far.reached != start;
  lock.lock();
  // Another request may have got further meanwhile.
  std::optional<RunningCount>& known = memory_of(question);
  const bool is_further =
      !known || count.so_far.is_final ||
      (!known->so_far.is_final && count.so_far.examined >= known->so_far.examined);
  if (is_further) known = count;
  return count;
}

std::optional<RunningCount>& CountMemory::memory_of(const std::string& question) {
  auto found = std::ranges::find(recent_, question, &Memory::question);
  if (found == recent_.end()) found = recent_.insert(found, {question});
  recent_.splice(recent_.begin(), recent_, found);
  if (recent_.size() > most_remembered) recent_.pop_back();
  return found->count;
}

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
      !cursor.key.empty() && std::ssize(walked.entries) < most_matches(answer);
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
