#include "structure/filter/matching.hpp"

#include <algorithm>

namespace shadecat {

bool matches(const Filter& filter, const Entry& entry, const StopTest& should_stop) {
#pragma GCC unroll 32  // so that each property is read without a call
  for (const Property& property : properties) {
    const std::optional<Range>& bound = filter[property];
    if (bound && !bound->holds(property.value_of(entry))) return false;
  }
  if (filter.of && *filter.of != entry.matrix) return false;
  const auto has_blocks = [&](BlockSet types) {
    return (entry.recognition.block_sets >> types & 1) != 0;
  };
  if (filter.blocks && !has_blocks(*filter.blocks)) return false;
  if (filter.no_blocks && has_blocks(*filter.no_blocks)) return false;
  if (!filter.has_patterns()) return true;
  return passes_patterns(
      filter, entry.candidate ? BitQuiver(entry.candidate->quiver) : BitQuiver(entry.matrix),
      should_stop);
}

bool passes_patterns(const Filter& filter, const BitQuiver& quiver, const StopTest& should_stop) {
  const auto occurs = [&](const Pattern& pattern) {
    return pattern.occurs_in(quiver, should_stop);
  };
  return std::all_of(filter.contains.begin(), filter.contains.end(), occurs) &&
         std::none_of(filter.avoids.begin(), filter.avoids.end(), occurs) &&
         std::none_of(filter.rules.begin(), filter.rules.end(),
                      [&](const Rule& rule) { return occurs(rule.pattern); });
}

}  // namespace shadecat
