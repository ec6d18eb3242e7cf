#include "ingest/found_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "catalogue/tables/stored_filter.hpp"
#include "catalogue/write/row_writer.hpp"
#include "math/key.hpp"
#include "structure/filter/matching.hpp"

namespace shadecat {
namespace {

// Enough to keep the other threads busy through a commit.
constexpr int stretches_in_flight = 128;

}  // namespace

template <typename Found>
FoundRows<Found>::FoundRows(const Task& task, const FoundShades<Found>& found,
                            const std::string& last_key, int threads, std::int64_t room)
    : n_(task.n),
      filter_(stored_filter(task.scope, task.filters)),
      found_(found),
      threads_(threads),
      room_(room) {
  if (!last_key.empty()) last_.emplace(last_key);
}

template <typename Found>
RowBatch FoundRows<Found>::next() {
  if (stretches_left_ == 0) sort_next_pass();
  --stretches_left_;
  return batches_.value().take();
}

template <typename Found>
void FoundRows<Found>::sort_next_pass() {
  batches_.reset();
  pass_ = std::vector<Found>();
  pass_ = found_.least_after(last_, room_);
  if (pass_.empty()) throw std::runtime_error("a shade was found twice; --force starts again");
  // Only the very last stretch may be short.
  if (std::ssize(pass_) >= room_ / 2) pass_.resize(pass_.size() - pass_.size() % rows_per_stretch);
  last_ = pass_.back();
  stretches_left_ = stretches_for(std::ssize(pass_));
  batches_.emplace(0, stretches_left_, threads_, stretches_in_flight, [this](std::int64_t stretch) {
    const auto rest = std::span(pass_).subspan(stretch * rows_per_stretch);
    return rows_of(rest.first(std::min<std::size_t>(rest.size(), rows_per_stretch)));
  });
}

template <typename Found>
RowBatch FoundRows<Found>::rows_of(std::span<const Found> shades) const {
  RowBatch batch;
  for (const Found& found : shades) {
    const Entry entry = found.entry(n_);
    // The search decides by its own means, so this is a second opinion.
    if (entry.traits.nullity == 0 || !matches(filter_, entry)) {
      throw std::runtime_error(
          fmt::format("the search gave {}, which does not pass the filters", entry.key()));
    }
    batch.add_found(entry);
  }
  return batch;
}

template class FoundRows<FoundShade>;
template class FoundRows<FoundCandidate>;

}  // namespace shadecat
