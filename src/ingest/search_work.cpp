// Subsets and candidates are made in two stages. A search finds them in no order, unit by unit;
// then they are sorted and written as rows, stretch by stretch. Both share one run of steps.

#include <cmath>

#include "catalogue/write/found_shades.hpp"
#include "enumerate/gabriel/search.hpp"
#include "enumerate/subset.hpp"
#include "ingest/work.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

constexpr std::int64_t shades_in_flight = 2'000'000;
constexpr int searches_in_flight = 4096;
// For the time left, until the writing has a rate of its own.
constexpr std::int64_t rows_per_second = 150'000;

// The rows of the task's shard.
std::int64_t estimate_rows(const Task& task) {
  if (task.scope == Scope::gabriel) {
    return std::llround(estimate_candidates(task.n) / task.shard.count);
  }
  const SubsetEstimate estimate = estimate_subset(task.n, parse_filter_options(task.filters));
  require_feasible(task.n, estimate, task.shard.count);
  constexpr double more_than_any_disk = 1e15;
  return std::llround(std::min(estimate.shades / task.shard.count, more_than_any_disk));
}

template <typename Found>
struct Search {
  std::int64_t units = 0;
  int version = 0;
  std::function<std::vector<Found>(std::int64_t unit)> find = nullptr;
};

Search<FoundShade> search_for_subset(const Task& task) {
  const SubsetPlan plan(task.n, parse_filter_options(task.filters));
  return {plan.unit_count(), subset_version, [plan](std::int64_t unit) {
            std::vector<FoundShade> found;
            plan.for_each_shade(unit, [&](const Matrix& a, const Symmetry& symmetry) {
              found.emplace_back(a, symmetry);
            });
            return found;
          }};
}

Search<FoundCandidate> search_for_candidates(const Task& task) {
  const GabrielPlan plan(task.n);
  return {plan.unit_count(), gabriel_version, [plan](std::int64_t unit) {
            std::vector<FoundCandidate> found;
            plan.for_each_candidate(
                unit, [&](const ArrowMatrix& r) { found.emplace_back(encode_gabriel_key(r)); });
            return found;
          }};
}

const Part* begun_part(const std::vector<Build>& builds, const Task& task) {
  for (const Build& build : builds) {
    const Part* part = build.part(task.shard.index);
    if (build.works_towards(task) && part != nullptr && !part->is_finished() &&
        build.shard(task.shard.index) == task.shard && build.is_forced >= task.force) {
      return part;
    }
  }
  return nullptr;
}

template <typename Found, Search<Found> (*PlanSearch)(const Task&)>
class SearchWork {
 public:
  SearchWork(const Task& task, const Site& site) : task_(task) {
    const Part* begun = begun_part(site.builds, task);
    // Once rows are being written their number is known, and write_rows() goes by that.
    if (begun != nullptr && begun->rows > 0) return;
    expected_rows_ = estimate_rows(task);
    require_room(expected_rows_, bytes_per_row(task_) + std::int64_t{sizeof(Found)}, site.room);
  }

  void operator()(WritableFile& file, Job& job, int threads) const {
    Search<Found> plan = PlanSearch(task_);
    PartRun run(file, task_, {std::max<std::int64_t>(plan.units, 1), plan.version}, &job);
    FoundShades<Found> found(file.database(), run.build().id, task_.shard.index);
    if (plan.units > 0 && run.part().units_done < run.unit_steps())
      search(plan, run, found, threads);
    plan = {};  // the sorting needs its memory
    write_rows(file, run, found, threads);
  }

 private:
  void require_room(std::int64_t rows, std::int64_t row_bytes, std::int64_t room) const {
    if (rows * row_bytes <= room) return;
    throw Error(
        "'{}' needs about {} of disk for some {}, and {} is free; narrower filters store fewer, "
        "and --shard I/M spreads them over several disks",
        describe(task_), format_bytes(rows * row_bytes), counted(rows, "row"), format_bytes(room));
  }

  void search(const Search<Found>& plan, PartRun& run, FoundShades<Found>& found,
              int threads) const {
    using Shades = std::vector<Found>;
    Part part = run.part();
    const std::int64_t window =
        std::clamp<std::int64_t>(shades_in_flight / (1 + expected_rows_ / run.unit_steps()),
                                 4 * threads, 4 * threads + searches_in_flight);
    Pipeline<Shades> units(part.units_done, run.unit_steps(), threads, window,
                           [&](auto step) { return plan.find(task_.shard.unit_at(step)); });
    Shades pending;
    const auto write = [&](std::int64_t step) {
      const Shades shades = units.take();
      pending.insert(pending.end(), shades.begin(), shades.end());
      part.units_done = step + 1;
    };
    const auto flush = [&](bool) -> const Part& {
      found.add(pending);
      pending.clear();
      return part;
    };
    run.advance({describe(task_), part.units_done, run.unit_steps(), write, flush, nullptr,
                 stretches_for(expected_rows_), expected_rows_ / rows_per_second});
  }

  void write_rows(WritableFile& file, PartRun& run, const FoundShades<Found>& found,
                  int threads) const {
    const std::int64_t total = found.count();
    const std::int64_t stored = run.part().rows;
    require_room(total - stored, bytes_per_row(task_), file.room());
    RowWriter writer(file.database(), run.build(), run.part());
    FoundRows rows(task_, found, run.last_stored_key(), threads);
    const std::int64_t start = run.unit_steps();
    const std::int64_t stretches = stretches_for(total);
    const auto flush = [&](bool is_last) -> const Part& {
      const Part& part = writer.flush(is_last);
      if (!is_last || part.rows == total) return part;
      throw std::runtime_error("the rows are not the shades found; --force starts again");
    };
    run.finish({fmt::format("store {} of size {}", counted(total, "row"), task_.n),
                start + std::min(stretches, stored / rows_per_stretch), start + stretches,
                [&](std::int64_t) { writer.append(rows.next()); }, flush,
                [&](std::int64_t step) {
                  return static_cast<double>(step - start) / std::max<std::int64_t>(stretches, 1);
                }});
  }

  Task task_;
  std::int64_t expected_rows_ = 0;
};

}  // namespace

Work plan_search(const Task& task, const Site& site) {
  if (task.scope == Scope::gabriel) {
    return SearchWork<FoundCandidate, search_for_candidates>(task, site);
  }
  return SearchWork<FoundShade, search_for_subset>(task, site);
}

void require_feasible_search(const Task& task) { estimate_rows(task); }

}  // namespace shadecat
