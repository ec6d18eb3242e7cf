#include "publish/publication.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>

#include "report/citation.hpp"
#include "report/sieve/strikes.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

InputError too_many(const Filter& filter) {
  return InputError(fmt::format(
      "a site holds at most {} shades, and this one would have more; {}narrow the filters, as by "
      "--essential, --connected or --max-degree 0-2, or write one file with `shadecat export`",
      with_commas(max_published_shades),
      filter.rules.empty() ? "" : "leave out those that the rules strike with --survivors-only, "));
}

}  // namespace

Filter before_rules(Filter filter) {
  filter.rules.clear();
  filter.limit.reset();
  return filter;
}

Filter survivors_only(Filter filter) {
  filter.avoids = filter.avoided();
  filter.rules.clear();
  return filter;
}

web::Publication gather_publication(const Catalogue& catalogue, const Filter& filter) {
  web::Publication publication;
  publication.filter = filter;
  const Filter sieved = before_rules(filter);
  publication.coverage = catalogue.coverage(sieved);
  for (const SizeStatus& size : catalogue.sizes()) {
    if (std::ranges::count(publication.coverage.sizes, size.n) != 0) {
      publication.sizes.push_back(size);
    }
  }
  std::int64_t survivors = 0;
  catalogue.for_each(sieved, [&](const Shade& shade) {
    if (!first_strike(filter.rules, BitQuiver(shade.matrix))) {
      publication.is_truncated = survivors == filter.limit;
      if (publication.is_truncated) return false;
      ++survivors;
    }
    if (publication.shades.size() == max_published_shades) throw too_many(filter);
    publication.shades.push_back(shade);
    return true;
  });
  publication.bibtex = answer_citation({filter, publication.coverage, publication.is_truncated},
                                       publication.sizes, survivors);
  return publication;
}

}  // namespace shadecat
