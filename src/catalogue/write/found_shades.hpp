// The shades or candidates that a search has found, in no order. They are packed small and only
// appended, so a checkpoint of the search costs little; rows inserted out of order would rewrite
// pages all over the table and its indexes at every commit.
#pragma once

#include <array>
#include <cstdint>
#include <cstring>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "catalogue/model/status.hpp"
#include "catalogue/write/row_writer.hpp"
#include "math/canonical_form.hpp"
#include "math/matrix.hpp"
#include "structure/entry.hpp"
#include "structure/filter/filter.hpp"
#include "support/pipeline.hpp"

namespace shadecat {

class Database;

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
  void add(std::span<const Found> shades);

  std::int64_t count() const;

  // The least ones past `after`, in order: all of them if there are fewer than `room`, and else at
  // least half that many. Each call reads all that were found, and holds no more than `room`.
  std::vector<Found> least_after(const std::optional<Found>& after, std::int64_t room) const;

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
