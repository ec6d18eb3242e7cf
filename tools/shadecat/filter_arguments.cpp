#include "shadecat/filter_arguments.hpp"

#include <spdlog/spdlog.h>

#include <limits>

#include "cli/filter_options.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace shadecat {

std::vector<Option> with_filter_options(const std::vector<Option>& own) {
  std::vector<Option> options{
      {"n", "SIZES", "such as 6, 1-7 or 3,5-7 (default: the sizes that have rows)"},
      {"gabriel", "", "ask about candidate Gabriel quivers instead of shades"}};
  for (const Option& option : property_options(true)) options.push_back(option);
  options.push_back(
      {"where", "SQL",
       "a condition on the columns of the view shades, or with --gabriel of gabriel_details"});
  options.push_back({"limit", "K", "at most this many"});
  options.push_back({"allow-partial", "", "answer, with a warning, although rows are missing"});
  options.insert(options.end(), own.begin(), own.end());
  return options;
}

Filter read_filter(const Arguments& arguments) {
  Filter filter = read_subset_filter(arguments);
  require_gabriel_for_lifts(filter);
  if (const auto sizes = arguments.value("n")) filter.sizes = parse_sizes(*sizes);
  filter.where = arguments.value("where").value_or("");
  // An unset shell variable must not pass for "no condition".
  if (arguments.has("where") && filter.where.empty()) throw InputError("--where is empty");
  if (const auto text = arguments.value("limit")) {
    filter.limit = parse_bounded(*text, "--limit", 0, std::numeric_limits<std::int64_t>::max());
  }
  return filter;
}

Coverage require_coverage(const Catalogue& catalogue, const Filter& filter,
                          const Arguments& arguments) {
  Coverage coverage = catalogue.coverage(filter);
  if (!coverage.is_complete()) {
    if (!arguments.has("allow-partial")) {
      throw IncompleteError(coverage.describe_gaps() + " (--allow-partial answers anyway)");
    }
    spdlog::warn("the answer is partial: {}", coverage.describe_gaps());
  }
  if (!filter.sizes.empty() || coverage.sizes.empty()) return coverage;
  if (filter.where.empty()) {
    spdlog::info("the answer covers n = {}", format_runs(coverage.sizes));
  } else {
    spdlog::warn(
        "the answer covers n = {} and no other size, whatever --where asks for; name the "
        "sizes with --n",
        format_runs(coverage.sizes));
  }
  return coverage;
}

}  // namespace shadecat
