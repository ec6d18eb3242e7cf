// Looks at the inputs of a merge, and finds what each adds, before anything is written.
#pragma once

#include <vector>

#include "catalogue/write/row_source.hpp"

namespace shadecat {

struct Merge {
  std::filesystem::path target;
  std::vector<std::filesystem::path> inputs;
  // If any are named, only these results are merged, and each must be complete at the end.
  std::vector<Task> wanted = {};
  // Whether rows of the target may be dropped for those of the inputs.
  bool force = false;
};

// A result of which the inputs or the target have begun some part.
struct MergeGoal {
  Task task;
  // One whole, or the finished shards that the target lacks, each once. None is open.
  std::vector<Source> sources;
};

// Throws InputError if the shards of one size differ in split, rows or generator version, if two
// copies of a part differ, or if rows would be dropped unasked; and std::runtime_error if the
// target's disk is too small.
std::vector<MergeGoal> survey_merge(const Merge& merge);

}  // namespace shadecat
