// Brings an older catalogue up to date without enumerating again.
//
// The stored keys are read and recognised first, and nothing is written meanwhile. One transaction
// then changes the format, so whenever the process dies the file is wholly old or wholly new.
#pragma once

#include "catalogue/file/writable_file.hpp"

namespace shadecat {

// Says what it does, and returns false if the file is current. The file is open for a worker, so
// no other adds rows. Throws Interrupted on a stop signal.
bool migrate(WritableFile& file, int threads);

}  // namespace shadecat
