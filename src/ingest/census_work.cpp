#include "catalogue/write/build_lifecycle.hpp"
#include "enumerate/census.hpp"
#include "enumerate/orderly.hpp"
#include "ingest/work.hpp"
#include "support/pipeline.hpp"

namespace shadecat {
namespace {

// Results that may wait for the writer: enough to keep the other threads busy through a commit.
constexpr std::int64_t sums_in_flight = 4096;

std::int64_t rounded_down(const mpq_class& sum) { return whole_number(mpz_class(sum)); }

// The part as it must be saved. Its counts are rounded down until the whole size is finished.
const Part& with_sums(Part& part, const Build& build, const CensusSums& sums) {
  part.running_state = sums.text();
  const bool is_total = !build.is_split() && part.units_done == build.plan.unit_count;
  part.counts = is_total ? census_totals(build.n, sums)
                         : Counts{rounded_down(sums.shades), rounded_down(sums.shadows),
                                  rounded_down(sums.essential)};
  return part;
}

}  // namespace

Work plan_census(const Task& task) {
  return [task](WritableFile& file, Job& job, int threads) {
    const CensusPlan census(task.n);
    PartRun run(file, task, {census.unit_count(), generator_version}, &job);
    Part part = run.part();
    CensusSums sums = CensusSums::parse(part.running_state);
    Pipeline<CensusSums> units(
        part.units_done, run.unit_steps(), threads, sums_in_flight,
        [&](std::int64_t step) { return census.count(task.shard.unit_at(step)); });
    const auto add = [&](std::int64_t step) {
      sums += units.take();
      part.units_done = step + 1;
    };
    run.finish({describe(task), part.units_done, run.unit_steps(), add,
                [&](bool) -> const Part& { return with_sums(part, run.build(), sums); }});
  };
}

void merge_census(WritableFile& target, const Task& task, const std::vector<Source>& sources) {
  Part total;
  total.shard = task.shard.index;
  CensusSums sums;
  for (const Source& source : sources) {
    for (const Part& part : source.parts) {
      sums += CensusSums::parse(part.running_state);
      total.units_done += part.units_done;
    }
  }
  target.write([&] {
    const Build build = start_part(target.database(), task, sources.front().build.plan);
    finish_part(target.database(), build, with_sums(total, build, sums));
  });
}

}  // namespace shadecat
