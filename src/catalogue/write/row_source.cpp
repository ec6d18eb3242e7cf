#include "catalogue/write/row_source.hpp"

#include <deque>
#include <future>
#include <map>

#include "catalogue/file/database.hpp"
#include "catalogue/file/opening.hpp"
#include "math/certificate.hpp"
#include "structure/recognition.hpp"
#include "support/errors.hpp"
#include "support/progress.hpp"
#include "support/stop_signal.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

constexpr std::int64_t rows_per_look = 1 << 14;
// A whole build does not remember its units, so it is cut anew into these.
constexpr std::int64_t shades_per_stretch = 1 << 16;

// No digest covers it, as it is not unique.
void require_witness(const Entry& row) {
  if (row.witness ? is_witness(row.matrix, *row.witness) : !row.traits.is_shadow) return;
  throw Error("the witness of {} is wrong", row.key());
}

// The rest of what no digest covers is worked out anew, which also serves older formats.
const Entry& completed(Entry& row) {
  if (row.candidate) return row = entry_of(row.candidate->quiver);
  row.recognition = recognise(row.matrix);
  return row;
}

// Goes through rows in order of key, a stretch at a time. Between stretches it holds no lock, so
// the same connection may commit and others may write.
struct KeyOrder {
  Database& database;
  std::string condition;
  std::string after = {};

  // Visits up to `most` further rows as read_row() gives them. False if there were none.
  bool advance(std::int64_t most, const std::function<void(Entry&)>& visit) {
    Query query(database, "SELECT {} FROM shade_rows r WHERE {} AND key > ? ORDER BY key LIMIT {}",
                row_columns(digested_format), condition, most);
    query.restart(after);
    bool has_rows = false;
    for (; query.step(); has_rows = true) {
      after = query.text(0);
      Entry row = read_row(query);
      visit(row);
    }
    return has_rows;
  }
};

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

// Reads a build with labels, which is split or complete, unit by unit.
class UnitReader {
 public:
  UnitReader(Database& database, const Build& build)
      : build_(build),
        start_(database, select_start(database, build)),
        rows_(database, "SELECT {} FROM shade_rows r WHERE build = {} AND key >= ? ORDER BY key",
              row_columns(digested_format), build.id) {}

  // For any thread. Throws std::runtime_error if the unit is not there in full, or does not have
  // the digest that it records.
  RowBatch read(std::int64_t unit) {
    const std::lock_guard lock(mutex_);
    if (const Part* whole = build_.result()) return read_stretch(unit, whole->counts);
    RowBatch batch;
    batch.counts = visit_recorded(unit, [&](Entry& row) {
      require_witness(row);
      batch.add(completed(row), row.position.value_or(0));
    });
    require(digest_.empty() || digest_ == batch.unit_digest(unit), unit);
    return batch;
  }

  // For a split build: the unit's shades as read_row() gives them, and its recorded counts.
  Counts visit_recorded(std::int64_t unit, const std::function<void(Entry&)>& visit) {
    seek(unit, unit);
    const Counts counts{start_.number(1), start_.number(2), start_.number(3)};
    digest_ = start_.text(5);
    for (std::int64_t left = start_.number(4); left > 0; --left) {
      require(rows_.step(), unit);
      Entry row = read_row(rows_);
      visit(row);
    }
    let_go();
    return counts;
  }

 private:
  static void require(bool is_sound, std::int64_t unit) {
    if (!is_sound) throw Error("work unit {} is damaged", unit);
  }

  void let_go() {
    start_.reset();
    rows_.reset();
  }

  void seek(std::int64_t unit, std::int64_t start) {
    let_go();  // after an error in another unit
    start_.bind(start);
    require(start_.step(), unit);
    rows_.restart(start_.text(0));
  }

