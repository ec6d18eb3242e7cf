// The steps from the shades of a size to its candidates, as far as a catalogue can count them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "catalogue/query/catalogue.hpp"

namespace shadecat {

// A count is empty unless the catalogue has it in full.
struct Funnel {
  int n = 0;
  std::optional<std::int64_t> shades;
  std::optional<std::int64_t> shadows;
  std::optional<std::int64_t> essential;
  std::optional<std::int64_t> separated_tame;  // of the essential ones
  std::optional<std::int64_t> shadows_with_candidate;
  std::optional<std::int64_t> candidates;
  std::optional<std::int64_t> glued;
};

Funnel funnel_of(const Catalogue& catalogue, int n);

// For each size of which the catalogue has anything.
std::vector<Funnel> funnels_of(const Catalogue& catalogue);
std::string funnel_text(const Catalogue& catalogue);

}  // namespace shadecat
