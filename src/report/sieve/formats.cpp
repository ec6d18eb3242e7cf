#include "report/sieve/formats.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "report/json.hpp"
#include "report/tables.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

std::string counts_text(std::string_view title, std::string_view noun, const Rules& rules,
                        const SieveCounts& counts) {
  TextTable table({"rule", "strikes", "first", "left", "pattern"}, "lrrrl");
  std::int64_t left = counts.total;
  for (std::size_t i = 0; i < rules.size(); ++i) {
    const RuleCounts& rule = counts.rules[i];
    left -= rule.strikes_first;
    table.add({rules[i].name, with_commas(rule.strikes), with_commas(rule.strikes_first),
               with_commas(left), rules[i].pattern.text()});
  }
  return survival_text(title, noun, counts) + ".\n" + (rules.empty() ? "" : table.text()) + '\n';
}

std::string survivors_text(const std::vector<Entry>& first, std::int64_t count) {
  if (count == 0) return "";
  TextTable table({"survivor", "key"}, "ll");
  for (const Entry& entry : first) table.add({entry.label() ? entry.name() : "-", entry.key()});
  if (std::ssize(first) == count) return table.text() + '\n';
  return fmt::format("{}and {} more; `shadecat list` with these filters and --rules has all.\n\n",
                     table.text(), with_commas(count - std::ssize(first)));
}

void add_counts(Json& json, const Rules& rules, const SieveCounts& counts) {
  json["total"] = counts.total;
  json["survivors"] = counts.survivors;
  json["rules"] = Json::array();
  for (std::size_t i = 0; i < rules.size(); ++i) {
    json["rules"].push_back({{"name", rules[i].name},
                             {"pattern", rules[i].pattern.text()},
                             {"strikes", counts.rules[i].strikes},
                             {"strikes_first", counts.rules[i].strikes_first}});
  }
}

}  // namespace

std::string survival_text(std::string_view title, std::string_view noun,
                          const SieveCounts& counts) {
  return fmt::format("{}: {} of {} {}", title, with_commas(counts.survivors),
                     counted(counts.total, noun), counts.survivors == 1 ? "survives" : "survive");
}

std::string sieve_text(const SieveTable& table, const Provenance& provenance,
                       const std::vector<Entry>& first_survivors) {
  const std::string_view noun = entry_noun(provenance.filter.gabriel);
  std::string text;
  for (const auto& [n, counts] : table.sizes) {
    text += counts_text(fmt::format("Size {}", n), noun, table.rules, counts);
  }
  const SieveCounts overall = table.overall();
  if (table.sizes.size() != 1) text += counts_text("All sizes", noun, table.rules, overall);
  text += survivors_text(first_survivors, overall.survivors);
  if (provenance.is_complete()) {
    return text + fmt::format("Complete: every {} that matches the filters went in.\n", noun);
  }
  return text + fmt::format("NOT complete.\n{}\n", fmt::join(shortfalls(provenance), "\n"));
}

std::string sieve_json(const SieveTable& table, const Provenance& provenance) {
  Json json{{"complete", provenance.is_complete()}};
  add_counts(json, table.rules, table.overall());
  json["by_size"] = Json::array();
  for (const auto& [n, counts] : table.sizes) {
    Json size{{"n", n}};
    add_counts(size, table.rules, counts);
    json["by_size"].push_back(size);
  }
  json["question"] = filter_options(provenance.filter);
  json["truncated"] = provenance.is_truncated;
  json["sizes"] = provenance.coverage.sizes;
  json["gaps"] = provenance.coverage.gaps;
  return json_text(json) + '\n';
}

StruckLines::StruckLines(const Rules& rules) : rules_(rules) {
  for (const Rule& rule : rules) quoted_names_.push_back(json_text(rule.name));
}

// Keys, labels and the names in a pattern need no escaping.
void StruckLines::append(std::string& text, const SievedEntry& entry) const {
  if (!entry.strike) return;
  const auto& [rule, match] = *entry.strike;
  text.append(R"({"key":")").append(entry.key).append(R"(","label":)");
  text += entry.label ? '"' + format_label(*entry.label) + '"' : "null";
  text.append(R"(,"rule":)").append(quoted_names_[rule]).append(R"(,"sign":)");
  append_integer(text, match.sign);
  text += R"(,"vertices":{)";
  for (std::size_t i = 0; i < match.vertices.size(); ++i) {
    text.append(i == 0 ? "\"" : ",\"").append(rules_[rule].pattern.names()[i]).append("\":");
    append_integer(text, match.vertices[i] + 1);
  }
  text += "}}\n";
}

}  // namespace shadecat
