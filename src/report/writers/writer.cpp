#include "report/writers/writer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "report/record.hpp"
#include "support/text.hpp"
#include "support/version.hpp"

namespace shadecat {
namespace {

std::string printable(std::string_view text) {
  std::string line;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const unsigned char c = text[i];
    if (c < ' ' || c > '~' || (c == '\\' && i + 1 == text.size())) {
      line += fmt::format("\\x{:02x}", c);
    } else {
      line += text[i];
    }
  }
  return line;
}

}  // namespace

std::string headline(const Entry& entry) {
  const std::string key = entry.label() ? fmt::format(" ({})", entry.key()) : "";
  return fmt::format("{}{}: {}", shade_name(entry), key, shade_kind(entry));
}

std::vector<std::string> provenance_lines(const Provenance& provenance,
                                          std::string (*set_text)(std::string_view),
                                          const std::function<std::string(const Rule&)>& set_rule) {
  Filter without_rules = provenance.filter;
  const Rules rules = std::exchange(without_rules.rules, {});
  std::string options = filter_options(without_rules);
  if (!rules.empty()) options += options.empty() ? "the rules below" : ", and the rules below";
  const std::vector<int>& sizes = provenance.coverage.sizes;
  const std::string_view noun = entry_noun(provenance.filter.gabriel);
  // Users' text starts on the third line: Python obeys "coding: …" in a comment on the first two.
  std::vector<std::string> lines{fmt::format("Exported by shadecat {}.", program_version()),
                                 "Sizes: " + (sizes.empty() ? "none" : format_runs(sizes)),
                                 "Filter: " + (options.empty() ? "none" : options)};
  const std::size_t place_of_rules = lines.size();
  lines.emplace_back(
      provenance.is_complete()
          ? fmt::format("Complete: yes, every {} of these sizes that matches is listed.", noun)
          : "Complete: NO.");
  if (provenance.is_truncated)
    lines.push_back(fmt::format("The limit leaves out {}s that match.", noun));
  for (const std::string& gap : provenance.coverage.gaps) lines.push_back("Missing: " + gap);
  for (std::string& line : lines) line = set_text(line);
  std::transform(rules.begin(), rules.end(), std::inserter(lines, lines.begin() + place_of_rules),
                 set_rule);
  return lines;
}

std::string provenance_comment(const Provenance& provenance, std::string_view marker) {
  std::string text;
  const auto rule_line = [](const Rule& rule) { return printable("Rule " + format_rule(rule)); };
  for (const std::string& line : provenance_lines(provenance, printable, rule_line)) {
    text += fmt::format("{} {}\n", marker, line);
  }
  return text;
}

std::string end_of_list(const Provenance& provenance, std::int64_t count) {
  return fmt::format("End of the list: {}.", counted(count, entry_noun(provenance.filter.gabriel)));
}

TextGrid arrow_grid(const ArrowMatrix& r) {
  TextGrid grid(r.size());
  for (int i = 0; i < r.size(); ++i) {
    for (int j = 0; j < r.size(); ++j) grid[i].push_back(std::to_string(r(i, j)));
  }
  return grid;
}

std::string_view list_name(const Provenance& provenance) {
  return provenance.filter.gabriel ? "quivers" : "shades";
}

}  // namespace shadecat
