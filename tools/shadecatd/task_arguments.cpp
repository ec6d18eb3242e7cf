#include "shadecatd/task_arguments.hpp"

#include <fmt/format.h>

#include "cli/filter_options.hpp"
#include "cli/threads_option.hpp"
#include "structure/filter/filter.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

constexpr int max_shards = 100'000;

Shard parse_shard(std::string_view text) {
  const std::size_t slash = text.find('/');
  const auto index = parse_natural(text.substr(0, slash));
  const auto count = slash == text.npos ? std::nullopt : parse_natural(text.substr(slash + 1));
  if (!index || !count || *index >= *count || *count > max_shards) {
    throw InputError("--shard takes I/M, with I from 0 to M-1 and M at most {}, not {}",
                     with_commas(max_shards), quoted_excerpt(text));
  }
  return {static_cast<int>(*index), static_cast<int>(*count)};
}

void require_within_limit(int n, Scope scope) {
  if (n > max_catalogue_size) {
    throw InputError(
        "size {} is past the limit, {} for a subset or for candidates and {} for a whole size", n,
        max_catalogue_size, max_whole_size);
  }
  if (n <= max_whole_size || is_searched_for(scope)) return;
  throw InputError(
      "size {0} is past the limit, {1}: size 10 alone has an estimated 10^12 shades, which would "
      "take 100 TB; only subsets go further, such as 'ingest {0} --essential --max-degree 0-2' or "
      "'ingest {0} --triangulation'",
      n, max_whole_size);
}

Scope read_scope(const Arguments& arguments, bool is_census, bool has_filters) {
  const auto only = arguments.value("only");
  if (arguments.has("gabriel")) {
    if (!is_census && !only && !has_filters) return Scope::gabriel;
    throw InputError(
        "--gabriel stores all candidates of a size, and takes no filter; filter them with "
        "'shadecat list --gabriel'");
  }
  if (is_census && (only || has_filters)) {
    throw InputError("{} rows, and a census stores none",
                     only ? "--only chooses" : "filters choose");
  }
  if (only && has_filters) {
    throw InputError(
        "--only stores labels, which a subset cannot have; beside filters, give --{} instead",
        *only == "shadows" ? "shadow" : "essential");
  }
  if (is_census) return Scope::counts;
  return has_filters ? Scope::subset : scope_named(only.value_or("shades"));
}

}  // namespace

Operand sizes_operand() {
  return {"SIZES",
          fmt::format("such as 6, 1-7 or 3,5-7; at most {}, or {} for a subset or candidates",
                      max_whole_size, max_catalogue_size)};
}

std::vector<Option> row_options() {
  std::vector<Option> options = property_options(false);
  options.insert(options.begin(),
                 {"only", "KIND", "store just these, with their labels", {"shadows", "essential"}});
  options.insert(options.begin(),
                 {"gabriel", "", "store the candidate Gabriel quivers, beside any shades"});
  return options;
}

std::vector<Option> task_options(bool stores_rows) {
  std::vector<Option> options{
      threads_option(),
      {"shard", "I/M", "do part I of M, counted from 0; give each part its own --db, then merge"},
      {"force", "",
       "compute a finished size again, or replace its rows; readers see the old ones meanwhile"}};
  if (!stores_rows) return options;
  for (const Option& option : row_options()) options.push_back(option);
  return options;
}

std::vector<Task> read_goals(const Arguments& arguments, const std::string& sizes, bool is_census) {
  Filter filter = read_subset_filter(arguments);
  filter.gabriel = false;
  const std::string filters = subset_filter_options(filter);
  for (const Option& option : property_options(false)) {
    // A rule file without rules must not turn a small subset into a whole size.
    if (!filters.empty() || !arguments.has(option.name)) continue;
    throw InputError("--{} filters nothing here; leave it out to store every shade", option.name);
  }
  const Scope scope = read_scope(arguments, is_census, !filters.empty());
  std::vector<Task> goals;
  for (const int n : parse_sizes(sizes)) {
    require_within_limit(n, scope);
    goals.push_back({n, scope, {}, false, 0, filters});
  }
  return goals;
}

std::vector<Task> read_tasks(const Arguments& arguments, bool is_census) {
  const Shard shard = parse_shard(arguments.value("shard").value_or("0/1"));
  std::vector<Task> tasks = read_goals(arguments, arguments.operands.front(), is_census);
  for (Task& task : tasks) {
    task.shard = shard;
    task.force = arguments.has("force");
    task.threads = read_threads(arguments);
  }
  return tasks;
}

}  // namespace shadecat
