#include "report/stats.hpp"

#include <map>
#include <utility>

#include "report/json.hpp"
#include "report/tables.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

using Count = std::optional<std::int64_t>;  // empty unless the catalogue has it in full

Json count_json(const Count& count) { return count ? Json(*count) : Json(); }
std::string count_text(const Count& count) { return count ? with_commas(*count) : "?"; }

Count total_of(const SizeStatus& size, std::int64_t Counts::*column) {
  return size.counts ? Count(*size.counts.*column) : std::nullopt;
}

Filter filter_of(int n, std::string_view options, bool is_gabriel = false) {
  Filter filter = parse_filter_options(options);
  filter.sizes = {n};
  filter.gabriel = is_gabriel;
  return filter;
}

Count count_candidates(const Catalogue& catalogue, int n, std::string_view options = "") {
  return catalogue.count_if_covered(filter_of(n, options, true));
}

Count count_shadows(const Catalogue& catalogue, int n) {
  return count_candidates(catalogue, n) ? Count(catalogue.count_shadows_of_candidates(n)) : Count();
}

Json text_or_null(const std::string& text) { return text.empty() ? Json() : Json(text); }

Json size_json(const SizeStatus& size) {
  return {{"n", size.n},
          {"shades", count_json(total_of(size, &Counts::shades))},
          {"shadows", count_json(total_of(size, &Counts::shadows))},
          {"essential", count_json(total_of(size, &Counts::essential))},
          {"complete", size.covers(Scope::shades)},
          {"counted", size.counts.has_value()},
          {"shades_by_burnside", size.shades_by_burnside},
          {"stored", scope_name(size.stored)},
          {"finished", size.is_finished},
          {"rows", size.rows},
          {"state", size.state},
          {"digest", text_or_null(size.digest)},
          {"program_version", size.program_version},
          {"started_at", size.started_at},
          {"finished_at", text_or_null(size.finished_at)},
          {"filters", text_or_null(size.filters)}};
}

Json gabriel_size_json(const Catalogue& catalogue, const SizeStatus& size) {
  Json json{{"n", size.n},
            {"candidates", count_json(count_candidates(catalogue, size.n))},
            {"glued", count_json(count_candidates(catalogue, size.n, "--glued"))},
            {"shadows_with_candidate", count_json(count_shadows(catalogue, size.n))},
            {"complete", size.is_finished}};
  const Json common = size_json(size);
  for (const char* name :
       {"finished", "rows", "state", "digest", "program_version", "started_at", "finished_at"}) {
    json[name] = common[name];
  }
  return json;
}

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

Count count_of(const Catalogue& catalogue, int n, const Heading& kind, const Heading& family) {
  const Filter filter = filter_of(n, fmt::format("{}{}", family.options, kind.options));
  catalogue.require_answerable(filter);
  return catalogue.count_if_covered(filter);
}

HeldCount held_count(const Catalogue& catalogue, const HeldSize& size, const FunnelStep& step) {
  HeldCount held{filter_of(size.n, step.options, step.is_gabriel)};
  if (catalogue.format_version() < held.filter.format()) return held;
  const bool is_counted = step.census != nullptr && size.status && size.status->counts;
  held.is_listed = catalogue.coverage(held.filter).is_complete();
  held.is_total = is_counted || held.is_listed;
  held.count = is_counted ? (*size.status->counts).*step.census : catalogue.count(held.filter);
  return held;
}

}  // namespace

Json stats_json(const Catalogue& catalogue) {
  return {{"format_version", catalogue.format_version()},
          {"sizes", mapped(catalogue.sizes(), size_json)},
          {"gabriel_sizes", mapped(catalogue.sizes(true),
                                   std::bind_front(gabriel_size_json, std::cref(catalogue)))}};
}

std::string stats_text(const Catalogue& catalogue) {
  TextTable table({"n", "shades", "shadows", "essential", "stored"}, "rrrrl");
  std::vector<int> by_burnside;
  for (const SizeStatus& size : catalogue.sizes()) {
    const auto total = [&](auto column) { return count_text(total_of(size, column)); };
    table.add({std::to_string(size.n), total(&Counts::shades), total(&Counts::shadows),
               total(&Counts::essential), size.state});
    if (size.shades_by_burnside) by_burnside.push_back(size.n);
  }
  std::string notes = subsets_text(catalogue);
  if (!by_burnside.empty()) {
    notes += fmt::format("For n = {} the number of shades comes from Burnside's lemma.\n",
                         format_runs(by_burnside));
  }
  if (!catalogue.sizes(true).empty())
    notes += "'shadecat stats --gabriel' counts the candidates.\n";
  return notes.empty() ? table.text() : table.text() + '\n' + notes;
}

std::string subsets_text(const Catalogue& catalogue) {
  std::string text;
  for (const SizeStatus& size : catalogue.sizes()) {
    if (size.stored != Scope::subset) continue;
    text += fmt::format("The subset of size {} has {}{}: {}\n", size.n, counted(size.rows, "shade"),
                        size.is_finished ? "" : " so far", size.filters);
  }
  return text;
}

Json structure_json(const Catalogue& catalogue, int n) {
  Json json;
  for (const Heading& kind : kinds) {
    for (const Heading& family : families) {
      json[std::string(kind.field)][std::string(family.field)] =
          count_json(count_of(catalogue, n, kind, family));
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
        cells.push_back(count_text(count_of(catalogue, size.n, kind, family)));
      }
      table.add(std::move(cells));
    }
  }
  return table.text();
}

std::vector<HeldSize> funnels_of(const Catalogue& catalogue) {
  std::map<int, HeldSize> by_size;
  for (const SizeStatus& size : catalogue.sizes(true)) by_size[size.n] = {size.n};
  for (const SizeStatus& size : catalogue.sizes()) by_size[size.n] = {size.n, size};
  std::vector<HeldSize> sizes;
  for (auto& [n, size] : by_size) {
    for (const FunnelStep& step : funnel_steps)
      size.counts.push_back(held_count(catalogue, size, step));
    sizes.push_back(size);
  }
  return sizes;
}

std::string funnel_text(const Catalogue& catalogue) {
  TextTable table({"n", "shades", "shadows", "essential", "separated-tame", "with a candidate",
                   "candidates", "glued"},
                  "rrrrrrrr");
  for (const HeldSize& size : funnels_of(catalogue)) {
    std::vector<std::string> cells{std::to_string(size.n)};
    for (const HeldCount& held : size.counts)
      cells.push_back(held.is_total ? with_commas(held.count) : "?");
    cells.insert(cells.end() - 1, count_text(count_shadows(catalogue, size.n)));
    cells.push_back(count_text(count_candidates(catalogue, size.n, "--glued")));
    table.add(std::move(cells));
  }
  const std::string text = table.text();
  const bool has_gap = text.find('?') != std::string::npos;
  return text + (has_gap ? "\n? marks what this catalogue does not hold in full.\n" : "");
}

}  // namespace shadecat
