#include "catalogue/write/row_source.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <future>
#include <map>

#include "catalogue/file/database.hpp"
#include "catalogue/file/opening.hpp"
#include "catalogue/file/reading.hpp"
#include "catalogue/write/key_order.hpp"
#include "catalogue/write/rehash.hpp"
#include "catalogue/write/row_writer.hpp"
#include "catalogue/write/unit_reader.hpp"
#include "structure/recognition.hpp"
#include "support/errors.hpp"

namespace shadecat {
namespace {

template <typename Read>
auto naming_damage(const Source& source, int shard, const Read& read) {
  try {
    return read();
  } catch (const Interrupted&) {
    throw;
  } catch (const std::runtime_error& error) {
    const std::string remedy = describe(source.build.task_of(shard)) + " --force";
    throw InputError(fmt::format("{} is damaged: {}; run '{}'", source.file.string(), error.what(),
                                 shadecatd_command(source.file, remedy)));
  }
}

// Keeps the next few rows of each source in one map, from which it takes the least.
class Interleaving {
 public:
  Interleaving(const std::vector<Source>& sources, std::int64_t first, const std::string& after)
      : rows_ahead_(16 + rows_per_stretch / std::ssize(sources)), next_step_(first) {
    for (const Source& source : sources) {
      read_ahead(orders_.emplace_back(*source.database, source.build, source.parts, after));
    }
  }

  // Threads may come out of turn. An error, too, belongs to its step.
  RowBatch at(std::int64_t step) {
    const std::lock_guard lock(mutex_);
    for (; next_step_ <= step; ++next_step_) {
      early_.emplace(next_step_, std::async(std::launch::deferred, [this] { return next(); }))
          .first->second.wait();
    }
    return early_.extract(step).mapped().get();
  }

 private:
  struct Waiting {
    Entry entry;
    KeyOrder* last_of = nullptr;
  };

  RowBatch next() {
    RowBatch batch;
    while (!ahead_.empty() && std::ssize(batch.rows()) < rows_per_stretch) {
      auto least = ahead_.extract(ahead_.begin());
      auto& [entry, last_of] = least.mapped();
      if (entry.candidate) {
        entry = entry_of(entry.candidate->quiver);
      } else {
        entry.recognition = recognise(entry.matrix);
      }
      batch.add_found(entry);
      if (last_of != nullptr) read_ahead(*last_of);
    }
    return batch;
  }

  void read_ahead(KeyOrder& order) {
    Waiting* last = nullptr;
    order.visit_entries(rows_ahead_, [&](const Entry& entry) {
      last = &ahead_.emplace(entry.key(), Waiting{entry})->second;
    });
    if (last != nullptr) last->last_of = &order;
  }

  std::int64_t rows_ahead_;
  std::mutex mutex_;
  std::int64_t next_step_;
  std::map<std::int64_t, std::future<RowBatch>> early_;
  std::deque<KeyOrder> orders_;
  std::multimap<std::string, Waiting> ahead_;
};

}  // namespace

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
  return {(build.whole()->counts.shades - 1) / shades_per_stretch + 1, 0};
}

RowSource read_units(const std::vector<Source>& sources, Shard shard) {
  std::vector<RowSource> by_shard(sources.front().build.shard(0).count);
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
