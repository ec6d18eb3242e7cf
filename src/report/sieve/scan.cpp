#include "report/sieve/scan.hpp"

#include <span>
#include <utility>
#include <vector>

namespace shadecat {

void run_sieve(const Catalogue& catalogue, const Filter& filter, SieveTable& table,
               const SieveVisitors& visitors, const Cursor& cursor) {
  const Rules& rules = table.rules;
  const bool needs_matches = static_cast<bool>(visitors.each_entry);
  const auto examine = [&](std::span<const ScannedKey> keys, const StopTest& should_stop) {
    SieveTable batch(rules);
    std::vector<SievedEntry> entries;
    for (const ScannedKey& scanned : keys) {
      const BitQuiver quiver = BitQuiver::from_key(scanned.key);
      const auto rule = batch.add(quiver, should_stop);
      if (needs_matches || (!rule && visitors.each_survivor)) {
        entries.push_back({quiver.size(), scanned.key, std::nullopt, std::nullopt});
        if (scanned.position)
          entries.back().label = {quiver.size(), *scanned.position, filter.gabriel};
      }
      if (needs_matches && rule) {
        entries.back().strike = {*rule, rules[*rule].pattern.find(quiver, should_stop).value()};
      }
    }
    return [&table, &visitors, batch = std::move(batch), entries = std::move(entries)] {
      table.add(batch);
      for (const SievedEntry& entry : entries) {
        if (visitors.each_entry) visitors.each_entry(entry);
        if (visitors.each_survivor && !entry.strike) visitors.each_survivor(entry.key);
      }
    };
  };
  catalogue.scan_keys(filter, examine, needs_matches, cursor);
}

}  // namespace shadecat
