#include "ingest/part_copy.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "catalogue/write/build_lifecycle.hpp"
#include "catalogue/write/row_writer.hpp"
#include "ingest/census_writer.hpp"
#include "ingest/part_run.hpp"
#include "support/pipeline.hpp"
#include "support/progress.hpp"

namespace shadecat {
namespace {

// More would only wait for the one that writes.
constexpr int most_threads = 4;
// Enough to keep the others busy through a commit.
constexpr std::int64_t rows_read_ahead = 400'000;

// A census part that the target had begun on its own starts again from nothing.
Build copy_sums(WritableFile& target, const Task& task, const std::vector<Source>& sources) {
  Build finished;
  target.write([&] {
    const Build build = start_part(target.database(), task, sources.front().build.plan);
    Part fresh;
    fresh.shard = task.shard.index;
    CensusWriter writer(build, fresh);
    for (const Source& source : sources) {
      for (const Part& part : source.parts) {
        writer.append(CensusSums::parse(part.running_state), part.units_done);
      }
    }
    finished = finish_part(target.database(), build, writer.flush());
  });
  return finished;
}

Build copy_rows(WritableFile& target, const Task& task, const std::vector<Source>& sources) {
  const Source& sample = sources.front();
  std::int64_t rows = 0;
  int threads = std::min(most_threads, available_threads());
  for (const Source& source : sources) {
    for (const Part& part : source.parts) rows += part.rows;
    if (source.database.get() == &target.database()) threads = 1;  // a connection serves only one
  }
  PartRun run(target, task, plan_of_copy(sample.build), nullptr);
  // Whether they were searched for or copied, the rows that a subset has are its first by key.
  const bool is_searched = sample.build.is_searched();
  const std::int64_t end = is_searched ? stretches_for(rows) : run.unit_steps();
  const std::int64_t first =
      is_searched ? std::min(end, run.part().rows / rows_per_stretch) : run.part().units_done;
  Pipeline<RowBatch> batches(first, end, threads,
                             4 * threads + std::min(end, rows_read_ahead * end / (rows + 1)),
                             is_searched ? read_stretches(sources, first, run.last_stored_key())
                                         : read_units(sources, task.shard));
  RowWriter writer(target.database(), run.build(), run.part());
  const std::string title = fmt::format("merge '{}'", describe(task));
  const bool is_joined = sample.build.is_split() && task.shard.is_whole();
  const auto flush = [&](bool is_last) -> const Part& {
    const Part& part = writer.flush(is_last);
    if (!is_last || (part.rows == rows && (is_joined || part.digest == sample.parts[0].digest))) {
      return part;
    }
    throw std::runtime_error(title + ": the rows do not have their digest");
  };
  return run.finish({title, first, end, [&](auto) { writer.append(batches.take()); }, flush});
}

}  // namespace

void open_and_check(std::vector<Source>& sources) {
  if (sources.empty() || sources.front().build.is_census()) return;
  const std::int64_t count = std::ssize(sources);
  Pipeline<bool> checks(0, count, available_threads(), count, [&](std::int64_t index) {
    sources[index].open_and_check(count == 1);
    return true;
  });
  Progress progress(fmt::format("check size {}", sources.front().build.n), "files", 0, 0);
  for (std::int64_t done = 1; done <= count; ++done) {
    checks.take();
    progress.update(static_cast<double>(done) / count, done);
  }
}

Build copy_parts(WritableFile& target, const Task& task, const std::vector<Source>& sources) {
  Build finished;
  const auto copy = sources.front().build.is_census() ? copy_sums : copy_rows;
  WritableFile::resuming([&] { finished = copy(target, task, sources); });
  return finished;
}

}  // namespace shadecat
