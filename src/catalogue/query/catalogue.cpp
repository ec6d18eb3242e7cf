#include "catalogue/query/catalogue.hpp"

#include <SQLiteCpp/Backup.h>
#include <sqlite3.h>

#include <algorithm>
#include <map>

#include "catalogue/file/database.hpp"
#include "catalogue/file/locks.hpp"
#include "catalogue/file/opening.hpp"
#include "catalogue/query/user_sql.hpp"
#include "catalogue/tables/job_queue.hpp"
#include "structure/filter/implication.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

constexpr int instructions_between_polls = 10'000;

bool is_in_views(const Build& build, bool is_gabriel) {
  return build.is_shown && !build.is_census() && build.is_gabriel() == is_gabriel;
}

SizeStatus status_of(const Build& build) {
  SizeStatus size;
  size.n = build.n;
  size.stored = build.scope;
  size.filters = build.filters;
  size.rows = build.rows();
  size.state = describe_state(build);
  for (const Part& part : build.parts) {
    if (!size.started_at.empty() && size.started_at <= part.started_at) continue;
    size.started_at = part.started_at;
    size.program_version = part.program_version;
  }
  if (const Part* result = build.result()) {
    size.is_finished = true;
    size.digest = result->digest;
    size.finished_at = result->finished_at;
  }
  return size;
}

std::vector<SizeStatus> size_statuses(const std::vector<Build>& builds, bool is_gabriel) {
  std::map<int, SizeStatus> by_size;
  for (const Build& rows : builds) {
    if (!is_in_views(rows, is_gabriel)) continue;
    by_size[rows.n] = status_of(rows);
    by_size[rows.n].counts = rows.size_totals();
  }
  // A census speaks for a size without rows, and gives the totals where the rows cannot.
  for (const Build& census : builds) {
    if (is_gabriel || !census.is_census()) continue;
    SizeStatus& size = by_size.try_emplace(census.n, status_of(census)).first->second;
    if (size.counts || !census.is_complete()) continue;
    if (size.stored == Scope::counts) size = status_of(census);
    size.counts = census.size_totals();
    size.shades_by_burnside = census.n % 2 == 1;
  }
  return mapped(by_size, [](const auto& sized) { return sized.second; });
}

// Once they are finished.
bool would_answer(const Build& rows, const Filter& question) {
  return implies(question, stored_filter(rows.scope, rows.filters), rows.n);
}

std::string describe_holding(const Catalogue& catalogue, int n, bool is_gabriel) {
  const Build* rows = catalogue.shown_build(n, is_gabriel);
  if (rows == nullptr) {
    if (is_gabriel) return "has no candidates stored";
    for (const SizeStatus& size : catalogue.sizes()) {
      if (size.n == n && size.counts)
        return "has counts only, without rows ('shadecat stats' prints them)";
    }
    return "is missing";
  }
  if (rows->is_complete()) {
    if (rows->scope == Scope::subset) return "holds only the subset " + rows->filters;
    return rows->scope == Scope::shadows ? "holds only shadows" : "holds only essential shadows";
  }
  if (!rows->is_split()) return "is " + describe_state(*rows);
  if (rows->missing().empty()) return "is in an unfinished merge";
  return fmt::format("lacks shards {} of {}", format_runs(rows->missing()), rows->shard_count);
}

// A size that takes seconds is best stored whole. Of a larger one, no more than is asked.
Task task_that_answers(const Filter& question, int n) {
  if (question.gabriel) return {n, Scope::gabriel, {}};
  if (n < max_whole_size) return {n, Scope::shades, {}};
  for (const Scope scope : {Scope::shades, Scope::shadows, Scope::essential}) {
    const Filter stored = stored_filter(scope, "");
    if (n == max_whole_size && implies(question, stored, n) && implies(stored, question, n)) {
      return {n, scope, {}};
    }
  }
  return {n, Scope::subset, {}, false, 0, subset_filter_options(question)};
}

bool is_within_reach(const Filter& question, int n) {
  if (n <= max_whole_size || question.gabriel) return true;
  return implies(question, parse_filter_options("--max-degree 0-2"), n) ||
         implies(question, parse_filter_options("--shadow --separated-tame"), n) ||
         implies(question, parse_filter_options("--mutation-finite"), n);
}

std::string describe_remedy(const Catalogue& catalogue, const Filter& question, int n) {
  const auto command = [&](const std::string& work) {
    return shadecatd_command(catalogue.path(), work);
  };
  const Build* rows = catalogue.shown_build(n, question.gabriel);
  if (rows != nullptr && would_answer(*rows, question)) {
    return fmt::format("'{}' fills it",
                       command(rows->is_split() ? "merge FILE..." : describe(rows->goal())));
  }
  if (!is_within_reach(question, n)) {
    return fmt::format(
        "whole sizes are past the limit of 'shadecatd ingest' from size {}, so narrow the question "
        "to a subset such as --max-degree 0-2 or --mutation-finite",
        max_whole_size + 1);
  }
  Task task = task_that_answers(question, n);
  task.force = rows != nullptr && needs_force(*rows, task);
  return fmt::format(
      "'{}' fills it{}", command(describe(task)),
      task.force ? " and drops the rows that are there, which another --db would keep" : "");
}

}  // namespace

