#include "report/provenance.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "support/text.hpp"
#include "support/version.hpp"

namespace shadecat {
namespace {

std::string condition_on(const Property& property, const Range& range) {
  if (property.is_flag)
    return fmt::format("{} {}.", range.least > 0 ? "Only" : "No", property.meaning);
  return fmt::format("The {}{} is {}.", property.meaning,
                     property.meaning.find(',') == std::string_view::npos ? "" : ",",
                     range.least == range.most
                         ? std::to_string(range.least)
                         : fmt::format("from {} to {}", range.least, range.most));
}

}  // namespace

Provenance provenance_of(const Catalogue& catalogue, const Filter& filter) {
  Provenance provenance{filter, catalogue.coverage(filter)};
  if (filter.limit && *filter.limit < std::numeric_limits<std::int64_t>::max()) {
    // Counting one past the limit shows whether it cuts.
    Filter probe = filter;
    probe.limit = *filter.limit + 1;
    provenance.is_truncated = catalogue.count(probe) > *filter.limit;
  }
  return provenance;
}

QuestionText question_text(Filter filter) {
  const auto take = [&](const Property& flag) {
    if (filter.flag(flag) != true) return false;
    filter[flag].reset();
    return true;
  };
  const bool is_shadow = take(shadow_flag);
  QuestionText text{take(essential_flag) ? "essential shadow" : is_shadow ? "shadow" : "shade", {}};
  if (take(property_named("separated-tame"))) text.noun = "separated-tame " + text.noun;
  // The shadow of every candidate has all three properties.
  if (filter.gabriel) text.noun = take(property_named("glued")) ? "glued candidate" : "candidate";
  const auto add = [&](bool is_of_shadow, const std::string& sentence) {
    text.conditions.push_back(filter.gabriel && is_of_shadow ? "As to the shadow: " + sentence
                                                             : sentence);
  };
  for (const Property& property : properties) {
    if (const auto& range = filter[property]) {
      add(property.basis != Property::Basis::lift, condition_on(property, *range));
    }
  }
  for (const TextField& field : text_fields) {
    if (field.is_repeatable) continue;
    for (const std::string& value : field.values(filter)) {
      if (field.option == "of") {
        add(false, fmt::format("The shadow is {}.", value));
      } else {
        add(true, fmt::format("{} decomposition uses only blocks of the types {}.",
                              field.option == "blocks" ? "Some" : "No", value));
      }
    }
  }
  if (!filter.where.empty()) add(false, fmt::format("This SQL condition holds: {}", filter.where));
  return text;
}

std::string of_sizes(const std::vector<int>& sizes) {
  if (sizes.empty()) return "";
  return fmt::format(" of size{} {}", sizes.size() > 1 ? "s" : "", format_runs(sizes));
}

std::vector<std::string> shortfalls(const Provenance& provenance) {
  std::vector<std::string> lines;
  if (provenance.is_truncated) {
    lines.push_back(
        fmt::format("The limit leaves out {}s that match.", entry_noun(provenance.filter.gabriel)));
  }
  for (const std::string& gap : provenance.coverage.gaps) lines.push_back("Missing: " + gap);
  return lines;
}

std::vector<std::string> provenance_lines(const Provenance& provenance,
                                          const std::function<std::string(std::string_view)>& set,
                                          const std::function<std::string(const Rule&)>& set_rule) {
  Filter filter = provenance.filter;
  const Rules rules = std::exchange(filter.rules, {});
  std::string options = filter_options(filter);
  if (!rules.empty()) options += options.empty() ? "the rules below" : ", and the rules below";
  const std::vector<int>& sizes = provenance.coverage.sizes;
  const std::string assurance = fmt::format("yes, every {} of these sizes that matches is listed.",
                                            entry_noun(filter.gabriel));
  // Users' text starts on the third line: Python obeys "coding: …" in a comment on the first two.
  std::vector lines{set(fmt::format("Exported by shadecat {}.", program_version())),
                    set("Sizes: " + (sizes.empty() ? "none" : format_runs(sizes))),
                    set("Filter: " + (options.empty() ? "none" : options))};
  std::ranges::transform(rules, std::back_inserter(lines), set_rule);
  lines.push_back(set("Complete: " + (provenance.is_complete() ? assurance : "NO.")));
  std::ranges::transform(shortfalls(provenance), std::back_inserter(lines), set);
  return lines;
}

std::string comment_line(std::string_view marker, std::string_view text, std::string_view unsafe) {
  std::string line = fmt::format("{} ", marker);
  for (std::size_t i = 0; i < text.size(); ++i) {
    const unsigned char c = text[i];
    const bool is_safe =
        ' ' <= c && c <= '~' && unsafe.find(c) == unsafe.npos && (c != '\\' || i + 1 < text.size());
    line += is_safe ? std::string(1, c) : fmt::format("\\x{:02x}", c);
  }
  return line + '\n';
}

std::string provenance_comment(const Provenance& provenance, std::string_view marker) {
  const auto set = [&](std::string_view line) { return comment_line(marker, line); };
  const auto set_rule = [&](const Rule& rule) { return set("Rule " + format_rule(rule)); };
  return joined(provenance_lines(provenance, set, set_rule), "");
}

std::string end_of_list(const Provenance& provenance, std::int64_t count) {
  return fmt::format("End of the list: {}.", counted(count, entry_noun(provenance.filter.gabriel)));
}

std::string command_for(std::string_view verb, const Provenance& provenance) {
  const std::string options = filter_options(provenance.filter);
  return fmt::format("shadecat {}{}{}{}", verb, options.empty() ? "" : " ", options,
                     provenance.coverage.is_complete() ? "" : " --allow-partial");
}

}  // namespace shadecat
