// A listing with labels: its rows unit by unit, and a forecast of them from a sample of the units.
// The forecast is for progress and for refusing what cannot fit. No result depends on it.

#include <cmath>
#include <random>

#include "catalogue/write/build_lifecycle.hpp"
#include "catalogue/write/row_writer.hpp"
#include "enumerate/orderly.hpp"
#include "ingest/work.hpp"
#include "structure/recognition.hpp"
#include "support/errors.hpp"
#include "support/pipeline.hpp"
#include "support/stop_signal.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

constexpr std::int64_t first_sample = 48;
constexpr std::int64_t full_sample = 512;
// Results that may wait for the writer: enough to keep the other threads busy through a commit.
constexpr std::int64_t rows_in_flight = 400'000;
constexpr int units_in_flight = 4096;

class Listing {
 public:
  Listing(const Task& task, const Site& site)
      : task_(task),
        generator_(task.n),
        plan_{generator_.unit_count(), generator_version},
        steps_(task.shard.steps_among(plan_.unit_count)) {
    sample(std::min(first_sample, (steps_ + 7) / 8));
    // Rows that are plainly too many need no better sample.
    if (bytes_from(0) / 8 <= site.room && steps_ / 64 > first_sample)
      sample(std::min(full_sample, steps_ / 64));
    const Build* build = find_resumable(site.builds, task, plan_);
    const Part* part = build == nullptr ? nullptr : build->part(task.shard.index);
    require_room(part == nullptr ? 0 : part->units_done, site.room);
  }

  void operator()(WritableFile& file, Job& job, int threads) const {
    PartRun run(file, task_, plan_, &job);
    const std::int64_t first = run.part().units_done;
    const std::int64_t rows_per_step = 1 + sampled_rows_ / std::ssize(shades_before_);
    const std::int64_t window = std::clamp<std::int64_t>(
        rows_in_flight / rows_per_step, 4 * threads, 4 * threads + units_in_flight);
    Pipeline<RowBatch> batches(first, steps_, threads, window,
                               [&](std::int64_t step) { return rows_at(step); });
    RowWriter writer(file.database(), run.build(), run.part());
    run.finish({describe(task_), first, steps_,
                [&](std::int64_t) { writer.append(batches.take()); },
                [&](bool is_last) -> const Part& { return writer.flush(is_last); },
                [&](std::int64_t step) { return share_before(step); }});
  }

 private:
  // One unit from each of `count` equal stretches.
  void sample(std::int64_t count) {
    std::minstd_rand random;
    shades_before_ = {0};
    sampled_rows_ = 0;
    for (std::int64_t i = 0; i < count; ++i) {
      if (stop_requested()) throw Interrupted("stopped before the work began");
      const RowBatch batch = rows_at(i * steps_ / count + random() % (steps_ / count));
      // An empty unit takes time too.
      shades_before_.push_back(shades_before_.back() + batch.counts.shades + 1);
      sampled_rows_ += std::ssize(batch.rows());
    }
  }

  // Every shade is classified, stored or not, so that stored ones know their positions.
  RowBatch rows_at(std::int64_t step) const {
    RowBatch batch;
    generator_.for_each_shade(
        task_.shard.unit_at(step), [&](const Matrix& a, const Symmetry& symmetry) {
          Shade shade = classify(a, symmetry);
          batch.counts += {1, shade.traits.is_shadow, shade.traits.is_essential};
          if (!is_within(shade.traits, task_.scope)) return;
          shade.recognition = recognise(a);
          batch.add(shade, batch.counts.shades);
        });
    return batch;
  }

  double share_before(std::int64_t step) const {
    if (step >= steps_) return 1;
    const std::int64_t scaled = step * (std::ssize(shades_before_) - 1);
    const std::int64_t stretch = scaled / steps_;
    return std::lerp(shades_before_[stretch], shades_before_[stretch + 1],
                     static_cast<double>(scaled % steps_) / steps_) /
           shades_before_.back();
  }

  std::int64_t bytes_from(std::int64_t step) const {
    if (step >= steps_) return 0;
    const std::int64_t rows = sampled_rows_ * steps_ / (std::ssize(shades_before_) - 1);
    return std::llround((1 - share_before(step)) * rows * bytes_per_row(task_));
  }

  void require_room(std::int64_t step, std::int64_t room) const {
    if (bytes_from(step) <= room) return;
    throw Error(
        "'{}' needs about {} of disk, and {} is free; 'census {}' gives the counts alone, {}"
        "--shard I/M spreads the rows over several disks",
        describe(task_), format_bytes(bytes_from(step)), format_bytes(room), task_.n,
        task_.scope == Scope::essential ? "filters such as --rules store a subset, and "
                                        : "--only essential or filters store far fewer rows, and ");
  }

  Task task_;
  OrderlyPlan generator_;
  UnitPlan plan_;
  std::int64_t steps_;
  std::vector<std::int64_t> shades_before_;  // running totals over the sample
  std::int64_t sampled_rows_ = 0;
};

}  // namespace

Work plan_listing(const Task& task, const Site& site) { return Listing(task, site); }

}  // namespace shadecat
