#include "ingest/merge.hpp"

#include <spdlog/spdlog.h>
#include <sys/resource.h>

#include "catalogue/write/build_lifecycle.hpp"
#include "catalogue/write/migrate.hpp"
#include "catalogue/write/row_writer.hpp"
#include "ingest/work.hpp"
#include "support/errors.hpp"
#include "support/pipeline.hpp"
#include "support/progress.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

// More would only wait for the one that writes.
constexpr int most_threads = 4;
// Enough to keep the others busy through a commit.
constexpr std::int64_t rows_read_ahead = 400'000;

void copy_rows(WritableFile& target, const Task& task, const std::vector<Source>& sources) {
  const Source& sample = sources.front();
  std::int64_t rows = 0;
  int threads = std::min(most_threads, available_threads());
  for (const Source& source : sources) {
    for (const Part& part : source.parts) rows += part.rows;
    if (source.database.get() == &target.database()) threads = 1;  // a connection serves only one
  }
  PartRun run(target, task, plan_of_copy(sample.build), nullptr);
  // Whether they were searched for or copied, the rows that a subset has are its first by key.
  const bool is_searched = sample.build.is_searched();
  const std::int64_t end = is_searched ? stretches_for(rows) : run.unit_steps();
  const std::int64_t first =
      is_searched ? std::min(end, run.part().rows / rows_per_stretch) : run.part().units_done;
  Pipeline<RowBatch> batches(first, end, threads,
                             4 * threads + std::min(end, rows_read_ahead * end / (rows + 1)),
                             is_searched ? read_stretches(sources, first, run.last_stored_key())
                                         : read_units(sources, task.shard));
  RowWriter writer(target.database(), run.build(), run.part());
  const std::string title = fmt::format("merge '{}'", describe(task));
  const bool is_joined = sample.build.is_split() && task.shard.is_whole();
  const auto flush = [&](bool is_last) -> const Part& {
    const Part& part = writer.flush(is_last);
    if (!is_last || (part.rows == rows && (is_joined || part.digest == sample.parts[0].digest))) {
      return part;
    }
    throw std::runtime_error(title + ": the rows do not have their digest");
  };
  run.finish({title, first, end, [&](auto) { writer.append(batches.take()); }, flush});
}

void open_and_check(std::vector<Source>& sources) {
  if (sources.empty() || sources.front().build.is_census()) return;
  const std::int64_t count = std::ssize(sources);
  Pipeline<bool> checks(0, count, available_threads(), count, [&](std::int64_t index) {
    sources[index].open_and_check(count == 1);
    return true;
  });
  Progress progress(fmt::format("check size {}", sources.front().build.n), "files");
  for (std::int64_t done = 1; done <= count; ++done) {
    checks.take();
    progress.count(done, count);
  }
}

// Writes a shard from that shard, and a whole from a whole or all its shards, under checkpoints.
void copy_parts(WritableFile& target, const Task& task, const std::vector<Source>& sources) {
  if (task.scope == Scope::counts) return merge_census(target, task, sources);
  WritableFile::resuming([&] { copy_rows(target, task, sources); });
}

// An open file takes up to three descriptors, and a third of a megabyte.
std::size_t most_open_sources() {
  rlimit limit{};
  getrlimit(RLIMIT_NOFILE, &limit);
  limit.rlim_cur = limit.rlim_max;
  if (setrlimit(RLIMIT_NOFILE, &limit) != 0) getrlimit(RLIMIT_NOFILE, &limit);
  return std::clamp<rlim_t>(limit.rlim_cur / 3, 9, 2048) - 8;
}

std::optional<std::string> gap_in(const Task& goal, const std::vector<Source>& sources) {
  if (sources.empty()) return fmt::format("no part of '{}' is finished", describe(goal));
  const Build& sample = sources.front().build;
  std::vector<int> copies(sample.shard_count);
  for (const Source& source : sources) {
    for (const Part& part : source.parts) {
      if (source.build.plan == sample.plan && source.build.shard(0) == sample.shard(0) &&
          copies.at(part.shard)++ == 0) {
        continue;
      }
      throw std::runtime_error("the catalogue changed as the merge began; run it again");
    }
  }
  std::vector<int> missing;
  for (int shard = 0; shard < std::ssize(copies); ++shard) {
    if (copies[shard] == 0) missing.push_back(shard);
  }
  if (missing.empty()) return std::nullopt;
  return fmt::format("'{}' lacks shard{} {} of {}", describe(goal), missing.size() > 1 ? "s" : "",
                     format_runs(missing), copies.size());
}

