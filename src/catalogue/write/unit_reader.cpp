#include "catalogue/write/unit_reader.hpp"

#include <fmt/format.h>
#include <sqlite3.h>

#include <algorithm>
#include <stdexcept>

#include "catalogue/file/database.hpp"
#include "catalogue/tables/digest.hpp"
#include "structure/recognition.hpp"

namespace shadecat {
namespace {

std::string select_start(Database& database, const Build& build) {
  if (build.is_split()) {
    return fmt::format(
        "SELECT first_key, shades, shadows, essential, stored_rows, {} "
        "FROM build_units WHERE build = {} AND unit = ?",
        database.format_version() > 2 ? "digest" : "''", build.id);
  }
  return fmt::format(
      "SELECT coalesce((SELECT key FROM landmarks WHERE build = {} "
      "AND ordinal <= ? ORDER BY ordinal DESC LIMIT 1), '')",
      build.id);
}

void require(bool is_sound, std::int64_t unit) {
  if (!is_sound) throw std::runtime_error(fmt::format("work unit {} is damaged", unit));
}

}  // namespace

UnitReader::UnitReader(Database& database, const Build& build)
    : build_(build),
      select_start_(database, select_start(database, build)),
      select_rows_(database, fmt::format("SELECT {} FROM shade_rows r WHERE build = {} "
                                         "AND key >= ? ORDER BY key",
                                         row_columns(digested_format), build.id)) {}

RowBatch UnitReader::read(std::int64_t unit) {
  const std::lock_guard lock(mutex_);
  if (const Part* whole = build_.whole()) return read_stretch(unit, whole->counts);
  RowBatch batch;
  batch.counts = visit_recorded(unit, [&](Entry& shade) {
    shade.recognition = recognise(shade.matrix);
    batch.add(shade, shade.position.value_or(0));
  });
  require(digest_.empty() || digest_ == batch.unit_digest(unit), unit);
  return batch;
}

void UnitReader::seek(std::int64_t unit, std::int64_t start) {
  sqlite3_bind_int64(select_start_.handle(), 1, start);
  require(select_start_.step(), unit);
  sqlite3_bind_value(select_rows_.handle(), 1, sqlite3_column_value(select_start_.handle(), 0));
}

void UnitReader::let_go() {
  sqlite3_reset(select_start_.handle());
  sqlite3_reset(select_rows_.handle());
}

Counts UnitReader::visit_recorded(std::int64_t unit, const std::function<void(Entry&)>& visit) {
  seek(unit, unit);
  const Counts counts{select_start_.number(1), select_start_.number(2), select_start_.number(3)};
  digest_ = select_start_.text(5);
  for (std::int64_t left = select_start_.number(4); left > 0; --left) {
    require(select_rows_.step(), unit);
    Entry shade = read_row(select_rows_);
    visit(shade);
  }
  let_go();
  return counts;
}

RowBatch UnitReader::read_stretch(std::int64_t unit, const Counts& total) {
  const std::int64_t before = unit * shades_per_stretch;
  seek(unit, before);
  RowBatch batch;
  batch.counts.shades = std::min(shades_per_stretch, total.shades - before);
  while (select_rows_.step()) {
    Entry shade = read_row(select_rows_);
    const std::int64_t ordinal = shade.position.value_or(0) - before;
    if (ordinal > batch.counts.shades) break;
    if (ordinal < 1) continue;
    shade.recognition = recognise(shade.matrix);
    batch.add(shade, ordinal);
    batch.counts += {0, shade.traits.is_shadow, shade.traits.is_essential};
  }
  let_go();
  // Shadows that have no row are known only in total.
  if (unit == 0 && build_.scope == Scope::essential) {
    batch.counts.shadows += total.shadows - total.essential;
  }
  return batch;
}

bool has_unit_digests(Database& database, const Build& build) {
  if (!build.is_split() || build.is_searched() || database.format_version() < 3) return false;
  return !Query(database,
                fmt::format("SELECT 1 FROM build_units WHERE build = {} AND digest = ''", build.id))
              .step();
}

}  // namespace shadecat