  RowBatch read_stretch(std::int64_t unit, const Counts& total) {
    const std::int64_t before = unit * shades_per_stretch;
    seek(unit, before);
    RowBatch batch;
    batch.counts.shades = std::min(shades_per_stretch, total.shades - before);
    while (rows_.step()) {
      Entry row = read_row(rows_);
      const std::int64_t ordinal = row.position.value_or(0) - before;
      if (ordinal > batch.counts.shades) break;
      if (ordinal < 1) continue;
      batch.add(completed(row), ordinal);
      batch.counts += {0, row.traits.is_shadow, row.traits.is_essential};
    }
    let_go();
    // Shadows that have no row are known only in total.
    if (unit == 0 && build_.scope == Scope::essential) {
      batch.counts.shadows += total.shadows - total.essential;
    }
    return batch;
  }

  const Build& build_;
  Query start_;
  Query rows_;
  std::string digest_;  // of the last unit visited
  std::mutex mutex_;
};

// Whether UnitReader::read() checks every unit of the build.
bool has_unit_digests(Database& database, const Build& build) {
  return build.is_split() && !build.is_searched() && database.format_version() > 2 &&
         !Query(database, "SELECT 1 FROM build_units WHERE build = {} AND digest = ''", build.id)
              .step();
}

template <typename Read>
auto naming_damage(const Source& source, int shard, const Read& read) {
  try {
    return read();
  } catch (const Interrupted&) {
    throw;
  } catch (const std::runtime_error& error) {
    const std::string again = describe(source.build.task_of(shard)) + " --force";
    // One shard among several that a merge has gathered cannot be computed again in place.
    const std::string remedy = source.build.parts.size() > 1
                                   ? "merge the shards that it was made from into a new file"
                                   : fmt::format("run '{}'", shadecatd_command(source.file, again));
    throw InputError("{} is damaged: {}; {}", source.file.string(), error.what(), remedy);
  }
}

// Keeps the next few rows of each source in one map, from which it takes the least.
class Interleaving {
 public:
  Interleaving(const std::vector<Source>& sources, std::int64_t first, const std::string& after)
      : rows_ahead_(16 + rows_per_stretch / std::ssize(sources)), next_step_(first) {
    for (const Source& source : sources) {
      std::string condition = fmt::format("build = {}", source.build.id);
      if (source.build.is_split()) {
        condition += " AND ordinal - 1 IN (" + joined(mapped(source.parts, &Part::shard)) + ')';
      }
      read_ahead(orders_.emplace_back(KeyOrder{*source.database, condition, after}));
    }
  }

  // Threads may come out of turn. An error, too, belongs to its step.
  RowBatch at(std::int64_t step) {
    std::unique_lock lock(mutex_);
    for (; next_step_ <= step; ++next_step_) {
      early_[next_step_] = std::async(std::launch::deferred, [this] { return next(); });
      early_[next_step_].wait();
    }
    std::vector<Entry> rows = early_.extract(step).mapped().get();
    lock.unlock();
    RowBatch batch;
    for (Entry& row : rows) batch.add_found(completed(row));
    return batch;
  }

 private:
  struct Waiting {
    Entry entry;
    KeyOrder* last_of = nullptr;
  };

  std::vector<Entry> next() {
    std::vector<Entry> rows;
    rows.reserve(rows_per_stretch);
    while (!ahead_.empty() && std::ssize(rows) < rows_per_stretch) {
      auto least = ahead_.extract(ahead_.begin());
      rows.push_back(std::move(least.mapped().entry));
      if (KeyOrder* order = least.mapped().last_of) read_ahead(*order);
    }
    return rows;
  }

  void read_ahead(KeyOrder& order) {
    Waiting* last = nullptr;
    order.advance(rows_ahead_, [&](const Entry& entry) {
      last = &ahead_.emplace(entry.key(), Waiting{entry})->second;
    });
    if (last != nullptr) last->last_of = &order;
  }

  std::int64_t rows_ahead_;
  std::mutex mutex_;
  std::int64_t next_step_;
  std::map<std::int64_t, std::future<std::vector<Entry>>> early_;
  std::deque<KeyOrder> orders_;
  std::multimap<std::string, Waiting> ahead_;
};

