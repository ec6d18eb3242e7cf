#include <optional>
#include <vector>

#include "web/pages/front_page.hpp"
#include "web/routes/routes.hpp"

namespace shadecat::web {
namespace {

HeldCount held_count(const Catalogue& catalogue, const SizeStatus& size,
                     std::int64_t Counts::*total, const Property* flag) {
  HeldCount held;
  held.filter.sizes = {size.n};
  if (flag != nullptr) held.filter.set_flag(*flag, true);
  held.is_listed = catalogue.coverage(held.filter).is_complete();
  held.is_total = size.counts || held.is_listed;
  held.count = size.counts ? (*size.counts).*total : catalogue.count(held.filter);
  return held;
}

HeldSize held_size(const Catalogue& catalogue, const SizeStatus& size) {
  HeldSize held{size,
                {held_count(catalogue, size, &Counts::shades, nullptr),
                 held_count(catalogue, size, &Counts::shadows, &shadow_flag),
                 held_count(catalogue, size, &Counts::essential, &essential_flag)}};
  if (!size.filters.empty()) {
    held.subset = parse_filter_options(size.filters);
    held.subset->sizes = {size.n};
  }
  return held;
}

}  // namespace

Response show_front(const Visit& visit) {
  const auto catalogue = visit.open();
  std::vector<HeldSize> sizes;
  for (const SizeStatus& size : catalogue->sizes()) sizes.push_back(held_size(*catalogue, size));
  return html_response(visit.links, front_page(visit.links, sizes, catalogue->jobs()));
}

}  // namespace shadecat::web
