#include "catalogue/write/row_writer.hpp"

#include <algorithm>
#include <limits>
#include <stdexcept>

#include "math/generic_forms.hpp"
#include "structure/filter/implication.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

// A statement with many rows keeps its place in the table between them.
constexpr int log_rows_per_statement = 7;
constexpr int tallied_columns = std::tuple_size_v<FilterValues>;

constexpr int cache_bits = 18;
constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15;
constexpr int entry_bits = 10;
constexpr int entry_offset = 1 << (entry_bits - 1);
static_assert(max_packed_entry < entry_offset && (max_catalogue_size + 1) / 2 * entry_bits <= 64);

std::string placeholders(int count) { return joined(std::vector<char>(count, '?')); }

}  // namespace

void RowBatch::add(const Entry& entry, std::int64_t ordinal) {
  if (text_.size() > std::numeric_limits<std::int32_t>::max()) {
    throw std::overflow_error("a work unit exceeds 2 GiB");
  }
  auto start = static_cast<std::uint32_t>(text_.size());
  const auto appended = [&] {
    const Span span{start, static_cast<std::uint32_t>(text_.size()) - start};
    start += span.size;
    return span;
  };
  Row& row = rows_.emplace_back();
  row.ordinal = ordinal;
  row.automorphisms = entry.automorphisms;
  row.recognition = entry.recognition;
  row.values = filter_values(entry);
  row.isolated_vertices = entry.traits.isolated_vertices;
  append_digest_line(text_, entry);
  row.digest_line = appended();
  // The key is the line's first field, and a candidate's whole line.
  const std::string_view line = text(row.digest_line);
  row.key = entry.candidate ? Span{row.digest_line.start, row.digest_line.size - 1}
                            : Span{row.digest_line.start + 1,
                                   static_cast<std::uint32_t>(line.find('|', 1) - 1)};
  append_packed_nullspace(text_, entry.nullspace);
  row.packed_nullspace = appended();
  if (entry.candidate) {
    candidates_.push_back(entry);
    text_ += growth_json(*entry.candidate);
  } else if (entry.witness) {
    append_json_integers(text_, *entry.witness, entry.matrix.size());
  }
  row.witness = appended();
}

void RowBatch::add_found(const Entry& entry) {
  add(entry, 0);
  counts += {1, entry.traits.is_shadow, entry.traits.is_essential};
}

std::string RowBatch::unit_digest(std::int64_t unit) const {
  Digest digest;
  for (const Row& row : rows_) digest.add_row(row.ordinal, text(row.digest_line));
  digest.add(fmt::format("{} {} {} {}", unit, counts.shades, counts.shadows, counts.essential));
  return digest.hex().substr(0, 32);
}

std::int64_t bytes_per_row(const Task& task) {
  if (task.scope == Scope::counts) return 0;
  const int n = task.n;
  const int key = 3 + n * (n - 1) / 2;
  const int nullspace = n % 2 == 1 ? n : 2 * n;
  const int row = key + nullspace + 42;
  // A shadow has a witness, and its key in up to two indexes.
  const int shadow = 2 * n + 2 * (key + 20);
  // A candidate's key is twice as long, and its arrows and pieces are spelt out.
  if (task.scope == Scope::gabriel) return 2 * (row + shadow) + 2 * key + 2 * n * n + 40 * n;
  if (task.scope == Scope::shades) return row + 8;
  const bool has_only_shadows =
      implies(stored_filter(task.scope, task.filters), stored_filter(Scope::shadows, ""), n);
  return row + (has_only_shadows ? shadow : shadow / 3);
}

FiniteWriter::FiniteWriter(Database& database)
    : insert_(database,
              fmt::format(
                  "INSERT OR FAIL INTO finite_rows (build, key, {0}, is_mutation_finite, "
                  "is_block_decomposable, triangulations, block_sets) SELECT build, key, {0}, 1, "
                  "?1 <> 0, ?2, ?1 FROM shade_rows WHERE build = ?3 AND key = ?4",
                  filter_columns())) {}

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
      insert_cartan_entry_(database,
                           "INSERT INTO cartan_entries VALUES (?, ?) ON CONFLICT DO UPDATE "
                           "SET entry = excluded.entry WHERE entry <> excluded.entry"),
      finite_writer_(database) {
  const std::string row = fmt::format("({},{})", build.id, placeholders(tallied_columns + 6));
  for (int k = 0; k <= log_rows_per_statement; ++k) {
    // OR FAIL spares a statement journal; any failure rolls the whole transaction back anyway.
    insert_rows_.emplace_back(
        database, fmt::format("INSERT OR FAIL INTO shade_rows (build, {}) VALUES {}", row_columns(),
                              joined(std::vector(1 << k, row))));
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
      digest_.add(batch.text(row.digest_line));
    } else {
      digest_.add_row(ordinal_of(batch, row), batch.text(row.digest_line));
    }
    ++tallies_[row.values];
    if (row.witness.size > 0) {
      insert_cartan_entries(unpack_nullspace(batch.text(row.packed_nullspace), build_.n));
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
                       Query& statement) {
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

void RowWriter::insert_cartan_entries(const Nullspace& basis) {
  stored_pairs_.resize(1 << cache_bits);
  std::array<Column, max_catalogue_size> columns{};
  std::array<std::uint64_t, max_catalogue_size> hashes{};
  for (int j = 0; j < basis.n; ++j) {
    for (int k = 0; k < basis.nullity; ++k) {
      std::uint64_t& word = columns[j][k % 2];
      word = word << entry_bits | static_cast<std::uint64_t>(basis.rows[k][j] + entry_offset);
    }
    hashes[j] = (columns[j][0] * golden_ratio ^ columns[j][1]) * golden_ratio;
  }
  for (int i = 0; i < basis.n; ++i) {
    // An equal column further left has had all these pairs.
    if (std::count(columns.begin(), columns.begin() + i, columns[i]) > 0) continue;
    for (int j = i; j < basis.n; ++j) {
      const Pair pair{columns[i], columns[j]};
      Pair& slot =
          stored_pairs_[((hashes[i] >> 1) ^ hashes[j]) * golden_ratio >> (64 - cache_bits)];
      if (slot == pair) continue;
      slot = pair;
      insert_cartan_entry_.run(packed_column_pair(basis, i, j), cartan_entry(basis, i, j));
    }
  }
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
