#include "report/funnel.hpp"

#include <set>

#include "report/text_table.hpp"
#include "support/text.hpp"

namespace shadecat {

Funnel funnel_of(const Catalogue& catalogue, int n) {
  const auto count = [&](std::string_view options, bool is_gabriel) {
    Filter filter = parse_filter_options(options);
    filter.sizes = {n};
    filter.gabriel = is_gabriel;
    return catalogue.count_if_covered(filter);
  };
  Funnel funnel;
  funnel.n = n;
  funnel.essential = count("--essential", false);
  funnel.separated_tame = count("--essential --separated-tame", false);
  funnel.candidates = count("", true);
  funnel.glued = count("--glued", true);
  if (funnel.candidates) funnel.shadows_with_candidate = catalogue.count_shadows_of_candidates(n);
  for (const SizeStatus& size : catalogue.sizes()) {
    if (size.n != n || !size.counts) continue;
    funnel.shades = size.counts->shades;
    funnel.shadows = size.counts->shadows;
    funnel.essential = size.counts->essential;
  }
  return funnel;
}

std::vector<Funnel> funnels_of(const Catalogue& catalogue) {
  std::set<int> sizes;
  for (const bool is_gabriel : {false, true}) {
    for (const SizeStatus& size : catalogue.sizes(is_gabriel)) sizes.insert(size.n);
  }
  std::vector<Funnel> funnels;
  funnels.reserve(sizes.size());
  for (const int n : sizes) funnels.push_back(funnel_of(catalogue, n));
  return funnels;
}

std::string funnel_text(const Catalogue& catalogue) {
  TextTable table({"n", "shades", "shadows", "essential", "separated-tame", "with a candidate",
                   "candidates", "glued"},
                  "rrrrrrrr");
  bool has_gap = false;
  for (const Funnel& funnel : funnels_of(catalogue)) {
    std::vector<std::string> cells{std::to_string(funnel.n)};
    for (const auto& count :
         {funnel.shades, funnel.shadows, funnel.essential, funnel.separated_tame,
          funnel.shadows_with_candidate, funnel.candidates, funnel.glued}) {
      cells.push_back(count ? with_commas(*count) : "?");
      has_gap = has_gap || !count;
    }
    table.add(std::move(cells));
  }
  return table.text() + (has_gap ? "\n? marks what this catalogue does not hold in full.\n" : "");
}

}  // namespace shadecat
