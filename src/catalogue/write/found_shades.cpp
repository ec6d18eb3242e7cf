#include "catalogue/write/found_shades.hpp"

#include <fmt/format.h>
#include <sqlite3.h>

#include <algorithm>
#include <stdexcept>

#include "catalogue/file/statement.hpp"
#include "catalogue/tables/builds.hpp"
#include "structure/gabriel/key.hpp"
#include "support/errors.hpp"
#include "support/stop_signal.hpp"

namespace shadecat {
namespace {

constexpr std::size_t shades_per_blob = 1 << 15;
constexpr std::array<int, 3> place_values{25, 5, 1};

// The packing is part of the file format, and twice 12! must fit the bytes of the symmetry.
static_assert(max_catalogue_size == 12 && sizeof(FoundShade) == 26);

// Enough to keep the other threads busy through a commit.
constexpr int stretches_in_flight = 128;

}  // namespace

FoundShade::FoundShade(const Matrix& basic, const Symmetry& symmetry) {
  int letter = 0;
  for (int i = 0; i < basic.size(); ++i) {
    for (int j = i + 1; j < basic.size(); ++j, ++letter) {
      bytes_[letter / 3] += (basic(i, j) + 2) * place_values[letter % 3];
    }
  }
  const std::int64_t code = 2 * symmetry.automorphisms + int{symmetry.is_self_opposite};
  for (int k = 0; k < symmetry_bytes; ++k) bytes_[matrix_bytes + k] = code >> 8 * k & 0xFF;
}

Matrix FoundShade::matrix(int n) const {
  Matrix basic(n);
  std::array<int, 3 * matrix_bytes> digits;
  for (int k = 0; k < 3 * matrix_bytes; k += 3) {
    for (int place = 0; place < 3; ++place) {
      digits[k + place] = bytes_[k / 3] / place_values[place] % 5;
    }
  }
  int letter = 0;
  for (int i = 0; i < n; ++i) {
    for (int j = i + 1; j < n; ++j) basic.set(i, j, digits[letter++] - 2);
  }
  return basic;
}

Symmetry FoundShade::symmetry() const {
  std::int64_t code = 0;
  for (int k = 0; k < symmetry_bytes; ++k) code |= std::int64_t{bytes_[matrix_bytes + k]} << 8 * k;
  return {code / 2, code % 2 == 1};
}

Entry FoundCandidate::entry(int /*n*/) const {
  return entry_of(
      decode_gabriel_key(std::string(key_.begin(), std::find(key_.begin(), key_.end(), 0))));
}

template <typename Found>
void FoundShades<Found>::add(std::span<const Found> shades) {
  Query insert(database_, "INSERT INTO found_shades VALUES (NULL, ?, ?, ?)");
  while (!shades.empty()) {
    const std::size_t size = std::min(shades.size(), shades_per_blob);
    insert.run(build_, shard_, std::as_bytes(shades.first(size)));
    shades = shades.subspan(size);
  }
}

template <typename Found>
std::int64_t FoundShades<Found>::count() const {
  Query bytes(database_,
              "SELECT sum(length(packed)) FROM found_shades WHERE build = {} AND shard = {}",
              build_, shard_);
  return bytes.sole_number() / std::int64_t{sizeof(Found)};
}

template <typename Found>
std::vector<Found> FoundShades<Found>::least_after(const std::optional<Found>& after,
                                                   std::int64_t room) const {
  std::vector<Found> least;
  least.reserve(std::min(room, count()));
  std::optional<Found> ceiling;
  Query query(database_, "SELECT packed FROM found_shades WHERE build = {} AND shard = {}", build_,
              shard_);
  std::vector<Found> blob;
  while (query.step()) {
    if (stop_requested()) throw Interrupted("stopped while sorting the shades found");
    const std::string_view bytes = bytes_of(sqlite3_column_value(query.handle(), 0));
    if (bytes.empty() || bytes.size() % sizeof(Found) != 0) {
      throw std::runtime_error("the shades found so far are damaged; --force starts again");
    }
    blob.resize(bytes.size() / sizeof(Found));
    std::memcpy(blob.data(), bytes.data(), bytes.size());
    for (const Found& shade : blob) {
      if ((after && !(*after < shade)) || (ceiling && !(shade < *ceiling))) continue;
      least.push_back(shade);
      if (std::ssize(least) < room) continue;
      const auto middle = least.begin() + room / 2;
      std::nth_element(least.begin(), middle, least.end());
      ceiling = *middle;
      least.erase(middle, least.end());
    }
  }
  std::sort(least.begin(), least.end());
  return least;
}

template class FoundShades<FoundShade>;
template class FoundShades<FoundCandidate>;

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
