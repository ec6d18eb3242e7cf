#include "catalogue/tables/builds.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "catalogue/file/database.hpp"

namespace shadecat {
namespace {

std::string describe_unfinished(const Build& build, const Part& part) {
  const std::int64_t percent =
      100 * part.units_done / std::max<std::int64_t>(1, build.steps_of(part.shard));
  // A search still has its rows to write when its units are done.
  return fmt::format("unfinished ({}%)", std::min<std::int64_t>(percent, 99));
}

std::string describe_shards(const Build& build, const Shards& shards) {
  const std::vector<int> finished = shards.finished();
  if (shards.parts.size() == 1 && finished.empty()) {
    const Part& lone = shards.parts[0];
    return fmt::format("shard {}/{}, {}", lone.shard, shards.count,
                       describe_unfinished(build, lone));
  }
  if (finished.size() == 1) return fmt::format("shard {}/{} only", finished[0], shards.count);
  return fmt::format("{} of {} shards, merge unfinished", finished.size(), shards.count);
}

}  // namespace

std::vector<int> Shards::finished() const {
  std::vector<int> numbers;
  for (const Part& part : parts) {
    if (part.is_finished()) numbers.push_back(part.shard);
  }
  return numbers;
}

std::vector<int> Shards::missing() const {
  const std::vector<int> present = finished();
  std::vector<int> numbers;
  for (int shard = 0; shard < count; ++shard) {
    if (!std::binary_search(present.begin(), present.end(), shard)) numbers.push_back(shard);
  }
  return numbers;
}

std::span<const Part> Build::parts() const {
  return is_split() ? std::span(shards()->parts) : std::span(whole(), 1);
}

const Part* Build::part(int shard) const {
  for (const Part& each : parts()) {
    if (each.shard == shard) return &each;
  }
  return nullptr;
}

std::vector<Build> read_builds(Database& database) {
  SQLite::Statement query(database, fmt::format(R"(
      SELECT id, n, scope, {}, unit_count, generator_version, is_forced, role = 'shown',
             shard_count, shard, units_done, shades, shadows, essential, stored_rows,
             running_state, digest, program_version, started_at, finished_at
      FROM builds JOIN build_parts ON build = id
      WHERE role <> 'discarded' ORDER BY n, id, shard)",
                                                database.format_version() == 1 ? "''" : "filters"));
  const auto number = [&](int column) { return query.getColumn(column).getInt64(); };
  const auto small = [&](int column) { return query.getColumn(column).getInt(); };
  const auto text = [&](int column) { return query.getColumn(column).getString(); };
  std::vector<Build> builds;
  while (query.executeStep()) {
    if (builds.empty() || builds.back().id != number(0)) {
      builds.push_back({number(0), small(1), scope_named(text(2)), text(3),
                        UnitPlan{number(4), small(5)}, small(6) != 0, small(7) != 0, Part()});
      if (small(8) > 1) builds.back().work = Shards{small(8), {}};
    }
    Part part{small(9),   number(10), Counts{number(11), number(12), number(13)},
              number(14), text(15),   text(16),
              text(17),   text(18),   text(19)};
    if (auto* shards = std::get_if<Shards>(&builds.back().work)) {
      shards->parts.push_back(std::move(part));
    } else {
      builds.back().work = std::move(part);
    }
  }
  return builds;
}

std::string describe_state(const Build& build) {
  if (build.is_complete()) {
    if (build.is_subset()) return "subset";
    return build.scope == Scope::shades || build.is_gabriel()
               ? "complete"
               : fmt::format("{} only", scope_name(build.scope));
  }
  const std::string kind = build.is_census() ? "census " : build.is_subset() ? "subset, " : "";
  return kind + (build.is_split() ? describe_shards(build, *build.shards())
                                  : describe_unfinished(build, *build.whole()));
}

}  // namespace shadecat
