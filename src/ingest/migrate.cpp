#include "ingest/migrate.hpp"

#include <spdlog/spdlog.h>

#include <algorithm>
#include <mutex>
#include <string>
#include <vector>

#include "catalogue/file/format_version.hpp"
#include "catalogue/tables/holdings.hpp"
#include "catalogue/write/key_order.hpp"
#include "catalogue/write/upgrade.hpp"
#include "math/key.hpp"
#include "structure/recognition.hpp"
#include "support/errors.hpp"
#include "support/pipeline.hpp"
#include "support/progress.hpp"
#include "support/stop_signal.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

constexpr std::int64_t keys_per_step = 1 << 15;

class Recogniser {
 public:
  Recogniser(WritableFile& file, const std::vector<Build>& builds, int threads)
      : file_(file), threads_(threads), progress_("migrate", "rows", 0, 0) {
    for (const Build& build : builds) total_ += RowSet{build}.rows();
  }

  // Damage is only reported, because `ingest --force`, which mends it, must migrate first.
  void add(const Build& build) {
    KeyOrder keys(file_.database(), build.id);
    const std::int64_t recorded = RowSet{build}.rows();
    const std::int64_t before = done_;
    const std::int64_t steps = recorded / keys_per_step + 1;
    Pipeline<Step> results(0, steps, threads_, 4 * threads_,
                           [&](std::int64_t) { return take_step(build, keys); });
    for (std::int64_t step = 0; step < steps; ++step) collect(results.take());
    while (collect(take_step(build, keys))) continue;
    if (done_ - before == recorded) return;
    spdlog::warn(
        "size {} does not have the {} that it records; 'shadecat verify' says what is wrong",
        build.n, counted(recorded, "row"));
  }

  const std::vector<FiniteShade>& finite() const { return finite_; }

 private:
  struct Step {
    bool is_empty = true;
    std::int64_t rows = 0;  // with a well-spelt key
    std::vector<FiniteShade> finite;
  };

  // The threads take turns at the one connection, and recognise side by side.
  Step take_step(const Build& build, KeyOrder& keys) {
    Step step;
    std::string text;
    {
      const std::lock_guard lock(reading_);
      keys.visit_keys(keys_per_step, [&](auto key) { text.append(key) += '\n'; });
    }
    step.is_empty = text.empty();
    for (std::string_view rest = text; !rest.empty();) {
      const std::string_view key = rest.substr(0, rest.find('\n'));
      rest.remove_prefix(key.size() + 1);
      try {
        const Recognition recognition = recognise(decode_key(key));
        ++step.rows;
        if (recognition.is_mutation_finite) {
          step.finite.push_back({build.id, std::string(key), recognition});
        }
      } catch (const InputError& error) {
        spdlog::debug("{}", error.what());
      }
    }
    return step;
  }

  // False after the last row.
  bool collect(const Step& step) {
    if (stop_requested()) throw Interrupted("stopped; the catalogue is still in its old format");
    finite_.insert(finite_.end(), step.finite.begin(), step.finite.end());
    done_ += step.rows;
    progress_.update(static_cast<double>(done_) / std::max(total_, done_ + 1), done_);
    return !step.is_empty;
  }

  WritableFile& file_;
  int threads_;
  Progress progress_;
  std::mutex reading_;
  std::int64_t total_ = 0;
  std::int64_t done_ = 0;
  std::vector<FiniteShade> finite_;
};

std::vector<FiniteShade> find_finite(WritableFile& file, int threads) {
  const std::vector<Build> builds = read_builds(file.database());
  Recogniser recogniser(file, builds, threads);
  for (const Build& build : builds) recogniser.add(build);
  return recogniser.finite();
}

}  // namespace

bool migrate(WritableFile& file, int threads) {
  const int version = file.format_version();
  if (version == catalogue_format_version) return false;
  spdlog::info("migrating {} from format version {}; older releases cannot open it afterwards",
               file.path().string(), version);
  upgrade(file, version == 1 ? find_finite(file, threads) : std::vector<FiniteShade>());
  spdlog::info("{} went from format version {} to {}", file.path().string(), version,
               catalogue_format_version);
  return true;
}

}  // namespace shadecat
