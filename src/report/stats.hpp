// Tables of counts, for the sizes that a catalogue knows. A count is given only where what is
// stored covers it; otherwise it is null or ?, never the number found so far.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <vector>

#include "catalogue/query/catalogue.hpp"

namespace shadecat {

// The paper's table.
nlohmann::ordered_json stats_json(const Catalogue& catalogue);
std::string stats_text(const Catalogue& catalogue);

// A line for each subset, with its filters.
std::string subsets_text(const Catalogue& catalogue);

struct FunnelStep {
  std::string_view name;
  std::string_view options;                // of its filter
  std::int64_t Counts::*census = nullptr;  // where a size has the count without the rows
  bool is_gabriel = false;
};

constexpr auto funnel_steps = std::to_array<FunnelStep>({
    {"Shades", "", &Counts::shades},
    {"Shadows", "--shadow", &Counts::shadows},
    {"Essential", "--essential", &Counts::essential},
    {"Separated-tame", "--essential --separated-tame"},
    {"Candidates", "", nullptr, true},
});

struct HeldCount {
  Filter filter;
  std::int64_t count = 0;
  bool is_total = false;   // and not just the number stored
  bool is_listed = false;  // all are stored
};

struct HeldSize {
  int n = 0;
  std::optional<SizeStatus> status = {};  // of its shades
  std::vector<HeldCount> counts = {};     // one for each of the funnel_steps
};

// The steps from shades to candidates, for each size of which the catalogue has anything.
std::vector<HeldSize> funnels_of(const Catalogue& catalogue);
std::string funnel_text(const Catalogue& catalogue);

// How many of each kind are mutation-finite, have blocks, or come from a triangulation quiver. Both
// throw IncompleteError if the file has to be migrated first.
nlohmann::ordered_json structure_json(const Catalogue& catalogue, int n);
std::string structure_text(const Catalogue& catalogue);

}  // namespace shadecat
