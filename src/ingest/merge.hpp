// Combines shards, or whole sizes, from other catalogues into one.
//
// Shards are first gathered, one file at a time, into a split build. Once all are in, that is
// copied in order into a whole build, which gives the labels. Both steps run under checkpoints, so
// a merge can be interrupted, repeated, or given its files in instalments.
#pragma once

#include <filesystem>
#include <vector>

namespace shadecat {

// Throws InputError, before any change, if the inputs do not go together, and IncompleteError,
// after taking what there is, if shards are missing.
void merge_catalogues(const std::filesystem::path& target,
                      const std::vector<std::filesystem::path>& inputs);

}  // namespace shadecat
