#include "ingest/merge_survey.hpp"

#include <fmt/format.h>

#include <map>
#include <stdexcept>
#include <string>
#include <utility>

#include "catalogue/file/writable_file.hpp"
#include "catalogue/query/catalogue.hpp"
#include "catalogue/tables/stored_filter.hpp"
#include "catalogue/write/build_lifecycle.hpp"
#include "ingest/disk_estimate.hpp"
#include "ingest/replacing.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

namespace fs = std::filesystem;

// The phrases in which all shards of a size must agree.
std::vector<std::string> describe_split(const Build& build, const Shards& shards) {
  return {fmt::format("is split into {}", shards.count),
          fmt::format("stores {}", build.is_subset() ? build.filters : scope_name(build.scope)),
          fmt::format("is of generator version {}", build.plan.generator_version),
          fmt::format("has {} work units", build.plan.unit_count)};
}

class Survey {
 public:
  void add(const fs::path& file, const Build& build, bool is_held) {
    if (const Shards* shards = build.shards()) require_same_split(file, build, *shards);
    for (const Part& part : build.parts()) {
      if (!part.is_finished()) continue;
      const std::string name = describe(build.task_of(part.shard));
      const std::string result = build.is_census() ? part.running_state : part.digest;
      const auto [known, is_new] = results_.try_emplace(name, file, result);
      if (known->second.second != result) {
        throw InputError(fmt::format("{} and {} hold different results of '{}'; verify both",
                                     known->second.first.string(), file.string(), name));
      }
      if (is_held) continue;
      add_arrival(file, build);
      // A shard's rows are written twice: gathered, then joined.
      const int copies = build.is_split() ? 2 : 1;
      if (is_new) bytes_ += copies * part.rows * bytes_per_row(build.goal());
    }
  }

  std::int64_t bytes() const { return bytes_; }

  // The results that are new to the target, each with the first file that has a part of it.
  const std::map<std::string, std::pair<fs::path, Build>>& arrivals() const { return arrivals_; }

 private:
  void require_same_split(const fs::path& file, const Build& build, const Shards& shards) {
    const std::vector<std::string> split = describe_split(build, shards);
    const auto& [first_file, first_split] =
        splits_.try_emplace({build.n, std::min(build.scope, Scope::subset)}, file, split)
            .first->second;
    for (std::size_t i = 0; i < split.size(); ++i) {
      if (split[i] == first_split[i]) continue;
      throw InputError(fmt::format("the shards of size {} do not go together: {} {}, but {} {}",
                                   build.n, first_file.string(), first_split[i], file.string(),
                                   split[i]));
    }
  }

  void add_arrival(const fs::path& file, const Build& build) {
    if (!arrivals_.try_emplace(describe(build.goal()), file, build).second) return;
    for (const auto& [name, other] : arrivals_) {
      if (!needs_force(other.second, build.goal())) continue;
      throw InputError(fmt::format(
          "{} has '{}' and {} has '{}', and neither is known to include the other; a size has one "
          "set of rows, so merge them into different files",
          other.first.string(), name, file.string(), describe(build.goal())));
    }
  }

  std::map<std::pair<int, Scope>, std::pair<fs::path, std::vector<std::string>>> splits_;
  std::map<std::string, std::pair<fs::path, std::string>> results_;
  std::map<std::string, std::pair<fs::path, Build>> arrivals_;
  std::int64_t bytes_ = 0;
};

std::vector<Build> builds_in(const fs::path& file) {
  return read_builds(Catalogue(file).database());
}

}  // namespace

void survey_merge(const Merge& merge) {
  const fs::path& target = merge.target;
  Survey survey;
  std::error_code error;
  std::vector<Build> held;
  if (fs::exists(target, error) && fs::file_size(target, error) > 0) held = builds_in(target);
  for (const Build& build : held) survey.add(target, build, true);
  for (const fs::path& input : merge.inputs) {
    const std::vector<Build> builds = builds_in(input);
    if (builds.empty() && merge.wanted.empty()) {
      throw InputError(input.string() + " holds nothing to merge");
    }
    for (const Build& build : builds) {
      if (merge.takes(build)) survey.add(input, build, find_done(held, build.goal()) != nullptr);
    }
  }
  for (const auto& [name, arrival] : survey.arrivals()) {
    Task task = arrival.second.goal();
    task.force = merge.force;
    guard_stored_rows(target, held, task);
  }
  if (!fs::is_directory(fs::absolute(target).parent_path(), error)) return;
  const std::int64_t room = free_disk_space(target);
  if (survey.bytes() <= room) return;
  throw std::runtime_error(fmt::format("the merge needs about {} of disk at {}, and {} is free",
                                       format_bytes(survey.bytes()), target.string(),
                                       format_bytes(room)));
}

}  // namespace shadecat
