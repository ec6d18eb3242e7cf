// Tables of counts, for the sizes that a catalogue knows. A count is given only where what is
// stored covers it; otherwise it is null or ?, never the number found so far.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "catalogue/query/catalogue.hpp"

namespace shadecat {

// The paper's table.
nlohmann::ordered_json stats_json(const Catalogue& catalogue);
std::string stats_text(const Catalogue& catalogue);

// A line for each subset, with its filters.
std::string subsets_text(const Catalogue& catalogue);

// The steps from the shades of each size to its candidates.
std::string funnel_text(const Catalogue& catalogue);

// How many of each kind are mutation-finite, have blocks, or come from a triangulation quiver. Both
// throw IncompleteError if the file has to be migrated first.
nlohmann::ordered_json structure_json(const Catalogue& catalogue, int n);
std::string structure_text(const Catalogue& catalogue);

}  // namespace shadecat
