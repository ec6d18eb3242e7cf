// Builds and their parts, as schema/schema.sql describes them: the record of work that writers
// keep. Readers take them sorted by kind, from holdings.hpp.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "catalogue/model/status.hpp"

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

// Those shards of a split build that have been started here.
struct Shards {
  int count = 0;
  std::vector<Part> parts;  // by shard

  std::vector<int> finished() const;
  std::vector<int> missing() const;
};

struct Build {
  std::int64_t id = 0;
  int n = 0;
  Scope scope = Scope::shades;
  std::string filters;  // of a subset
  UnitPlan plan;
  bool is_forced = false;
  bool is_shown = false;
  std::variant<Part, Shards> work;

  // Exactly one of the two is null.
  const Part* whole() const { return std::get_if<Part>(&work); }
  const Shards* shards() const { return std::get_if<Shards>(&work); }
  // The whole, once it is finished.
  const Part* result() const { return !is_split() && whole()->is_finished() ? whole() : nullptr; }

  bool is_census() const { return scope == Scope::counts; }
  bool is_subset() const { return scope == Scope::subset; }
  bool is_gabriel() const { return scope == Scope::gabriel; }
  bool is_searched() const { return is_searched_for(scope); }
  bool is_split() const { return shards() != nullptr; }
  bool is_complete() const { return result() != nullptr; }

  std::span<const Part> parts() const;
  // Null if the shard has not been started here.
  const Part* part(int shard) const;
  Shard shard(int index) const { return {index, is_split() ? shards()->count : 1}; }
  std::int64_t steps_of(int index) const { return shard(index).steps_among(plan.unit_count); }

  // The task that makes all of it, and the one that makes a part.
  Task goal() const { return {n, scope, {}, false, 0, filters}; }
  Task task_of(int index) const { return {n, scope, shard(index), false, 0, filters}; }
};

// All but the discarded ones, by size and then age, from a file of any format.
std::vector<Build> read_builds(Database& database);

// "complete", "essential only", "subset", "unfinished (40%)", "shard 2/4 only", …
std::string describe_state(const Build& build);

}  // namespace shadecat
