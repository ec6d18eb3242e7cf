#include "web/routes/counting.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "report/sieve/scan.hpp"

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

}  // namespace

RunningCount CountMemory::count(Catalogue& catalogue, const Filter& filter,
                                const StopTest& should_stop) {
  if (!filter.has_patterns()) {
    const std::int64_t matches = catalogue.count(filter);
    return {{matches, matches, matches, true, ""}};
  }
  const std::string question = question_of(catalogue, filter);
  const std::optional<RunningCount> recalled = recall(question);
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
  remember(question, count);
  return count;
}

std::optional<RunningCount> CountMemory::recall(const std::string& question) {
  const std::lock_guard lock(mutex_);
  const auto found = std::find_if(recent_.begin(), recent_.end(),
                                  [&](const auto& known) { return known.first == question; });
  if (found == recent_.end()) return std::nullopt;
  recent_.splice(recent_.begin(), recent_, found);
  return found->second;
}

void CountMemory::remember(const std::string& question, const RunningCount& count) {
  const std::lock_guard lock(mutex_);
  const auto found = std::find_if(recent_.begin(), recent_.end(),
                                  [&](const auto& known) { return known.first == question; });
  if (found == recent_.end()) {
    recent_.emplace_front(question, count);
    if (recent_.size() > most_remembered) recent_.pop_back();
    return;
  }
  // Another request may have got further meanwhile.
  const PartialCount& known = found->second.so_far;
  if (count.so_far.is_final || (!known.is_final && count.so_far.examined >= known.examined)) {
    found->second = count;
  }
}

}  // namespace shadecat::web
