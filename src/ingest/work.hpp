// Fills one part of a build under checkpoints. A transaction holds whole steps together with the
// record of them, so that after any crash the catalogue is as it was after some step.
#pragma once

#include "catalogue/file/writable_file.hpp"
#include "catalogue/tables/builds.hpp"
#include "catalogue/write/row_source.hpp"

namespace shadecat {

// Thrown, after a checkpoint, when the job has been taken off the queue.
struct Cancelled : Error {
  using Error::Error;
};

// The steps from `first` to just before `end`.
struct Stage {
  std::string title;
  std::int64_t first = 0;
  std::int64_t end = 0;
  std::function<void(std::int64_t)> write;
  // Gives the part as it must be saved, and is told whether all steps are taken.
  std::function<const Part&(bool)> flush;
  std::function<double(std::int64_t)> share_before = nullptr;  // by default, steps are equal
  // Estimates of what follows the stage, for the job's progress.
  std::int64_t later_steps = 0;
  std::int64_t later_seconds = 0;
};

class PartRun {
 public:
  // Resumes or begins the task's part. The job, if there is one, is kept up to date.
  PartRun(WritableFile& file, const Task& task, const UnitPlan& plan, Job* job);

  const Build& build() const { return build_; }
  // As of the last checkpoint.
  const Part& part() const { return part_; }
  // The number of the part's work units.
  std::int64_t unit_steps() const { return build_.steps_of(part_.shard); }

  // Of the rows that a subset's part has; empty if there were none.
  std::string last_stored_key() const;

  // Both take the stage's steps. On a signal they commit what they have and throw Interrupted.
  void advance(const Stage& stage) { run(stage, false); }
  // For the last stage.
  void finish(const Stage& stage) { run(stage, true); }

 private:
  void run(const Stage& stage, bool is_last);
  void record_end();

  WritableFile& file_;
  Job* job_;
  Build build_;
  Part part_;
};

// What a finished part holds, such as "5 shades, 5 shadows, 4 essential".
std::string describe_result(const Build& build, const Part& part);

// One task, planned: a census, a listing with labels, or a search for a subset or for candidates.
// It starts from what is committed, and leaves the job done.
using Work = std::function<void(WritableFile& file, Job& job, int threads)>;

// What there is, when a task is planned.
struct Site {
  std::vector<Build> builds;
  std::int64_t room = 0;  // bytes
};

// Each throws, with its estimate, if the work that is left is out of reach or cannot fit.
Work plan_census(const Task& task);
Work plan_listing(const Task& task, const Site& site);
Work plan_search(const Task& task, const Site& site);

// The part of that which holds on any disk, for a task that is only queued.
void require_feasible_search(const Task& task);

// Adds up finished parts of a census. What the target had begun on its own is dropped.
void merge_census(WritableFile& target, const Task& task, const std::vector<Source>& sources);

}  // namespace shadecat
