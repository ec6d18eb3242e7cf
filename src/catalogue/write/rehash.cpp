#include "catalogue/write/rehash.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <string>

#include "catalogue/tables/digest.hpp"
#include "catalogue/write/key_order.hpp"
#include "catalogue/write/unit_reader.hpp"
#include "support/errors.hpp"
#include "support/progress.hpp"
#include "support/stop_signal.hpp"

namespace shadecat {
namespace {

constexpr std::int64_t rows_per_look = 1 << 14;

struct Reading {
  Digest digest;
  Counts rows;   // of the rows alone
  Counts units;  // as the units of a shard with labels record them
};

using Readings = std::map<std::int64_t, Reading>;  // by shard

class Rehasher {
 public:
  Rehasher(const Build& build, bool shows_progress) : build_(build) {
    if (shows_progress) progress_.emplace(fmt::format("read size {}", build.n), "rows", 0, 0);
    for (const Part& part : build.parts()) expected_ += part.rows;
  }

  void add(Reading& reading, const Entry& row) {
    line_.clear();
    append_digest_line(line_, row);
    if (build_.is_searched()) {
      reading.digest.add_row(line_);
    } else {
      reading.digest.add_row(row.position.value_or(0), line_);
    }
    reading.rows += {1, row.traits.is_shadow, row.traits.is_essential};
    if (++seen_ % rows_per_look != 0) return;
    if (stop_requested()) throw Interrupted("stopped while reading the stored rows");
    if (progress_)
      progress_->update(static_cast<double>(seen_) / std::max(seen_, expected_), seen_);
  }

 private:
  const Build& build_;
  std::optional<Progress> progress_;
  std::int64_t expected_ = 0;
  std::int64_t seen_ = 0;
  std::string line_;
};

Readings read_parts(Database& database, const Build& build, bool shows_progress) {
  Readings readings;
  Rehasher hasher(build, shows_progress);
  if (build.is_split() && !build.is_searched()) {
    UnitReader reader(database, build);
    for (const Part& part : build.parts()) {
      Reading& reading = readings[part.shard];
      for (std::int64_t step = 0; step < part.units_done; ++step) {
        const Counts unit = reader.visit_recorded(build.shard(part.shard).unit_at(step),
                                                  [&](Entry& row) { hasher.add(reading, row); });
        reading.digest.add_unit(unit.shades);
        reading.units += unit;
      }
    }
    return readings;
  }
  KeyOrder rows(database, build.id);
  const auto add = [&](Entry& row) {
    hasher.add(readings[build.is_split() ? row.position.value_or(0) - 1 : 0], row);
  };
  while (rows.visit_entries(rows_per_look, add) > 0) continue;
  return readings;
}

bool has_counts(const Build& build, const Part& part, const Reading& reading) {
  if (build.is_split() && !build.is_searched() && reading.units != part.counts) return false;
  const Counts stored = stored_counts(part.counts, build.scope);
  return reading.rows == stored && part.rows == stored.shades;
}

bool agrees(const Build& build, const Part& part, const Reading& reading) {
  if (!has_counts(build, part, reading)) return false;
  const std::string digest = reading.digest.hex();
  if (!part.is_finished()) return digest == Digest(part.running_state).hex();
  return digest == part.digest && part.units_done == build.steps_of(part.shard);
}

}  // namespace

Counts stored_counts(Counts recorded, Scope scope) {
  if (scope == Scope::essential) recorded.shadows = recorded.essential;
  if (scope == Scope::essential || scope == Scope::shadows) recorded.shades = recorded.shadows;
  return recorded;
}

bool is_intact(Database& database, const Build& build, bool shows_progress) {
  Readings readings = read_parts(database, build, shows_progress);
  for (const Part& part : build.parts()) {
    if (!agrees(build, part, readings[part.shard])) return false;
  }
  return readings.size() == build.parts().size();
}

}  // namespace shadecat
