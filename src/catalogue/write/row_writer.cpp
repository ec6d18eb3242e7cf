#include "catalogue/write/row_writer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <string>

#include "catalogue/tables/lift_codec.hpp"

namespace shadecat {
namespace {

// A statement with many rows keeps its place in the table between them.
constexpr int log_rows_per_statement = 7;
constexpr int tallied_columns = std::tuple_size_v<FilterValues>;

std::string placeholders(int count) {
  return fmt::format("{}", fmt::join(std::vector<char>(count, '?'), ","));
}

}  // namespace

RowWriter::RowWriter(Database& database, const Build& build, const Part& part)
    : build_(build),
      part_(part),
      digest_(part.running_state),
      insert_landmark_(database, "INSERT INTO landmarks VALUES (?, ?, ?)"),
      insert_unit_(database, "INSERT INTO build_units VALUES (?, ?, ?, ?, ?, ?, ?, ?)"),
      add_tally_(database,
                 fmt::format("INSERT INTO tallies (build, {}, stored_rows) VALUES ({}, {}) "
                             "ON CONFLICT DO UPDATE "
                             "SET stored_rows = stored_rows + excluded.stored_rows",
                             filter_columns(), build.id, placeholders(tallied_columns + 1))),
      insert_lift_(database, "INSERT INTO gabriel_rows VALUES (?, ?, ?, nullif(?, ''), ?, ?, ?)"),
      cartan_writer_(database),
      finite_writer_(database) {
  const std::string row = fmt::format("({},{})", build.id, placeholders(tallied_columns + 6));
  for (int k = 0; k <= log_rows_per_statement; ++k) {
    // OR FAIL spares a statement journal; any failure rolls the whole transaction back anyway.
    insert_rows_.emplace_back(
        database, fmt::format("INSERT OR FAIL INTO shade_rows (build, {}) VALUES {}", row_columns(),
                              fmt::join(std::vector<std::string>(1 << k, row), ",")));
  }
}

// While the batch is not yet counted in the part.
std::int64_t RowWriter::ordinal_of(const RowBatch& batch, const RowBatch::Row& row) const {
  if (!build_.is_searched()) return (build_.is_split() ? 0 : part_.counts.shades) + row.ordinal;
  return 1 + (build_.is_split() ? part_.shard : part_.rows + (&row - batch.rows().data()));
}

void RowWriter::append(const RowBatch& batch) {
  std::span<const RowBatch::Row> rest = batch.rows();
  for (int k = log_rows_per_statement; k >= 0; --k) {
    for (const std::size_t count = 1U << k; rest.size() >= count; rest = rest.subspan(count)) {
      insert(batch, rest.first(count), insert_rows_[k]);
    }
  }
  std::int64_t rows = part_.rows;
  for (const RowBatch::Row& row : batch.rows()) {
    if (build_.is_searched()) {
      digest_.add_row(batch.text(row.digest_line));
    } else {
      digest_.add_row(ordinal_of(batch, row), batch.text(row.digest_line));
    }
    ++tallies_[row.values];
    if (row.witness.size > 0) {
      cartan_writer_.add(unpack_nullspace(batch.text(row.packed_nullspace), build_.n));
    }
    if (row.recognition.is_mutation_finite) {
      finite_writer_.add(build_.id, batch.text(row.key), row.recognition);
    }
    if (rows++ % rows_per_landmark == 0 && !build_.is_split()) {
      insert_landmark_.run(build_.id, ordinal_of(batch, row), batch.text(row.key));
    }
  }
  for (const Entry& entry : batch.candidates()) {
    const auto& [quiver, growth, pieces] = entry.candidate.value();
    insert_lift_.run(build_.id, entry.key(), arrow_matrix_json(quiver),
                     pieces ? pieces_json(*pieces) : "", int{pieces.has_value()}, loops(quiver),
                     two_cycles(quiver));
  }
  part_.rows = rows;
  part_.counts += batch.counts;
  if (build_.is_searched()) return;
  if (build_.is_split()) insert_unit(batch);
  ++part_.units_done;
}

void RowWriter::insert(const RowBatch& batch, std::span<const RowBatch::Row> rows,
                       Change& statement) {
  for (const RowBatch::Row& row : rows) {
    statement.bind(batch.text(row.key));
    statement.bind(ordinal_of(batch, row));
    for (const int value : row.values) statement.bind(value);
    statement.bind(row.isolated_vertices);
    statement.bind(row.automorphisms);
    statement.bind(batch.text(row.packed_nullspace));
    if (row.witness.size > 0) {
      statement.bind(batch.text(row.witness));
    } else {
      statement.bind(nullptr);
    }
  }
  statement.run();
}

void RowWriter::insert_unit(const RowBatch& batch) {
  digest_.add_unit(batch.counts.shades);
  const auto& rows = batch.rows();
  const std::int64_t unit = build_.shard(part_.shard).unit_at(part_.units_done);
  insert_unit_.run(build_.id, unit, batch.counts.shades, batch.counts.shadows,
                   batch.counts.essential, std::ssize(rows),
                   batch.text(rows.empty() ? RowBatch::Span() : rows[0].key),
                   batch.unit_digest(unit));
}

const Part& RowWriter::flush(bool is_last) {
  for (const auto& [values, count] : tallies_) {
    for (const int value : values) add_tally_.bind(value);
    add_tally_.run(count);
  }
  tallies_.clear();
  part_.running_state = digest_.state();
  if (is_last) {
    part_.digest = digest_.hex();
    // A subset that is copied has searched no unit, and may not claim any until all rows are there.
    part_.units_done = build_.steps_of(part_.shard);
  }
  return part_;
}

}  // namespace shadecat
