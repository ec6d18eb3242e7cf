#include "catalogue/model/status.hpp"

#include <fmt/format.h>

#include <array>
#include <stdexcept>

namespace shadecat {
namespace {

constexpr std::array<std::string_view, 6> scope_names{"counts",    "gabriel", "subset",
                                                      "essential", "shadows", "shades"};

}  // namespace

std::string_view scope_name(Scope scope) { return scope_names.at(static_cast<int>(scope)); }

Scope scope_named(std::string_view name) {
  for (std::size_t i = 0; i < scope_names.size(); ++i) {
    if (scope_names[i] == name) return static_cast<Scope>(i);
  }
  throw std::runtime_error(fmt::format("the catalogue names an unknown scope '{}'", name));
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
