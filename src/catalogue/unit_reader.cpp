#include "catalogue/unit_reader.hpp"

#include <fmt/core.h>
#include <sqlite3.h>

#include "catalogue/digest.hpp"

namespace shadecat {

UnitReader::UnitReader(SQLite::Database& database, const Build& build)
    : select_unit_(database, fmt::format("SELECT shades, shadows, essential, stored_rows, first_key "
                                         "FROM build_units WHERE build = {} AND unit = ?",
                                         build.id)),
      select_rows_(database, fmt::format("SELECT {} FROM shade_rows r WHERE build = {} "
                                         "AND key >= ? ORDER BY key",
                                         row_columns(), build.id)) {}

RowBatch UnitReader::read(std::int64_t unit) {
  const auto require = [&](bool is_there) {
    if (!is_there) throw std::runtime_error(fmt::format("work unit {} is damaged", unit));
  };
  RowBatch batch;
  sqlite3_bind_int64(select_unit_.handle(), 1, unit);
  require(select_unit_.step());
  batch.counts = {select_unit_.number(0), select_unit_.number(1), select_unit_.number(2)};
  sqlite3_bind_value(select_rows_.handle(), 1, sqlite3_column_value(select_unit_.handle(), 4));
  for (std::int64_t left = select_unit_.number(3); left > 0; --left) {
    require(select_rows_.step());
    const Shade shade = read_row(select_rows_.handle());
    batch.add(shade, shade.position.value_or(0));
  }
  sqlite3_reset(select_unit_.handle());
  sqlite3_reset(select_rows_.handle());
  return batch;
}

bool is_intact(SQLite::Database& database, const Build& build, const Part& part) {
  UnitReader reader(database, build);
  Digest digest;
  Counts counts;
  for (std::int64_t step = 0; step < build.steps_of(part.shard); ++step) {
    const RowBatch batch = reader.read(build.unit_at(part.shard, step));
    for (const RowBatch::Row& row : batch.rows()) {
      digest.add_row(row.ordinal, batch.text(row.digest_line));
    }
    digest.add_unit(batch.counts.shades);
    counts += batch.counts;
  }
  return digest.hex() == part.digest && counts == part.counts;
}

}  // namespace shadecat
