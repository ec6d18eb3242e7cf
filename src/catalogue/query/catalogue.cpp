#include "catalogue/query/catalogue.hpp"

#include "catalogue/file/database.hpp"

#include <SQLiteCpp/Backup.h>
#include <sqlite3.h>

#include <algorithm>
#include <map>

#include "catalogue/file/database.hpp"
#include "catalogue/file/locks.hpp"
#include "catalogue/file/opening.hpp"
#include "catalogue/file/statement.hpp"
#include "catalogue/query/user_sql.hpp"
#include "catalogue/tables/job_queue.hpp"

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
  std::vector<SizeStatus> sizes;
  sizes.reserve(by_size.size());
  for (const auto& [n, size] : by_size) sizes.push_back(size);
  return sizes;
}

}  // namespace

Catalogue::Catalogue(std::filesystem::path path)
    : path_(std::move(path)),
      database_(open_for_reading(path_)),
      format_version_(database_->format_version()),
      builds_(read_builds(*database_)),
      sizes_{size_statuses(builds_, false), size_statuses(builds_, true)} {
  add_pattern_functions(
      *database_, [this](const Label& label) { return look_up(format_label(label)); },
      [this] { return must_stop(); });
  restrict_to_reading(*database_);
}

Catalogue::~Catalogue() = default;

void Catalogue::interrupt_when(std::function<bool()> should_stop) {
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
    if (filter.sizes.empty() || std::count(filter.sizes.begin(), filter.sizes.end(), rows.n) > 0) {
      asked.push_back(&rows);
    }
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

}  // namespace shadecat