Catalogue::Catalogue(std::filesystem::path path)
    : path_(std::move(path)),
      database_(open_for_reading(path_)),
      format_version_(database_->format_version()),
      builds_(read_builds(*database_)),
      sizes_{size_statuses(builds_, false), size_statuses(builds_, true)} {
  add_pattern_functions(
      *database_, [this](const Label& label) { return look_up(format_label(label)).key(); },
      [this] { return must_stop(); });
  restrict_to_reading(*database_);
}

Catalogue::~Catalogue() = default;

void Catalogue::interrupt_when(StopTest should_stop) {
  should_stop_ = std::move(should_stop);
  const auto poll = [](void* self) { return int{static_cast<Catalogue*>(self)->must_stop()}; };
  sqlite3_progress_handler(database_->getHandle(), should_stop_ ? instructions_between_polls : 0,
                           poll, this);
}

bool Catalogue::must_stop() const {
  if (!should_stop_) return false;
  const std::lock_guard lock(asking_to_stop_);
  return should_stop_();
}

std::vector<Job> Catalogue::jobs() const {
  std::vector<Job> jobs = read_jobs(*database_);
  for (Job& job : jobs) {
    if (job.state != "running" || has_worker(path_)) continue;
    job.state = "interrupted";
    job.seconds_left.reset();
  }
  return jobs;
}

void Catalogue::require_answerable(const Filter& filter) const {
  require_gabriel_for_lifts(filter);
  require_condition(*this, filter);
  // An older file has no candidates, and coverage() says so.
  if (filter.gabriel || filter.format() <= format_version_) return;
  const auto* lacking = std::ranges::find_if(properties, [&](const Property& property) {
    return filter[property] && property.format > format_version_ && property.is_trait();
  });
  refuse_unmigrated(*this, lacking != properties.end()
                               ? lacking->column
                               : "what is known about mutation, blocks and triangulations");
}

std::optional<std::int64_t> Catalogue::count_if_covered(const Filter& filter) const {
  if (filter.format() > format_version_ || !coverage(filter).is_complete()) return std::nullopt;
  return count(filter);
}

std::int64_t Catalogue::count_shadows_of_candidates(int n) const {
  return Query(*database_, "SELECT count(DISTINCT shadow) FROM gabriel_quivers WHERE n = {}", n)
      .sole_number();
}

std::vector<const Build*> Catalogue::rows_asked_for(const Filter& filter) const {
  std::vector<const Build*> asked;
  for (const Build& rows : builds_) {
    if (!is_in_views(rows, filter.gabriel)) continue;
    if (filter.sizes.empty() || std::ranges::count(filter.sizes, rows.n) > 0)
      asked.push_back(&rows);
  }
  return asked;
}

const Build* Catalogue::shown_build(int n, bool is_gabriel) const {
  for (const Build& rows : builds_) {
    if (rows.n == n && is_in_views(rows, is_gabriel)) return &rows;
  }
  return nullptr;
}

void Catalogue::write_snapshot(const std::filesystem::path& copy) const {
  Database target(std::filesystem::absolute(copy).string(), SQLite::OPEN_READWRITE);
  // A copy that fails is thrown away, so it needs no journal.
  target.exec("PRAGMA journal_mode = OFF");
  if (SQLite::Backup(target, *database_).executeStep() != SQLITE_DONE) {
    throw std::runtime_error("the catalogue is locked");
  }
  // The first page came from a file that may have a write-ahead log.
  target.exec("PRAGMA journal_mode = DELETE");
}

std::string Coverage::describe_gaps() const {
  std::string text = joined(gaps, "; ");
  if (gaps.empty() || answered.empty()) return text;
  return fmt::format("{}; or ask with --n {}, which is answered at once", text,
                     format_runs(answered));
}

Coverage Catalogue::coverage(const Filter& filter) const {
  require_answerable(filter);
  Coverage coverage{filter.sizes, {}};
  if (filter.sizes.empty() && filter.of) {
    coverage.sizes = {filter.of->size()};
  } else if (filter.sizes.empty()) {
    for (const Build* rows : rows_asked_for(filter)) coverage.sizes.push_back(rows->n);
  }
  if (coverage.sizes.empty()) {
    coverage.gaps.push_back(fmt::format(
        "the catalogue has no {} yet; '{}' adds some", filter.gabriel ? "candidates" : "rows",
        shadecatd_command(path_, filter.gabriel ? "ingest 1-8 --gabriel" : "ingest 1-7")));
  }
  for (const int n : coverage.sizes) {
    if (n > max_catalogue_size) {
      coverage.gaps.push_back(
          fmt::format("size {} is missing, and past the limit of 'shadecatd ingest', size {}", n,
                      max_catalogue_size));
      break;
    }
    const Build* rows = shown_build(n, filter.gabriel);
    if (rows != nullptr && rows->is_complete() && would_answer(*rows, filter)) {
      coverage.answered.push_back(n);
      continue;
    }
    coverage.gaps.push_back(fmt::format("size {} {}; {}", n,
                                        describe_holding(*this, n, filter.gabriel),
                                        describe_remedy(*this, filter, n)));
  }
  return coverage;
}

}  // namespace shadecat
