#include "report/structure_stats.hpp"

#include <fmt/format.h>

#include <array>
#include <cstdint>
#include <nlohmann/json.hpp>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "report/text_table.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

struct Heading {
  std::string_view field;
  std::string_view title;
  std::string_view options;
};

constexpr std::array<Heading, 3> kinds{{{"shades", "shades", ""},
                                        {"shadows", "shadows", " --shadow"},
                                        {"essential", "essential", " --essential"}}};

constexpr std::array<Heading, 4> families{
    {{"mutation_finite", "mutation-finite", "--mutation-finite"},
     {"block_decomposable", "with blocks", "--block-decomposable"},
     {"blocks_ii_iv_v", "blocks II,IV,V", "--blocks II,IV,V"},
     {"triangulation", "triangulation", "--triangulation"}}};

std::optional<std::int64_t> count_of(const Catalogue& catalogue, int n, const Heading& kind,
                                     const Heading& family) {
  Filter filter = parse_filter_options(fmt::format("{}{}", family.options, kind.options));
  filter.sizes = {n};
  catalogue.require_answerable(filter);
  return catalogue.count_if_covered(filter);
}

}  // namespace

nlohmann::ordered_json structure_json(const Catalogue& catalogue, int n) {
  nlohmann::ordered_json json;
  for (const Heading& kind : kinds) {
    for (const Heading& family : families) {
      auto& cell = json[std::string(kind.field)][std::string(family.field)];
      if (const auto count = count_of(catalogue, n, kind, family)) cell = *count;
    }
  }
  return json;
}

std::string structure_text(const Catalogue& catalogue) {
  std::vector<std::string> titles{"among", "n"};
  for (const Heading& family : families) titles.emplace_back(family.title);
  TextTable table(titles, "l" + std::string(1 + families.size(), 'r'));
  for (const Heading& kind : kinds) {
    for (const SizeStatus& size : catalogue.sizes()) {
      std::vector<std::string> cells{std::string(kind.title), std::to_string(size.n)};
      for (const Heading& family : families) {
        const auto count = count_of(catalogue, size.n, kind, family);
        cells.push_back(count ? with_commas(*count) : "?");
      }
      table.add(std::move(cells));
    }
  }
  return table.text();
}

}  // namespace shadecat
