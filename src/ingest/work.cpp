#include "ingest/work.hpp"

#include <spdlog/spdlog.h>

#include "catalogue/tables/job_queue.hpp"
#include "catalogue/write/build_lifecycle.hpp"
#include "support/errors.hpp"
#include "support/progress.hpp"
#include "support/stop_signal.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

// Checkpoints start close together, so that even a run that keeps being killed gets on.
constexpr auto first_interval = 10ms;
constexpr auto longest_interval = 640ms;

void warn_of_disagreement(const std::vector<Build>& builds, int n, const Counts& counts) {
  for (const Build& other : builds) {
    const Part* result = other.result();
    if (other.n != n || other.is_searched() || result == nullptr || result->counts == counts) {
      continue;
    }
    spdlog::warn("size {} was recorded with other counts ({}); run 'shadecat verify'", n,
                 describe_result(other, *result));
  }
}

}  // namespace

PartRun::PartRun(WritableFile& file, const Task& task, const UnitPlan& plan, Job* job)
    : file_(file), job_(job) {
  file_.write([&] {
    build_ = start_part(file_.database(), task, plan);
    part_ = *build_.part(task.shard.index);
    if (job_ == nullptr) return;
    job_->units_done = std::max(job_->units_done, part_.units_done);
    job_->units_total = std::max(job_->units_total, unit_steps());
    if (!update_job(file_.database(), *job_)) throw Cancelled("cancelled");
  });
}

std::string PartRun::last_stored_key() const {
  if (part_.rows == 0) return "";
  Query query(file_.database(),
              "SELECT max(key) FROM shade_rows WHERE build = {} AND ({} OR ordinal = {})",
              build_.id, !build_.is_split(), part_.shard + 1);
  return query.step() ? std::string(query.text(0)) : "";
}

void PartRun::run(const Stage& stage, bool is_last) {
  const auto share_before = [&](std::int64_t step) {
    return stage.share_before ? stage.share_before(step)
                              : static_cast<double>(step) / std::max<std::int64_t>(stage.end, 1);
  };
  std::int64_t step = stage.first;
  if (share_before(step) > 0 && step > 0) {
    spdlog::info("{}: resuming at unit {} of {}", stage.title, step, stage.end);
  }
  Progress progress(stage.title, "units", share_before(step), step);
  for (auto interval = first_interval;; interval = std::min(2 * interval, longest_interval)) {
    bool is_wanted = true;
    file_.write_bulk([&] {
      const Clock::time_point due = Clock::now() + interval;
      while (step < stage.end && !stop_requested()) {
        stage.write(step++);
        progress.update(share_before(step), step);
        if (Clock::now() >= due) break;
      }
      part_ = stage.flush(step == stage.end);
      if (job_ != nullptr) {
        job_->units_done = step;
        job_->units_total = stage.end + stage.later_steps;
        job_->seconds_left = progress.seconds_left();
        if (job_->seconds_left) *job_->seconds_left += stage.later_seconds;
        is_wanted = update_job(file_.database(), *job_);
      }
      if (is_last && step == stage.end) return record_end();
      save_part(file_.database(), build_, part_);
    });
    if (is_last && step == stage.end) return;
    if (!is_wanted) throw Cancelled("cancelled");
    if (step == stage.end) return;
    if (stop_requested()) {
      throw Interrupted("{}: stopped at unit {} of {}", stage.title, step, stage.end);
    }
  }
}

void PartRun::record_end() {
  Database& database = file_.database();
  if (!build_.is_split() && !build_.is_searched()) {
    warn_of_disagreement(read_builds(database), build_.n, part_.counts);
  }
  build_ = finish_part(database, build_, part_);
  if (job_ == nullptr) return;
  // In the same transaction, or a crash just after it would make a forced job start again.
  job_->state = "done";
  job_->message = describe_result(build_, part_);
  update_job(database, *job_);
}

std::string describe_result(const Build& build, const Part& part) {
  if (build.is_census() && build.is_split()) return "counted; a merge gives the totals";
  if (build.is_gabriel()) return counted(part.rows, "candidate");
  const bool is_by_burnside = build.is_census() && build.n % 2 == 1;
  std::string text =
      fmt::format("{}{}, {}, {} essential", counted(part.counts.shades, "shade"),
                  is_by_burnside ? " (by Burnside's lemma)" : "",
                  counted(part.counts.shadows, "shadow"), with_commas(part.counts.essential));
  if (build.is_subset()) return "a subset of " + text;
  if (build.is_census() || build.scope == Scope::shades) return text;
  return text + fmt::format("; {} stored", counted(part.rows, "row"));
}

}  // namespace shadecat
