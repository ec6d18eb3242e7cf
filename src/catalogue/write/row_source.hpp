// Reads stored rows back: to hash them again, and as the source of a merge, which takes those of
// finished parts, from any number of files, as one sequence.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <string>

#include "catalogue/write/row_writer.hpp"

namespace shadecat {

// What the rows alone should count, since a scope stores only some of the shades that it records.
Counts stored_counts(Counts recorded, Scope scope);

// Whether each part of a build with rows has its recorded counts and digest. May be Interrupted.
bool is_intact(Database& database, const Build& build, bool shows_progress = true);

struct Source {
  std::filesystem::path file;
  Build build;
  std::vector<Part> parts;  // those of the build that are wanted
  std::shared_ptr<Database> database = nullptr;

  // No row is copied before a digest has vouched for it, because a later run takes it for good.
  // Units with digests are checked as they are read, and the rest here. Damage throws InputError.
  void open_and_check(bool shows_progress);
};

// For reading, with a cache so small that a thousand files may be open.
std::shared_ptr<Database> open_source(const std::filesystem::path& file);

// That of the build or, if it is cut anew, one of generator version 0.
UnitPlan plan_of_copy(const Build& build);

// Gives a step's batch for a RowWriter, on any thread. The sources must outlive it.
using RowSource = std::function<RowBatch(std::int64_t step)>;

// For lists with labels: the units of the shard, which may be the whole.
RowSource read_units(const std::vector<Source>& sources, Shard shard);

// For subsets and candidates: stretches in order of key. Step `first` starts past the key `after`.
RowSource read_stretches(const std::vector<Source>& sources, std::int64_t first,
                         const std::string& after);

}  // namespace shadecat
