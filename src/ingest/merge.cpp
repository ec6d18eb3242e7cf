#include "ingest/merge.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <spdlog/spdlog.h>
#include <sys/resource.h>

#include <algorithm>
#include <optional>

#include "catalogue/tables/stored_filter.hpp"
#include "catalogue/write/build_lifecycle.hpp"
#include "ingest/migrate.hpp"
#include "ingest/part_copy.hpp"
#include "ingest/part_run.hpp"
#include "ingest/sweep.hpp"
#include "support/errors.hpp"
#include "support/pipeline.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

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
  std::vector<int> copies(sample.shard(0).count);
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
      if (std::any_of(goals.begin(), goals.end(), is_for_it)) continue;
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
      if (!build.is_split() || describe(build.goal()) != describe(goal)) continue;
      Source own{merge_.target, build, {}, {std::shared_ptr<void>(), &target_.database()}};
      std::copy_if(build.parts().begin(), build.parts().end(), std::back_inserter(own.parts),
                   [](const Part& part) { return part.is_finished(); });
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
    throw StorageError(fmt::format("{}; the same command resumes", error.what()));
  } catch (const Interrupted& stop) {
    throw Interrupted(fmt::format("{}; the same command resumes", stop.what()));
  }
  if (gaps.empty()) return;
  throw IncompleteError(
      fmt::format("{}; what was given is kept, so merge the rest later", fmt::join(gaps, "; ")));
}

}  // namespace shadecat
