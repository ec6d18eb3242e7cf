// The shades or candidates that a search has found, in no order. They are packed small and only
// appended, so a checkpoint of the search costs little; rows inserted out of order would rewrite
// pages all over the table and its indexes at every commit.
#pragma once

#include <array>
#include <cstring>
#include <span>
#include <string>

#include "catalogue/write/row_writer.hpp"
#include "math/canonical_form.hpp"
#include "structure/entry.hpp"
#include "structure/filter/filter.hpp"
#include "support/errors.hpp"
#include "support/pipeline.hpp"
#include "support/stop_signal.hpp"

namespace shadecat {

// A basic matrix, three entries a byte, and then its symmetry. They sort as the keys do.
class FoundShade {
 public:
  FoundShade() = default;
  FoundShade(const Matrix& basic, const Symmetry& symmetry);
  // Only for comparing.
  explicit FoundShade(std::string_view key) : FoundShade(decode_key(key), {}) {}

  Matrix matrix(int n) const;
  Symmetry symmetry() const;
  Entry entry(int n) const { return entry_of(matrix(n), symmetry()); }

  bool operator<(const FoundShade& other) const {
    return std::memcmp(bytes_.data(), other.bytes_.data(), matrix_bytes) < 0;
  }

 private:
  static constexpr int matrix_bytes = (max_catalogue_size * (max_catalogue_size - 1) / 2 + 2) / 3;
  static constexpr int symmetry_bytes = 4;

  std::array<std::uint8_t, matrix_bytes + symmetry_bytes> bytes_{};
};

// Candidates are few, so each is kept as its key.
class FoundCandidate {
 public:
  FoundCandidate() = default;
  explicit FoundCandidate(std::string_view key) { key.copy(key_.data(), key_.size()); }

  Entry entry(int n) const;

  bool operator<(const FoundCandidate& other) const { return key_ < other.key_; }

 private:
  std::array<char, 160> key_{};
};

// Those of one part of a build. Found is one of the two above.
template <typename Found>
class FoundShades {
 public:
  FoundShades(Database& database, std::int64_t build, int shard)
      : database_(database), build_(build), shard_(shard) {}

  // The caller holds the transaction.
  void add(std::span<const Found> shades) {
    constexpr std::size_t shades_per_blob = 1 << 15;
    Query insert(database_, "INSERT INTO found_shades VALUES (NULL, ?, ?, ?)");
    while (!shades.empty()) {
      const std::size_t size = std::min(shades.size(), shades_per_blob);
      insert.run(build_, shard_, std::as_bytes(shades.first(size)));
      shades = shades.subspan(size);
    }
  }

  std::int64_t count() const {
    Query bytes(database_,
                "SELECT sum(length(packed)) FROM found_shades WHERE build = {} AND shard = {}",
                build_, shard_);
    return bytes.sole_number() / std::int64_t{sizeof(Found)};
  }

  // The least ones past `after`, in order: all of them if there are fewer than `room`, and else at
  // least half that many. Each call reads all that were found, and holds no more than `room`.
  std::vector<Found> least_after(const std::optional<Found>& after, std::int64_t room) const {
    std::vector<Found> least;
    least.reserve(std::min(room, count()));
    std::optional<Found> ceiling;
    Query query(database_, "SELECT packed FROM found_shades WHERE build = {} AND shard = {}",
                build_, shard_);
    std::vector<Found> blob;
    while (query.step()) {
      if (stop_requested()) throw Interrupted("stopped while sorting the shades found");
      const std::string_view bytes = query.text(0);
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

 private:
  Database& database_;
  std::int64_t build_;
  int shard_;
};

// The rows of what a search has found, in order of key, a stretch at a time.
template <typename Found>
class FoundRows {
 public:
  // What takes more than these bytes is sorted in several passes.
  static constexpr std::int64_t default_room = 624'000'000 / sizeof(Found);

  // Starts past `last_key`, if that is not empty. `room` is at least two stretches.
  FoundRows(const Task& task, const FoundShades<Found>& found, const std::string& last_key,
            int threads, std::int64_t room = default_room)
      : n_(task.n),
        filter_(stored_filter(task.scope, task.filters)),
        found_(found),
        threads_(threads),
        room_(room) {
    if (!last_key.empty()) last_.emplace(last_key);
  }

  // Throws std::runtime_error if none is left, or if a shade does not pass the task's filters.
  RowBatch next() {
    if (stretches_left_ == 0) sort_next_pass();
    --stretches_left_;
    return batches_.value().take();
  }

 private:
  void sort_next_pass() {
    batches_.reset();
    pass_ = std::vector<Found>();
    pass_ = found_.least_after(last_, room_);
    if (pass_.empty()) throw std::runtime_error("a shade was found twice; --force starts again");
    // Only the very last stretch may be short.
    if (std::ssize(pass_) >= room_ / 2)
      pass_.resize(pass_.size() - pass_.size() % rows_per_stretch);
    last_ = pass_.back();
    stretches_left_ = stretches_for(std::ssize(pass_));
    // Enough to keep the other threads busy through a commit.
    constexpr int stretches_in_flight = 128;
    batches_.emplace(
        0, stretches_left_, threads_, stretches_in_flight, [this](std::int64_t stretch) {
          const auto rest = std::span(pass_).subspan(stretch * rows_per_stretch);
          return rows_of(rest.first(std::min<std::size_t>(rest.size(), rows_per_stretch)));
        });
  }

  RowBatch rows_of(std::span<const Found> shades) const {
    RowBatch batch;
    for (const Found& found : shades) {
      const Entry entry = found.entry(n_);
      // The search decides by its own means, so this is a second opinion.
      if (entry.traits.nullity == 0 || !matches(filter_, entry)) {
        throw Error("the search gave {}, which does not pass the filters", entry.key());
      }
      batch.add_found(entry);
    }
    return batch;
  }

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
