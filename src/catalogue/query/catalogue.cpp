#include "catalogue/query/catalogue.hpp"

#include <fmt/format.h>
#include <sqlite3.h>

#include <algorithm>

#include "catalogue/file/database.hpp"
#include "catalogue/file/reading.hpp"
#include "catalogue/file/statement.hpp"
#include "catalogue/file/worker_lock.hpp"
#include "catalogue/query/pattern_functions.hpp"
#include "catalogue/query/user_sql.hpp"
#include "catalogue/tables/job_queue.hpp"

namespace shadecat {
namespace {

constexpr int instructions_between_polls = 10'000;

}  // namespace

Catalogue::Catalogue(std::filesystem::path path)
    : path_(std::move(path)),
      database_(open_for_reading(path_)),
      format_version_(database_->format_version()),
      holdings_(sort_builds(read_builds(*database_))),
      sizes_{size_statuses(holdings_, false), size_statuses(holdings_, true)} {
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
  Query query(*database_,
              fmt::format("SELECT count(DISTINCT shadow) FROM gabriel_quivers WHERE n = {}", n));
  query.step();
  return query.number(0);
}

std::vector<const RowSet*> Catalogue::rows_asked_for(const Filter& filter) const {
  std::vector<const RowSet*> asked;
  for (const RowSet& rows : holdings_.row_sets) {
    if (rows.is_gabriel() != filter.gabriel) continue;
    if (filter.sizes.empty() || std::count(filter.sizes.begin(), filter.sizes.end(), rows.n) > 0) {
      asked.push_back(&rows);
    }
  }
  return asked;
}

}  // namespace shadecat
