#include <map>
#include <optional>
#include <vector>

#include "web/pages/front_page.hpp"
#include "web/routes/routes.hpp"

namespace shadecat::web {
namespace {

HeldCount held_count(const Catalogue& catalogue, const HeldSize& size, const FunnelStep& step) {
  HeldCount held{parse_filter_options(step.options)};
  held.filter.sizes = {size.n};
  held.filter.gabriel = step.is_gabriel;
  if (catalogue.format_version() < held.filter.format()) return held;
  const bool is_counted = step.census != nullptr && size.status && size.status->counts;
  held.is_listed = catalogue.coverage(held.filter).is_complete();
  held.is_total = is_counted || held.is_listed;
  held.count = is_counted ? (*size.status->counts).*step.census : catalogue.count(held.filter);
  return held;
}

}  // namespace

Response show_front(const Visit& visit) {
  const auto catalogue = visit.open();
  std::map<int, HeldSize> by_size;
  for (const SizeStatus& size : catalogue->sizes(true)) by_size[size.n] = {size.n};
  for (const SizeStatus& size : catalogue->sizes()) by_size[size.n] = {size.n, size};
  std::vector<HeldSize> sizes;
  for (auto& [n, size] : by_size) {
    for (const FunnelStep& step : funnel_steps)
      size.counts.push_back(held_count(*catalogue, size, step));
    if (size.status && !size.status->filters.empty()) {
      size.subset = parse_filter_options(size.status->filters);
      size.subset->sizes = {n};
    }
    sizes.push_back(size);
  }
  return html_response(visit.links, front_page(visit.links, sizes, catalogue->jobs()));
}

}  // namespace shadecat::web
