// A subset is made in two stages. The search finds its shades in no order, unit by unit; then they
// are sorted and written as rows, stretch by stretch. The steps of both are numbered in one run.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <stdexcept>

#include "catalogue/model/subset_bounds.hpp"
#include "catalogue/write/found_shades.hpp"
#include "catalogue/write/row_writer.hpp"
#include "enumerate/subset.hpp"
#include "ingest/disk_estimate.hpp"
#include "ingest/found_rows.hpp"
#include "ingest/part_run.hpp"
#include "ingest/work.hpp"
#include "support/pipeline.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

constexpr std::int64_t shades_in_flight = 2'000'000;
constexpr int searches_in_flight = 4096;
// For the time left, until the writing has a rate of its own.
constexpr std::int64_t rows_per_second = 150'000;

std::optional<SubsetBounds> bounds_of(const Task& task) {
  return subset_bounds(parse_filter_options(task.filters), task.n);
}

// The rows of the task's shard.
std::int64_t estimate_rows(const Task& task, const std::optional<SubsetBounds>& bounds) {
  if (!bounds) return 0;
  const SubsetEstimate estimate = estimate_subset(task.n, *bounds);
  require_feasible(task.n, estimate, task.shard.count);
  constexpr double more_than_any_disk = 1e15;
  return std::llround(std::min(estimate.shades / task.shard.count, more_than_any_disk));
}

const Part* begun_part(const std::vector<Build>& builds, const Task& task) {
  for (const Build& build : builds) {
    const Part* part = build.part(task.shard.index);
    if (build.n == task.n && build.filters == task.filters && part != nullptr &&
        !part->is_finished() && build.shard(task.shard.index) == task.shard &&
        build.is_forced >= task.force) {
      return part;
    }
  }
  return nullptr;
}

class SubsetWork : public Work {
 public:
  SubsetWork(const Task& task, const Site& site) : task_(task), bounds_(bounds_of(task)) {
    const Part* begun = begun_part(site.builds, task);
    // Once rows are being written their number is known, and write_rows() goes by that.
    if (begun != nullptr && begun->rows > 0) return;
    expected_rows_ = estimate_rows(task, bounds_);
    require_room(expected_rows_, bytes_per_row(task_) + std::int64_t{sizeof(FoundShade)},
                 site.room);
  }

  void run(WritableFile& file, Job& job, int threads) const override {
    std::optional<SubsetPlan> plan;
    if (bounds_) plan.emplace(task_.n, *bounds_);
    const std::int64_t units = plan ? plan->unit_count() : 0;
    PartRun run(file, task_, {std::max<std::int64_t>(units, 1), subset_version}, &job);
    FoundShades found(file.database(), run.build().id, task_.shard.index);
    if (units > 0 && run.part().units_done < run.unit_steps()) {
      search(plan.value(), run, found, threads);
    }
    plan.reset();
    write_rows(file, run, found, threads);
  }

 private:
  void require_room(std::int64_t rows, std::int64_t row_bytes, std::int64_t room) const {
    if (rows * row_bytes <= room) return;
    throw std::runtime_error(fmt::format(
        "'{}' needs about {} of disk for some {}, and {} is free; narrower filters store fewer, "
        "and --shard I/M spreads them over several disks",
        describe(task_), format_bytes(rows * row_bytes), counted(rows, "row"), format_bytes(room)));
  }

  void search(const SubsetPlan& plan, PartRun& run, FoundShades& found, int threads) const {
    using Shades = std::vector<FoundShade>;
    Part part = run.part();
    const std::int64_t window =
        std::clamp<std::int64_t>(shades_in_flight / (1 + expected_rows_ / run.unit_steps()),
                                 4 * threads, 4 * threads + searches_in_flight);
    Pipeline<Shades> units(part.units_done, run.unit_steps(), threads, window, [&](auto step) {
      Shades shades;
      plan.for_each_shade(
          task_.shard.unit_at(step),
          [&](const Matrix& a, const Symmetry& symmetry) { shades.emplace_back(a, symmetry); });
      return shades;
    });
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

  void write_rows(WritableFile& file, PartRun& run, const FoundShades& found, int threads) const {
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
  std::optional<SubsetBounds> bounds_;  // empty if no shade can pass
  std::int64_t expected_rows_ = 0;
};

}  // namespace

std::unique_ptr<Work> plan_subset(const Task& task, const Site& site) {
  return std::make_unique<SubsetWork>(task, site);
}

void require_feasible_subset(const Task& task) { estimate_rows(task, bounds_of(task)); }

}  // namespace shadecat
