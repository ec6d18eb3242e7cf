// The server's first page: what the catalogue holds, and what is being done to it.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "catalogue/model/status.hpp"
#include "structure/filter/filter.hpp"
#include "web/pages/layout.hpp"

namespace shadecat::web {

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
  std::optional<Filter> subset = {};      // the question that a subset answers
};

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

Page front_page(const ServedLinks& links, const std::vector<HeldSize>& sizes,
                const std::vector<Job>& jobs);

}  // namespace shadecat::web
