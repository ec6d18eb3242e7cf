#include "support/progress.hpp"

#include <spdlog/spdlog.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cmath>
#include <cstdio>

#include "support/text.hpp"

namespace shadecat {
namespace {

using namespace std::chrono_literals;

constexpr int bar_width = 20;
constexpr const char* clear_line = "\r\033[K";

std::size_t terminal_width() {
  winsize terminal{};
  const bool is_known = ioctl(STDERR_FILENO, TIOCGWINSZ, &terminal) == 0 && terminal.ws_col > 0;
  return is_known ? terminal.ws_col : 80;
}

}  // namespace

Progress::Progress(std::string title, std::string item_name, double share_done,
                   std::int64_t items_done)
    : title_(std::move(title)),
      item_name_(std::move(item_name)),
      first_share_(share_done),
      first_items_(items_done),
      has_terminal_(isatty(STDERR_FILENO) != 0 && spdlog::should_log(spdlog::level::info)) {}

Progress::~Progress() {
  if (is_drawn_) std::fputs(clear_line, stderr);
}

void Progress::update(double share_done, std::int64_t items_done) {
  const Clock::time_point now = Clock::now();
  const double seconds = std::chrono::duration<double>(now - start_).count();
  if (share_done <= first_share_ || seconds <= 0) return;
  seconds_left_ = std::llround(seconds * (1 - share_done) / (share_done - first_share_));
  if (now - last_shown_ < (has_terminal_ ? 100ms : 30'000ms)) return;
  last_shown_ = now;
  const std::string figures =
      fmt::format("{}%, {} {}/s, {} left", static_cast<int>(100 * share_done),
                  with_commas(std::llround((items_done - first_items_) / seconds)), item_name_,
                  format_duration(*seconds_left_));
  if (!has_terminal_) return spdlog::info("{}: {}", title_, figures);
  const std::string filled(std::clamp(static_cast<int>(bar_width * share_done), 0, bar_width), '#');
  // A line that wraps could not be cleared, so a long title gives way.
  std::string line = fmt::format("{} [{:.<{}}] {}", title_, filled, bar_width, figures);
  line.erase(0, line.size() - std::min(line.size(), terminal_width() - 1));
  std::fprintf(stderr, "%s%s", clear_line, line.c_str());
  is_drawn_ = true;
}

}  // namespace shadecat
