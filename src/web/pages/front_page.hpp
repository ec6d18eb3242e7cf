// The server's first page: what the catalogue holds, and what is being done to it.
#pragma once

#include <cstdint>
#include <optional>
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
  SizeStatus status;
  std::vector<HeldCount> counts = {};  // of the shades, the shadows and the essential shadows
  std::optional<Filter> subset = {};   // the question that a subset answers
};

Page front_page(const ServedLinks& links, const std::vector<HeldSize>& sizes,
                const std::vector<Job>& jobs);

}  // namespace shadecat::web
