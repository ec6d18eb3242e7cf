// The rows of what a search has found, in order of key, a stretch at a time.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "catalogue/model/status.hpp"
#include "catalogue/write/found_shades.hpp"
#include "catalogue/write/row_batch.hpp"
#include "structure/filter/filter.hpp"
#include "support/pipeline.hpp"

namespace shadecat {

template <typename Found>
class FoundRows {
 public:
  // What takes more than these bytes is sorted in several passes.
  static constexpr std::int64_t default_room = 624'000'000 / sizeof(Found);

  // Starts past `last_key`, if that is not empty. `room` is at least two stretches.
  FoundRows(const Task& task, const FoundShades<Found>& found, const std::string& last_key,
            int threads, std::int64_t room = default_room);

  // Throws std::runtime_error if none is left, or if a shade does not pass the task's filters.
  RowBatch next();

 private:
  void sort_next_pass();
  RowBatch rows_of(std::span<const Found> shades) const;

  int n_;
  Filter filter_;
  const FoundShades<Found>& found_;
  int threads_;
  std::int64_t room_;
  std::optional<Found> last_;
  std::vector<Found> pass_;
  std::int64_t stretches_left_ = 0;
  std::optional<Pipeline<RowBatch>> batches_;  // last, because its threads read the rest
};

}  // namespace shadecat
