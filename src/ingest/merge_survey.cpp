#include "ingest/merge_survey.hpp"

#include <spdlog/spdlog.h>

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "catalogue/write/build_lifecycle.hpp"
#include "catalogue/write/row_writer.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

namespace fs = std::filesystem;

// The phrases in which all shards of a size must agree.
std::vector<std::string> describe_split(const Build& build) {
  return {fmt::format("is split into {}", build.shard_count),
          fmt::format("stores {}", build.is_subset() ? build.filters : scope_name(build.scope)),
          fmt::format("is of generator version {}", build.plan.generator_version),
          fmt::format("has {} work units", build.plan.unit_count)};
}

class Survey {
 public:
  // Returns the finished parts that no earlier file had.
  std::vector<Part> add(const fs::path& file, const Build& build, bool is_held) {
    if (build.is_split()) require_same_split(file, build);
    std::vector<Part> fresh;
    for (const Part& part : build.parts) {
      if (!part.is_finished()) continue;
      const std::string name = describe(build.task_of(part.shard));
      const std::string result = build.is_census() ? part.running_state : part.digest;
      const auto [known, is_new] = results_.try_emplace(name, file, result);
      if (known->second.second != result) {
        throw InputError("{} and {} hold different results of '{}'; verify both",
                         known->second.first.string(), file.string(), name);
      }
      if (is_held) continue;
      add_arrival(file, build);
      if (is_new) fresh.push_back(part);
    }
    return fresh;
  }

  // The results that are new to the target, each with the first file that has a part of it.
  const std::map<std::string, std::pair<fs::path, Build>>& arrivals() const { return arrivals_; }

 private:
  void require_same_split(const fs::path& file, const Build& build) {
    const std::vector<std::string> split = describe_split(build);
    const auto& [first_file, first_split] =
        splits_.try_emplace({build.n, std::min(build.scope, Scope::subset)}, file, split)
            .first->second;
    for (std::size_t i = 0; i < split.size(); ++i) {
      if (split[i] == first_split[i]) continue;
      throw InputError("the shards of size {} do not go together: {} {}, but {} {}", build.n,
                       first_file.string(), first_split[i], file.string(), split[i]);
    }
  }

  void add_arrival(const fs::path& file, const Build& build) {
    if (!arrivals_.try_emplace(describe(build.goal()), file, build).second) return;
    for (const auto& [name, other] : arrivals_) {
      if (!needs_force(other.second, build.goal())) continue;
      throw InputError(
          "{} has '{}' and {} has '{}', and neither is known to include the other; a size has one "
          "set of rows, so merge them into different files",
          other.first.string(), name, file.string(), describe(build.goal()));
    }
  }

  std::map<std::pair<int, Scope>, std::pair<fs::path, std::vector<std::string>>> splits_;
  std::map<std::string, std::pair<fs::path, std::string>> results_;
  std::map<std::string, std::pair<fs::path, Build>> arrivals_;
};

std::vector<Build> builds_in(const fs::path& file) { return read_builds(*open_source(file)); }

void warn_of_unfinished(const fs::path& file, const Build& build, const std::vector<Build>& held) {
  for (const Part& part : build.parts) {
    const Task task = build.task_of(part.shard);
    if (part.is_finished() || find_done(held, task) != nullptr) continue;
    spdlog::warn("{} has not finished '{}'", file.string(), describe(task));
  }
}

// Shards that the target has gathered are written again, once the last of the others is at hand.
// What an interrupted merge has written is not.
std::int64_t bytes_for(const MergeGoal& goal, const std::vector<Build>& held) {
  std::int64_t rows = 0;
  std::size_t shards = 0;
  for (const Source& source : goal.sources) {
    for (const Part& part : source.parts) rows += part.rows;
    shards += source.parts.size();
  }
  for (const Build& build : held) {
    if (!build.works_towards(goal.task)) continue;
    if (!build.is_split()) {
      rows -= build.rows();
    } else if (build.missing().size() == shards) {
      rows += build.rows();
    }
  }
  return std::max<std::int64_t>(rows, 0) * bytes_per_row(goal.task);
}

void require_room_at(const fs::path& target, std::int64_t bytes) {
  std::error_code error;
  if (!fs::is_directory(fs::absolute(target).parent_path(), error)) return;
  const std::int64_t room = free_disk_space(target);
  if (bytes <= room) return;
  throw Error("the merge needs about {} of disk at {}, and {} is free", format_bytes(bytes),
              target.string(), format_bytes(room));
}

}  // namespace

std::vector<MergeGoal> survey_merge(const Merge& merge) {
  const fs::path& target = merge.target;
  // By size, and then with the most rows first, which may leave nothing to do for the others.
  std::map<std::tuple<int, int, std::string>, MergeGoal> goals;
  const auto goal_of = [&](const Build& build) -> MergeGoal* {
    const auto is_met = [&](const Task& task) { return includes(build.goal(), task); };
    if (!merge.wanted.empty() && std::ranges::none_of(merge.wanted, is_met)) return nullptr;
    const std::tuple key(build.n, -static_cast<int>(build.scope), build.filters);
    return &goals.try_emplace(key, MergeGoal{build.goal(), {}}).first->second;
  };
  Survey survey;
  std::error_code error;
  std::vector<Build> held;
  if (fs::exists(target, error) && fs::file_size(target, error) > 0) held = builds_in(target);
  for (const Build& build : held) survey.add(target, build, true);
  for (const fs::path& input : merge.inputs) {
    const std::vector<Build> builds = builds_in(input);
    // A pattern such as *.db may well match the target too.
    if (fs::equivalent(input, target, error)) continue;
    if (builds.empty() && merge.wanted.empty()) {
      throw InputError(input.string() + " holds nothing to merge");
    }
    for (const Build& build : builds) {
      MergeGoal* goal = goal_of(build);
      if (goal == nullptr) continue;
      const auto parts = survey.add(input, build, find_done(held, build.goal()) != nullptr);
      warn_of_unfinished(input, build, held);
      std::vector<Source>& sources = goal->sources;
      // A whole makes shards of it needless.
      if (parts.empty() || (!sources.empty() && !sources.front().build.is_split())) continue;
      if (!build.is_split()) sources.clear();
      sources.push_back({input, build, parts});
    }
  }
  for (const auto& [name, arrival] : survey.arrivals()) {
    Task task = arrival.second.goal();
    task.force = merge.force;
    guard_stored_rows(target, held, task);
    // Shards that are to be replaced lack nothing.
    std::erase_if(held, [&](const Build& old) { return old.is_split() && needs_force(old, task); });
  }
  for (const Build& build : held) {
    if (build.is_split()) goal_of(build);
  }
  std::vector<MergeGoal> ordered;
  std::int64_t bytes = 0;
  for (auto& [key, goal] : goals) bytes += bytes_for(ordered.emplace_back(std::move(goal)), held);
  require_room_at(target, bytes);
  return ordered;
}

}  // namespace shadecat