struct Reading {
  Digest digest;
  Counts rows;   // of the rows alone
  Counts units;  // as the units of a shard with labels record them
};

bool agrees(const Build& build, const Part& part, const Reading& reading) {
  if (build.is_split() && !build.is_searched() && reading.units != part.counts) return false;
  const Counts stored = stored_counts(part.counts, build.scope);
  if (reading.rows != stored || part.rows != stored.shades) return false;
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
  std::map<std::int64_t, Reading> readings;  // by shard
  Progress progress(fmt::format("read size {}", build.n), "rows");
  std::int64_t seen = 0;
  std::string line;
  const auto add = [&](Reading& reading, const Entry& row) {
    require_witness(row);
    line.clear();
    if (!build.is_searched()) append_integer(line, row.position.value_or(0));
    append_digest_line(line, row);
    reading.digest.add(line);
    reading.rows += {1, row.traits.is_shadow, row.traits.is_essential};
    if (++seen % rows_per_look != 0) return;
    if (stop_requested()) throw Interrupted("stopped while reading the stored rows");
    if (shows_progress) progress.count(seen, build.rows());
  };
  if (build.is_split() && !build.is_searched()) {
    UnitReader reader(database, build);
    for (const Part& part : build.parts) {
      Reading& reading = readings[part.shard];
      for (std::int64_t step = 0; step < part.units_done; ++step) {
        const Counts unit = reader.visit_recorded(build.shard(part.shard).unit_at(step),
                                                  [&](Entry& row) { add(reading, row); });
        reading.digest.add_unit(unit.shades);
        reading.units += unit;
      }
    }
  } else {
    KeyOrder rows{database, fmt::format("build = {}", build.id)};
    const auto add_to_its_part = [&](Entry& row) {
      add(readings[build.is_split() ? row.position.value_or(0) - 1 : 0], row);
    };
    while (rows.advance(rows_per_look, add_to_its_part)) continue;
  }
  for (const Part& part : build.parts) {
    if (!agrees(build, part, readings[part.shard])) return false;
  }
  return readings.size() == build.parts.size();
}

void Source::open_and_check(bool shows_progress) {
  if (!database) database = open_source(file);
  naming_damage(*this, parts.front().shard, [&] {
    const auto ends_well = [](const Part& p) { return Digest(p.running_state).hex() == p.digest; };
    if (has_unit_digests(*database, build) ? std::ranges::all_of(parts, ends_well)
                                           : is_intact(*database, build, shows_progress)) {
      return;
    }
    throw std::runtime_error("its rows do not have their digest");
  });
}

std::shared_ptr<Database> open_source(const std::filesystem::path& file) {
  std::shared_ptr<Database> database = open_for_reading(file);
  database->exec("PRAGMA cache_size = 12");
  return database;
}

UnitPlan plan_of_copy(const Build& build) {
  if (build.is_split() || build.is_searched()) return build.plan;
  return {(build.parts[0].counts.shades - 1) / shades_per_stretch + 1, 0};
}

RowSource read_units(const std::vector<Source>& sources, Shard shard) {
  std::vector<RowSource> by_shard(sources.front().build.shard_count);
  for (const Source& source : sources) {
    const auto reader = std::make_shared<UnitReader>(*source.database, source.build);
    for (const Part& part : source.parts) {
      by_shard.at(part.shard) = [reader, &source, &part](std::int64_t unit) {
        return naming_damage(source, part.shard, [&] { return reader->read(unit); });
      };
    }
  }
  return [by_shard, shard](std::int64_t step) {
    const std::int64_t unit = shard.unit_at(step);
    return by_shard[unit % by_shard.size()](unit);
  };
}

RowSource read_stretches(const std::vector<Source>& sources, std::int64_t first,
                         const std::string& after) {
  return std::bind_front(&Interleaving::at, std::make_shared<Interleaving>(sources, first, after));
}

}  // namespace shadecat
