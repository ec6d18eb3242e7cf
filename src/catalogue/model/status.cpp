#include "catalogue/model/status.hpp"

#include <algorithm>
#include <array>

#include "support/errors.hpp"

namespace shadecat {
namespace {

constexpr std::array<std::string_view, 6> scope_names{"counts",    "gabriel", "subset",
                                                      "essential", "shadows", "shades"};

}  // namespace

std::string_view scope_name(Scope scope) { return scope_names.at(static_cast<int>(scope)); }

Scope scope_named(std::string_view name) {
  const auto* found = std::ranges::find(scope_names, name);
  if (found != scope_names.end()) return static_cast<Scope>(found - scope_names.begin());
  throw Error("the catalogue names an unknown scope '{}'", name);
}

std::string describe(const Task& task) {
  const bool is_census = task.scope == Scope::counts;
  std::string text = fmt::format("{} {}", is_census ? "census" : "ingest", task.n);
  if (task.scope == Scope::subset) {
    text += ' ' + task.filters;
  } else if (task.scope == Scope::gabriel) {
    text += " --gabriel";
  } else if (!is_census && task.scope != Scope::shades) {
    text += fmt::format(" --only {}", scope_name(task.scope));
  }
  if (!task.shard.is_whole()) {
    text += fmt::format(" --shard {}/{}", task.shard.index, task.shard.count);
  }
  return task.force ? text + " --force" : text;
}

}  // namespace shadecat
