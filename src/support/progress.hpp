// Tells the user how far a long piece of work is: by a bar on a terminal, else by a rare log line.
#pragma once

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <optional>
#include <string>

namespace shadecat {

class Progress {
 public:
  // `share_done` of the work, from 0 to 1, and `items_done` were there before this run.
  Progress(std::string title, std::string item_name, double share_done = 0,
           std::int64_t items_done = 0);
  ~Progress();
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;

  void update(double share_done, std::int64_t items_done);
  // For items of equal cost. The total may be too low.
  void count(std::int64_t done, std::int64_t total) {
    update(static_cast<double>(done) / std::max<std::int64_t>({1, done, total}), done);
  }

  // Nothing until there is a rate to go by.
  std::optional<std::int64_t> seconds_left() const { return seconds_left_; }

 private:
  using Clock = std::chrono::steady_clock;

  std::string title_;
  std::string item_name_;
  double first_share_;
  std::int64_t first_items_;
  bool has_terminal_;
  bool is_drawn_ = false;
  Clock::time_point start_ = Clock::now();
  Clock::time_point last_shown_ = start_;
  std::optional<std::int64_t> seconds_left_;
};

}  // namespace shadecat
