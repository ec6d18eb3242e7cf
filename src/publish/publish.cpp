#include "publish/publish.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <mutex>
#include <vector>

#include "publish/data_files.hpp"
#include "publish/site_folder.hpp"
#include "support/errors.hpp"
#include "support/pipeline.hpp"
#include "support/progress.hpp"
#include "support/stop_signal.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

// Each gets a page, those that a rule strikes out too.
constexpr int max_published_entries = 20'000;

InputError too_many(const Filter& filter) {
  return InputError(fmt::format(
      "a site holds at most {} {}s, and this one would have more; {}narrow the filters, as by "
      "{}, --connected or --max-degree 0-2, or write one file with `shadecat export`",
      with_commas(max_published_entries), entry_noun(filter.gabriel),
      filter.rules.empty() ? "" : "leave out those that the rules strike with --survivors-only, ",
      filter.gabriel ? "--glued" : "--essential"));
}

}  // namespace

web::Publication gather_publication(const Catalogue& catalogue, const Filter& filter,
                                    const Credits& credits, const ExportOptions& options) {
  const Coverage coverage = catalogue.coverage(before_rules(filter));
  web::Publication publication{
      {filter, coverage}, credits, options, SieveTable(filter.rules, coverage.sizes)};
  for (const SizeStatus& size : catalogue.sizes(filter.gabriel)) {
    if (std::ranges::count(coverage.sizes, size.n) != 0) publication.sizes.push_back(size);
  }
  std::int64_t survivors = 0;
  catalogue.for_each(before_rules(filter), [&](const Entry& entry) {
    const BitQuiver quiver(entry.quiver());
    const std::optional<Strike> strike = first_strike(filter.rules, quiver);
    publication.provenance.is_truncated = !strike && survivors == filter.limit;
    if (publication.provenance.is_truncated) return false;
    if (publication.entries.size() == max_published_entries) throw too_many(filter);
    survivors += strike ? 0 : 1;
    publication.sieve.add(quiver);
    publication.entries.push_back({entry, strike});
    return true;
  });
  publication.bibtex =
      answer_citation(publication.provenance, publication.sizes, survivors, credits, options);
  return publication;
}

void publish(const web::Publication& publication, const std::filesystem::path& folder,
             int threads) {
  const std::vector<web::SiteFile> data = plan_data_files(publication);
  const std::vector<web::SiteFile> pages = web::plan_pages(publication, data);
  SiteFolder output(folder);

  // The few long files come first, so that the many short ones fill the other threads meanwhile.
  const std::int64_t count = std::ssize(data) + std::ssize(pages);
  Progress progress("publish", "files", 0, 0);
  std::mutex reporting;
  std::int64_t done = 0;
  Pipeline<bool> writers(0, count, threads, count, [&](std::size_t index) {
    if (stop_requested()) throw Interrupted("stopped; nothing was published");
    const web::SiteFile& file = index < data.size() ? data[index] : pages[index - data.size()];
    output.write(file.path, file.content());
    const std::lock_guard lock(reporting);
    ++done;
    progress.update(static_cast<double>(done) / static_cast<double>(count), done);
    return true;
  });
  for (std::int64_t i = 0; i < count; ++i) writers.take();
  output.commit();
}

}  // namespace shadecat
