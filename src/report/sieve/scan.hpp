// Runs a catalogue's shades or candidates through a sieve, on the catalogue's scanning threads.
#pragma once

#include <functional>
#include <optional>
#include <string_view>

#include "catalogue/query/catalogue.hpp"
#include "report/sieve/strikes.hpp"
#include "report/sieve/table.hpp"

namespace shadecat {

struct SievedEntry {
  int size = 0;
  std::string_view key;
  std::optional<Label> label;
  std::optional<Strike> strike;  // by the first rule that strikes it; none for a survivor
};

// Each is called on the calling thread, by n and then key. Leave out what is not needed.
struct SieveVisitors {
  std::function<void(const SievedEntry&)> each_entry = {};
  std::function<void(std::string_view key)> each_survivor = {};  // costs next to nothing
};

// Adds the stored shades that pass `filter` to the table. The filter's own rules are a filter like
// any other, so move them to the table first if they are the sieve. When an interrupted scan
// throws, the table holds the shades up to where it got.
void run_sieve(const Catalogue& catalogue, const Filter& filter, SieveTable& table,
               const SieveVisitors& visitors = {}, const Cursor& cursor = {});

}  // namespace shadecat
