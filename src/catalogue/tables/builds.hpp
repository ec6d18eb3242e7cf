// Builds and their parts, as schema/schema.sql describes them: the record of work.
#pragma once

#include <vector>

#include "catalogue/model/status.hpp"
#include "structure/filter/filter.hpp"

namespace shadecat {

class Database;

// How a search is cut into work units. Progress carries over only between equal plans.
struct UnitPlan {
  std::int64_t unit_count = 0;
  int generator_version = 0;

  bool operator==(const UnitPlan&) const = default;
};

struct Part {
  int shard = 0;
  std::int64_t units_done = 0;
  Counts counts;
  std::int64_t rows = 0;
  std::string running_state;  // of the digest, or the sums of a census
  std::string digest;
  std::string program_version;
  std::string started_at;
  std::string finished_at;

  bool is_finished() const { return !finished_at.empty(); }
};

struct Build {
  std::int64_t id = 0;
  int n = 0;
  Scope scope = Scope::shades;
  std::string filters;  // of a subset
  UnitPlan plan;
  bool is_forced = false;
  bool is_shown = false;
  int shard_count = 1;
  std::vector<Part> parts = {};  // by shard: those that have been started here, and at least one

  // The whole, once it is finished. So totals cannot be taken from a shard.
  const Part* result() const { return !is_split() && parts[0].is_finished() ? &parts[0] : nullptr; }

  bool is_census() const { return scope == Scope::counts; }
  bool is_subset() const { return scope == Scope::subset; }
  bool is_gabriel() const { return scope == Scope::gabriel; }
  bool is_searched() const { return is_searched_for(scope); }
  bool is_split() const { return shard_count > 1; }
  bool is_complete() const { return result() != nullptr; }

  bool has_labels() const { return !is_split() && !is_subset(); }
  std::int64_t rows() const;
  // The totals of the whole size. Subsets, candidates, shards and unfinished work never know them.
  std::optional<Counts> size_totals() const;

  // The shards that are not finished here.
  std::vector<int> missing() const;
  // Null if the shard has not been started here.
  const Part* part(int shard) const;
  Shard shard(int index) const { return {index, shard_count}; }
  std::int64_t steps_of(int index) const { return shard(index).steps_among(plan.unit_count); }

  // The task that makes all of it, and the one that makes a part.
  Task goal() const { return {n, scope, {}, false, 0, filters}; }
  Task task_of(int index) const { return {n, scope, shard(index), false, 0, filters}; }
  bool works_towards(const Task& task) const {
    return n == task.n && scope == task.scope && filters == task.filters;
  }
};

// All but the discarded ones, by size and then age, from a file of any format.
std::vector<Build> read_builds(Database& database);

// "complete", "essential only", "subset", "unfinished (40%)", "shard 2/4 only", …
std::string describe_state(const Build& build);

// The filter that exactly those rows pass. Not for a census.
Filter stored_filter(Scope scope, const std::string& filters);

// Whether the result of `wide` provably has all that the result of `narrow` has, labels too.
// Shards are not looked at. A census and candidates include only their like.
bool includes(const Task& wide, const Task& narrow);

// Whether the task could be done only at the cost of rows or labels that the build has.
bool needs_force(const Build& stored, const Task& wanted);

}  // namespace shadecat
