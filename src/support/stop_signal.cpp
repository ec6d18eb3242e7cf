#include "support/stop_signal.hpp"

#include <atomic>
#include <csignal>

#include "support/errors.hpp"

namespace shadecat {
namespace {

std::atomic<bool> is_requested = false;

void request_stop(int /*signal*/) { is_requested = true; }

}  // namespace

void catch_stop_signals() {
  std::signal(SIGTERM, request_stop);
  std::signal(SIGINT, request_stop);
  if (std::signal(SIGHUP, request_stop) == SIG_IGN) std::signal(SIGHUP, SIG_IGN);
  // Losing the reader of the log is no reason to lose the work.
  std::signal(SIGPIPE, SIG_IGN);
}

bool stop_requested() { return is_requested; }

void check_stop(const StopTest& should_stop) {
  if (should_stop && should_stop()) throw Interrupted("the search was stopped");
}

}  // namespace shadecat
