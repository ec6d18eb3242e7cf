// The way of entries into the tables: any thread spells them out, and one inserts them.
#pragma once

#include <unordered_map>

#include "catalogue/file/statement.hpp"
#include "catalogue/tables/builds.hpp"
#include "catalogue/tables/row_codec.hpp"

namespace shadecat {

// One step's rows, spelt out and ready to insert. Any thread can fill a batch, which leaves
// the one thread that owns the database as little to do as possible.
class RowBatch {
 public:
  struct Span {
    std::uint32_t start = 0;
    std::uint32_t size = 0;
  };

  struct Row {
    std::int64_t ordinal = 0;  // among all shades of the unit
    std::int64_t automorphisms = 0;
    Recognition recognition;
    FilterValues values{};
    std::uint8_t isolated_vertices = 0;
    Span digest_line;
    Span key;
    Span packed_nullspace;
    Span witness;  // empty unless the shade is a shadow
  };

  // All shades of the unit, whether they have a row or not.
  Counts counts;

  void add(const Entry& entry, std::int64_t ordinal);
  // A row that a search has found: it has no position, and only such rows are counted.
  void add_found(const Entry& entry);

  // For the table build_units. This text is part of the format.
  std::string unit_digest(std::int64_t unit) const;

  // One for each row, or none.
  const std::vector<Entry>& candidates() const { return candidates_; }
  const std::vector<Row>& rows() const { return rows_; }
  std::string_view text(Span span) const { return {text_.data() + span.start, span.size}; }

 private:
  std::vector<Row> rows_;
  std::vector<Entry> candidates_;
  std::string text_;
};

constexpr int rows_per_landmark = 256;

// A subset's rows are written in batches of this many, but for the last.
constexpr std::int64_t rows_per_stretch = 2048;

constexpr std::int64_t stretches_for(std::int64_t rows) {
  return (rows + rows_per_stretch - 1) / rows_per_stretch;
}

// What one of the task's rows takes on disk, with its indexes: a formula fitted to sizes 7 to 11.
std::int64_t bytes_per_row(const Task& task);

// Records what is known of a mutation-finite shade whose row is stored.
class FiniteWriter {
 public:
  explicit FiniteWriter(Database& database);

  void add(std::int64_t build, std::string_view key, const Recognition& found) {
    insert_.run(static_cast<std::int64_t>(found.block_sets), found.triangulations, build, key);
  }

 private:
  Query insert_;
};

// Appends the rows of one part of a build, in order of key, with everything that hangs on them:
// Cartan entries, the mutation-finite ones, lifts, tallies, landmarks and the digest. The caller
// holds the transaction.
class RowWriter {
 public:
  // Goes on from the part's checkpoint.
  RowWriter(Database& database, const Build& build, const Part& part);

  // The next unit or, in a subset, the next stretch.
  void append(const RowBatch& batch);

  // Writes what is pending and returns the part as it must be saved in the same transaction.
  const Part& flush(bool is_last);

 private:
  // A column of a nullspace, ten bits an entry. No entry packs to 0, so it tells its length too.
  using Column = std::array<std::uint64_t, 2>;
  using Pair = std::array<Column, 2>;

  struct HashValues {
    std::size_t operator()(const FilterValues& values) const {
      return std::hash<std::string_view>()(
          {reinterpret_cast<const char*>(values.data()), values.size()});
    }
  };

  std::int64_t ordinal_of(const RowBatch& batch, const RowBatch::Row& row) const;
  void insert(const RowBatch& batch, std::span<const RowBatch::Row> rows, Query& statement);
  void insert_unit(const RowBatch& batch);
  void insert_cartan_entries(const Nullspace& basis);

  Build build_;
  Part part_;
  Digest digest_;
  std::vector<Query> insert_rows_;  // the k-th inserts 2^k rows
  Query insert_landmark_;
  Query insert_unit_;
  Query add_tally_;
  Query insert_lift_;
  Query insert_cartan_entry_;
  // Nearly all Cartan entries repeat, so this cache keeps them from the database. It goes by hash;
  // a collision only means that an entry is written again.
  std::vector<Pair> stored_pairs_;
  FiniteWriter finite_writer_;
  std::unordered_map<FilterValues, std::int64_t, HashValues> tallies_;
};

}  // namespace shadecat