class Merger {
 public:
  explicit Merger(const Merge& merge)
      : merge_(merge), target_(merge.target, Opening::or_create, Role::worker) {}

  // Returns what is still missing.
  std::vector<std::string> run(const std::vector<MergeGoal>& goals) {
    for (const MergeGoal& goal : goals) take(goal.task, goal.sources);
    // Only now, because a result may include an earlier one.
    std::vector<std::string> gaps;
    for (const MergeGoal& goal : goals) {
      const std::vector<Build> builds = held();
      if (const Build* done = find_done(builds, goal.task)) {
        spdlog::info("{}: complete, {}", describe(done->goal()),
                     describe_result(*done, *done->result()));
      } else {
        gaps.push_back(gap_in(goal.task, with_gathered(goal.task, {})).value());
      }
    }
    sweep(target_);
    if (merge_.wanted.empty()) return gaps;
    // Other leftovers in the files matter only as the reason why something wanted is missing.
    bool is_all_there = true;
    for (const Task& task : merge_.wanted) {
      if (find_done(held(), task) != nullptr) continue;
      is_all_there = false;
      const auto is_for_it = [&](const MergeGoal& goal) { return includes(goal.task, task); };
      if (std::ranges::any_of(goals, is_for_it)) continue;
      gaps.push_back(fmt::format("none of the files has a part of '{}'", describe(task)));
    }
    if (is_all_there) gaps.clear();
    return gaps;
  }

 private:
  std::vector<Build> held() { return read_builds(target_.database()); }

  void gather(const Source& source) {
    std::vector<Source> one{source};
    open_and_check(one);
    migrate(target_, available_threads());
    for (const Part& part : source.parts) {
      one.front().parts = {part};
      copy_parts(target_, source.build.task_of(part.shard), one);
    }
  }

  // The sources, and the target itself for the finished shards that it has.
  std::vector<Source> with_gathered(const Task& goal, std::vector<Source> sources) {
    if (!sources.empty() && !sources.front().build.is_split()) return sources;
    for (const Build& build : held()) {
      if (!build.is_split() || !build.works_towards(goal)) continue;
      Source own{merge_.target, build, {}, {std::shared_ptr<void>(), &target_.database()}};
      std::ranges::copy_if(build.parts, std::back_inserter(own.parts), &Part::is_finished);
      if (!own.parts.empty()) sources.push_back(own);
    }
    return sources;
  }

  void take(const Task& goal, std::vector<Source> sources) {
    if (find_done(held(), goal) != nullptr) return;
    const bool has_gap = gap_in(goal, with_gathered(goal, sources)).has_value();
    for (; sources.size() > (has_gap ? 0 : most_open_sources()); sources.pop_back()) {
      gather(sources.back());
    }
    if (has_gap) return;
    sources = with_gathered(goal, sources);
    open_and_check(sources);
    migrate(target_, available_threads());
    copy_parts(target_, goal, sources);
  }

  const Merge& merge_;
  WritableFile target_;
};

}  // namespace

void merge_catalogues(const Merge& merge) {
  const std::vector<MergeGoal> goals = survey_merge(merge);
  Merger merger(merge);
  std::vector<std::string> gaps;
  try {
    gaps = merger.run(goals);
  } catch (const StorageError& error) {
    throw StorageError("{}; the same command resumes", error.what());
  } catch (const Interrupted& stop) {
    throw Interrupted("{}; the same command resumes", stop.what());
  }
  if (gaps.empty()) return;
  throw IncompleteError("{}; what was given is kept, so merge the rest later", joined(gaps, "; "));
}

}  // namespace shadecat
