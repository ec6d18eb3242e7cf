#include "catalogue/tables/builds.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "catalogue/file/database.hpp"
#include "structure/filter/implication.hpp"

namespace shadecat {
namespace {

std::string describe_unfinished(const Build& build, const Part& part) {
  const std::int64_t percent =
      100 * part.units_done / std::max<std::int64_t>(1, build.steps_of(part.shard));
  // A search still has its rows to write when its units are done.
  return fmt::format("unfinished ({}%)", std::min<std::int64_t>(percent, 99));
}

std::string describe_shards(const Build& build) {
  const auto finished = std::ranges::count_if(build.parts, &Part::is_finished);
  if (build.parts.size() == 1 && finished == 0) {
    const Part& lone = build.parts[0];
    return fmt::format("shard {}/{}, {}", lone.shard, build.shard_count,
                       describe_unfinished(build, lone));
  }
  if (finished != 1)
    return fmt::format("{} of {} shards, merge unfinished", finished, build.shard_count);
  return fmt::format("shard {}/{} only",
                     std::ranges::find_if(build.parts, &Part::is_finished)->shard,
                     build.shard_count);
}

}  // namespace

std::vector<int> Build::missing() const {
  std::vector<int> numbers;
  for (int shard = 0; shard < shard_count; ++shard) {
    if (part(shard) == nullptr || !part(shard)->is_finished()) numbers.push_back(shard);
  }
  return numbers;
}

std::int64_t Build::rows() const {
  std::int64_t total = 0;
  for (const Part& each : parts) total += each.rows;
  return total;
}

std::optional<Counts> Build::size_totals() const {
  return is_complete() && !is_searched() ? std::optional(result()->counts) : std::nullopt;
}

const Part* Build::part(int shard) const {
  const auto found = std::ranges::lower_bound(parts, shard, {}, &Part::shard);
  return found != parts.end() && found->shard == shard ? &*found : nullptr;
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
                        UnitPlan{number(4), small(5)}, small(6) != 0, small(7) != 0,
                        std::max(small(8), 1)});
    }
    builds.back().parts.push_back({small(9), number(10), Counts{number(11), number(12), number(13)},
                                   number(14), text(15), text(16), text(17), text(18), text(19)});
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
  return kind +
         (build.is_split() ? describe_shards(build) : describe_unfinished(build, build.parts[0]));
}

Filter stored_filter(Scope scope, const std::string& filters) {
  if (scope == Scope::subset) return parse_filter_options(filters);
  Filter filter;
  filter.gabriel = scope == Scope::gabriel;
  if (scope == Scope::essential) filter.set_flag(essential_flag, true);
  if (scope == Scope::shadows) filter.set_flag(shadow_flag, true);
  return filter;
}

bool includes(const Task& wide, const Task& narrow) {
  if (wide.n != narrow.n || !are_rivals(wide.scope, narrow.scope)) return false;
  if (narrow.scope != Scope::subset) return wide.scope >= narrow.scope;
  return wide.filters == narrow.filters || implies(stored_filter(narrow.scope, narrow.filters),
                                                   stored_filter(wide.scope, wide.filters), wide.n);
}

bool needs_force(const Build& stored, const Task& wanted) {
  if (stored.n != wanted.n || !are_rivals(stored.scope, wanted.scope)) return false;
  // Each subset is cut into units in its own way, so a shard of one is in no shard of another.
  if (stored.is_split() && !wanted.shard.is_whole()) return stored.filters != wanted.filters;
  return !includes(wanted, stored.goal()) && !includes(stored.goal(), wanted);
}

}  // namespace shadecat
