// Writes one part of a catalogue from finished parts of others: a shard from that shard, and a
// whole from a whole or straight from all its shards. It goes on from its checkpoint.
#pragma once

#include <vector>

#include "catalogue/file/writable_file.hpp"
#include "catalogue/write/row_source.hpp"

namespace shadecat {

// Source::open_and_check() for all that have rows, side by side.
void open_and_check(std::vector<Source>& sources);

// Returns the build with the finished part.
Build copy_parts(WritableFile& target, const Task& task, const std::vector<Source>& sources);

}  // namespace shadecat
