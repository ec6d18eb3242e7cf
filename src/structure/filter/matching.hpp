// Whether one entry passes a filter. `sizes`, `where` and `limit` play no part. Thread-safe.
#pragma once

#include "structure/filter/filter.hpp"

namespace shadecat {

bool matches(const Filter& filter, const Entry& entry, const StopTest& should_stop = {});

// Only `contains`, `avoids` and `rules`.
bool passes_patterns(const Filter& filter, const BitQuiver& quiver,
                     const StopTest& should_stop = {});

}  // namespace shadecat
