#include "ingest/part_copy.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <stdexcept>

#include "catalogue/tables/holdings.hpp"
#include "catalogue/write/build_lifecycle.hpp"
#include "catalogue/write/key_order.hpp"
#include "catalogue/write/row_writer.hpp"
#include "catalogue/write/unit_reader.hpp"
#include "ingest/census_writer.hpp"
#include "ingest/part_run.hpp"
#include "structure/recognition.hpp"

namespace shadecat {
namespace {

struct Copy {
  std::string title;
  Task task;
  std::int64_t rows = 0;
  std::string digest;  // empty if the parts that are joined each have their own
};

// A census part that the target had begun on its own starts again from nothing.
Build copy_sums(WritableFile& target, const Task& task, const UnitPlan& plan,
                std::span<const Part> parts) {
  Build finished;
  target.write([&] {
    const Build build = start_part(target.database(), task, plan);
    Part fresh;
    fresh.shard = task.shard.index;
    CensusWriter writer(build, fresh);
    for (const Part& part : parts) {
      writer.append(CensusSums::parse(part.running_state), part.units_done);
    }
    finished = finish_part(target.database(), build, writer.flush());
  });
  return finished;
}

// The part is finished only if it has the rows expected.
const Part& checked(const Part& part, const Copy& copy) {
  if (part.digest.empty()) return part;
  if (part.rows == copy.rows && (copy.digest.empty() || part.digest == copy.digest)) return part;
  throw std::runtime_error(copy.title + ": the rows do not have their digest");
}

Build copy_units(WritableFile& target, Database& source, const Build& build, const Copy& copy) {
  UnitReader reader(source, build);
  PartRun run(target, copy.task, reader.plan(), nullptr);
  RowWriter writer(target.database(), run.build(), run.part());
  return run.finish(
      {copy.title, run.part().units_done, run.unit_steps(),
       [&](std::int64_t step) { writer.append(reader.read(copy.task.shard.unit_at(step))); },
       [&](bool is_last) -> const Part& { return checked(writer.flush(is_last), copy); }});
}

// Whether it was searched for or copied, a subset's part holds the first of its rows by key.
Build copy_subset(WritableFile& target, Database& source, const Build& build, const Copy& copy) {
  PartRun run(target, copy.task, build.plan, nullptr);
  RowWriter writer(target.database(), run.build(), run.part());
  KeyOrder rows(source, build.id, copy.task.shard, run.last_stored_key());
  const auto write = [&](std::int64_t) {
    RowBatch batch;
    rows.visit_shades(rows_per_stretch, [&](Entry& entry) {
      entry.recognition = recognise(entry.matrix);
      // The digest of candidates vouches for their keys alone.
      batch.add_found(entry.candidate ? entry_of(entry.candidate->quiver) : entry);
    });
    writer.append(batch);
  };
  const std::int64_t end = stretches_for(copy.rows);
  return run.finish(
      {copy.title, std::min(end, run.part().rows / rows_per_stretch), end, write,
       [&](bool is_last) -> const Part& { return checked(writer.flush(is_last), copy); }});
}

Build copy_rows(WritableFile& target, Database& source, const Build& build, const Copy& copy) {
  return (build.is_searched() ? copy_subset : copy_units)(target, source, build, copy);
}

}  // namespace

Build copy_part(WritableFile& target, Database& source, const std::filesystem::path& name,
                const Build& build, const Part& part) {
  const Task task = build.task_of(part.shard);
  if (build.is_census()) return copy_sums(target, task, build.plan, {&part, 1});
  return copy_rows(target, source, build, {"merge " + name.string(), task, part.rows, part.digest});
}

Build assemble(WritableFile& target, const Build& split) {
  if (split.is_census()) return copy_sums(target, split.goal(), split.plan, split.parts());
  const std::string title =
      fmt::format("{} size {}", split.is_searched() ? "join" : "label", split.n);
  return copy_rows(target, target.database(), split,
                   {title, split.goal(), RowSet{split}.rows(), ""});
}

}  // namespace shadecat
