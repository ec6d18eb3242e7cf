// Turns SIGTERM, SIGINT and SIGHUP into a request that the work looks at between units.
#pragma once

#include <functional>

namespace shadecat {

// An ignored signal stays so, as under nohup, but for SIGINT, which every background job ignores.
void catch_stop_signals();

bool stop_requested();

// Asked now and then by work that lasts, which throws Interrupted if it says true. It may be empty,
// and may throw an exception of its own.
using StopTest = std::function<bool()>;

void check_stop(const StopTest& should_stop);

}  // namespace shadecat
