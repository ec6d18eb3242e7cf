#include "web/pages/sieve_parts.hpp"

#include <cstdint>
#include <string_view>
#include <vector>

#include "support/text.hpp"
#include "web/pages/links.hpp"
#include "web/pages/pattern_parts.hpp"

namespace shadecat::web {
namespace {

struct ColumnPair {
  Html heading;
  SieveCounts counts;
};

// One for each size, and one for all of them if there are several.
std::vector<ColumnPair> columns_of(const SieveTable& table) {
  std::vector<ColumnPair> columns;
  for (const auto& [n, counts] : table.sizes) {
    columns.push_back({html("<var>n</var> = {}", n), counts});
  }
  if (columns.size() != 1) columns.push_back({html("All sizes"), table.overall()});
  return columns;
}

// On a narrow screen the table's own links are scrolled out of sight.
Html struck_links(const SieveTable& table, const StruckUrl& struck_url) {
  const SieveCounts counts = table.overall();
  Html items;
  for (std::size_t r = 0; r < table.rules.size(); ++r) {
    if (counts.rules[r].strikes_first == 0) continue;
    items += html("{}{}", items.empty() ? "" : ", ",
                  linked(struck_url(r, true), html("{}", table.rules[r].name)));
  }
  return items.empty() ? items
                       : html("<p>See what is struck out, each with its match: by {}.</p>", items);
}

}  // namespace

Html sieve_section(const SieveTable& table, bool is_final, const StruckUrl& struck_url) {
  const std::vector<ColumnPair> columns = columns_of(table);
  const auto number = [&](std::int64_t count) {
    return html("{}{}", is_final ? "" : "≥\u00A0", with_commas(count));
  };
  const auto totals_row = [&](std::string_view name, std::int64_t SieveCounts::*total) {
    Html cells;
    for (const ColumnPair& column : columns) {
      cells += html("<td></td><td>{}</td>", number(column.counts.*total));
    }
    return html(R"(<tr><th scope="row">{}</th>{}</tr>)", name, cells);
  };
  Html sizes;
  Html headings;
  for (const ColumnPair& column : columns) {
    sizes += html(R"(<th scope="col" colspan="2">{}</th>)", column.heading);
    headings += html(R"(<th scope="col">Strikes</th><th scope="col">First</th>)");
  }
  Html rows;
  Html drawings;
  for (std::size_t r = 0; r < table.rules.size(); ++r) {
    const Rule& rule = table.rules[r];
    Html cells;
    for (const ColumnPair& column : columns) {
      const auto cell = [&](std::int64_t count, bool is_first) {
        const bool is_link = count > 0 && &column == &columns.back();
        return html("<td>{}</td>",
                    linked(is_link ? struck_url(r, is_first) : std::nullopt, number(count)));
      };
      cells += cell(column.counts.rules[r].strikes, false);
      cells += cell(column.counts.rules[r].strikes_first, true);
    }
    rows += html(R"(<tr><th scope="row"><strong>{}</strong> {}</th>{}</tr>
)",
                 rule.name, pattern_code(rule.pattern), cells);
    drawings += pattern_item(html("{}", rule.name), rule.pattern);
  }
  constexpr std::size_t most_drawn_unasked = 4;
  return html(R"(<section id="sieve"><h2>The sieve</h2><div class="scrolls"><table class="sieve">
<thead><tr><td></td>{}</tr><tr><th scope="col">Rule</th>{}</tr></thead>
<tbody>{}{}</tbody><tfoot>{}</tfoot></table></div>
<p class="hint">“Strikes” counts the quivers that contain a rule, and “First” those of them that no
earlier rule strikes.{}</p>{}<details{}><summary>The rules in pictures</summary>{}</details></section>)",
              sizes, headings, totals_row("Before the rules", &SieveCounts::total), rows,
              totals_row("Survivors", &SieveCounts::survivors),
              is_final ? Html() : html(" <strong>Not every quiver has gone through it.</strong>"),
              struck_links(table, struck_url),
              table.rules.size() <= most_drawn_unasked ? " open" : "", pattern_list(drawings));
}

}  // namespace shadecat::web
