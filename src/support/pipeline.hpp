// Produces numbered results on several threads and consumes them in order on the calling one, so
// that the outcome does not depend on the number of threads.
#pragma once

#include <sched.h>

#include <algorithm>
#include <condition_variable>
#include <cstdint>
#include <exception>
#include <functional>
#include <mutex>
#include <optional>
#include <thread>
#include <vector>

namespace shadecat {

// The processors that this process may use, as a batch scheduler has set them.
inline int available_threads() {
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

template <typename Result>
class Pipeline {
 public:
  using Produce = std::function<Result(std::int64_t)>;

  // Starts on the steps from `first` to just before `end`. `threads` counts the calling one. At
  // most `window` results exist at a time, which bounds the memory.
  Pipeline(std::int64_t first, std::int64_t end, int threads, std::int64_t window, Produce produce)
      : produce_(std::move(produce)), slots_(window), end_(end), claimed_(first), taken_(first) {
    try {
      for (int i = 1; i < threads && i < end - first; ++i)
        helpers_.emplace_back([this] { help(); });
    } catch (...) {
      stop();
      throw;
    }
  }

  ~Pipeline() { stop(); }

  // The next result. While it is not ready, the caller produces too. Rethrows a producer's error.
  Result take() {
    std::unique_lock lock(mutex_);
    std::optional<Result>& slot = slots_[taken_ % slots_.size()];
    while (!slot) {
      if (failure_) std::rethrow_exception(failure_);
      if (!produce_next(lock)) has_result_.wait(lock);
    }
    Result result = std::move(*slot);
    slot.reset();
    ++taken_;
    // Helpers that ran out of room sleep until there is plenty, not just one slot.
    if (2 * (claimed_ - taken_) <= std::ssize(slots_)) has_room_.notify_all();
    return result;
  }

 private:
  bool produce_next(std::unique_lock<std::mutex>& lock) {
    if (claimed_ == end_ || claimed_ - taken_ == std::ssize(slots_)) return false;
    const std::int64_t step = claimed_++;
    lock.unlock();
    try {
      Result result = produce_(step);
      lock.lock();
      slots_[step % slots_.size()] = std::move(result);
    } catch (...) {
      lock.lock();
      failure_ = std::current_exception();
      end_ = claimed_;
    }
    has_result_.notify_one();
    return true;
  }

  void help() {
    std::unique_lock lock(mutex_);
    while (claimed_ != end_) {
      if (!produce_next(lock)) has_room_.wait(lock);
    }
  }

  void stop() {
    {
      const std::lock_guard lock(mutex_);
      end_ = claimed_;
    }
    has_room_.notify_all();
    for (std::thread& helper : helpers_) helper.join();
  }

  Produce produce_;
  std::mutex mutex_;
  std::condition_variable has_result_;
  std::condition_variable has_room_;
  std::vector<std::optional<Result>> slots_;
  std::int64_t end_;
  std::int64_t claimed_;
  std::int64_t taken_;
  std::exception_ptr failure_;
  std::vector<std::thread> helpers_;
};

}  // namespace shadecat
