// What a catalogue holds and what is being done to it, as plain values.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "math/shade.hpp"

namespace shadecat {

// Which rows are stored. `counts` is a census, without rows, and a subset has those that pass its
// filters. The three after it each contain the one before, and have labels.
enum class Scope { counts, gabriel, subset, essential, shadows, shades };

// A size has a census, candidates and shades side by side, and none replaces another.
inline bool are_rivals(Scope one, Scope other) {
  return one == other || (one >= Scope::subset && other >= Scope::subset);
}

// Whether the rows are found in no order and then sorted, so that they number themselves.
inline bool is_searched_for(Scope scope) {
  return scope == Scope::subset || scope == Scope::gabriel;
}

// False for a subset, of which only its filters can tell.
inline bool is_within(const Traits& traits, Scope scope) {
  return scope == Scope::shades || (scope == Scope::shadows && traits.is_shadow) ||
         (scope == Scope::essential && traits.is_essential);
}

std::string_view scope_name(Scope scope);
Scope scope_named(std::string_view name);

// Part `index` of `count`. The whole is 0/1.
struct Shard {
  int index = 0;
  int count = 1;

  bool is_whole() const { return count == 1; }
  bool operator==(const Shard&) const = default;

  // A shard's work is its steps 0, 1, …, each one unit.
  std::int64_t steps_among(std::int64_t units) const { return (units - index + count - 1) / count; }
  std::int64_t unit_at(std::int64_t step) const { return step * count + index; }
};

struct SizeStatus {
  int n = 0;
  std::optional<Counts> counts;     // the true totals, once an ingest or a census has finished
  bool shades_by_burnside = false;  // the number of shades comes from Burnside's lemma alone
  Scope stored = Scope::counts;     // which rows the size has, or will have when finished
  std::string filters;              // of a subset, as options
  bool is_finished = false;         // all rows of that scope are there (not just a shard of them)
  std::int64_t rows = 0;
  std::string state;            // for people: "complete", "essential only", "unfinished (40%)", …
  std::string digest;           // SHA-256 of the rows; empty until finished
  std::string program_version;  // of the run that made it
  std::string started_at;       // UTC, ISO 8601
  std::string finished_at;      // empty until finished

  // Whether every row of the scope is stored.
  bool covers(Scope scope) const { return is_finished && stored >= scope; }
};

// One size to ingest or count.
struct Task {
  int n = 0;
  Scope scope = Scope::shades;
  Shard shard;
  bool force = false;
  int threads = 0;           // 0 leaves the choice to the worker
  std::string filters = {};  // of a subset, as filter_options() spells them

  // The same rows, whole and not forced.
  Task goal() const { return {n, scope, {}, false, 0, filters}; }
};

// As on the command line, such as "ingest 8 --only essential" or "ingest 12 --triangulation".
std::string describe(const Task& task);

struct Job {
  std::int64_t id = 0;
  Task task;
  // queued, running, interrupted (running, but its worker is gone), done, failed or cancelled
  std::string state;
  std::int64_t units_done = 0;
  std::int64_t units_total = 0;  // 0 until the job starts
  std::optional<std::int64_t> seconds_left;
  std::string message;  // the outcome, or why it failed
};

}  // namespace shadecat
