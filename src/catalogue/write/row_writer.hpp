// Appends the rows of one part of a build, in order of key, with everything that hangs on them:
// Cartan entries, the mutation-finite ones, lifts, tallies, landmarks and the digest. The caller
// holds the transaction.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "catalogue/tables/builds.hpp"
#include "catalogue/tables/digest.hpp"
#include "catalogue/write/cartan_writer.hpp"
#include "catalogue/write/change.hpp"
#include "catalogue/write/finite_writer.hpp"
#include "catalogue/write/row_batch.hpp"

namespace shadecat {

constexpr int rows_per_landmark = 256;

// A subset's rows are written in batches of this many, but for the last.
constexpr std::int64_t rows_per_stretch = 2048;

constexpr std::int64_t stretches_for(std::int64_t rows) {
  return (rows + rows_per_stretch - 1) / rows_per_stretch;
}

class RowWriter {
 public:
  // Goes on from the part's checkpoint.
  RowWriter(Database& database, const Build& build, const Part& part);

  // The next unit or, in a subset, the next stretch.
  void append(const RowBatch& batch);

  // Writes what is pending and returns the part as it must be saved in the same transaction.
  const Part& flush(bool is_last);

 private:
  struct HashValues {
    std::size_t operator()(const FilterValues& values) const {
      return std::hash<std::string_view>()(
          {reinterpret_cast<const char*>(values.data()), values.size()});
    }
  };

  std::int64_t ordinal_of(const RowBatch& batch, const RowBatch::Row& row) const;
  void insert(const RowBatch& batch, std::span<const RowBatch::Row> rows, Change& statement);
  void insert_unit(const RowBatch& batch);

  Build build_;
  Part part_;
  Digest digest_;
  std::vector<Change> insert_rows_;  // the k-th inserts 2^k rows
  Change insert_landmark_;
  Change insert_unit_;
  Change add_tally_;
  Change insert_lift_;
  CartanWriter cartan_writer_;
  FiniteWriter finite_writer_;
  std::unordered_map<FilterValues, std::int64_t, HashValues> tallies_;
};

}  // namespace shadecat
