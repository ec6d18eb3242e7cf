#include "web/pages/pattern_parts.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <string_view>

#include "report/sieve/pattern_text.hpp"
#include "report/sieve/strikes.hpp"
#include "support/text.hpp"
#include "web/pages/shade_parts.hpp"

namespace shadecat::web {
namespace {

Html clause_figure(const Clause& match, const Clause* exception) {
  Html degrees;
  for (const std::string& term : degree_terms(exception != nullptr ? *exception : match)) {
    degrees += html(R"({}<code class="arrow">{}</code>)", degrees.empty() ? "" : ", ", term);
  }
  return html("<figure>{}<figcaption>{} {}</figcaption></figure>",
              drawing(clause_picture(match, exception),
                      exception != nullptr ? "An exception to the pattern" : "The pattern"),
              exception != nullptr ? "unless" : "", degrees);
}

Html finding_item(const std::optional<ArrowMatrix>& a, const Finding& finding) {
  const Html heading =
      html("<p><strong>{}</strong> {}</p>", finding.rule, pattern_code(finding.pattern));
  if (!finding.match)
    return html(R"(<li class="panel">{}<p class="hint">No match.</p></li>)", heading);
  const std::string where = describe_match(finding.pattern, *finding.match);
  return html(
      R"(<li class="panel">{}<div class="figures">{}</div><p>At {}.</p></li>)", heading,
      a ? html("<figure>{}</figure>", drawing(picture_with(*a, finding), "The match " + where))
        : Html(),
      where);
}

}  // namespace

std::vector<Finding> find_patterns(const Filter& filter, const WideQuiver& quiver,
                                   const StopTest& should_stop) {
  std::vector<Finding> findings;
  for (const auto* patterns : {&filter.contains, &filter.avoids}) {
    for (const Pattern& pattern : *patterns) {
      findings.push_back({"", pattern, pattern.find(quiver, should_stop)});
    }
  }
  for (const Rule& rule : filter.rules) {
    findings.push_back({rule.name, rule.pattern, rule.pattern.find(quiver, should_stop)});
  }
  return findings;
}

Html pattern_code(const Pattern& pattern) {
  std::string_view rest = pattern.text();
  Html text;
  for (std::size_t at = rest.find("->"); at != std::string_view::npos; at = rest.find("->")) {
    text += html(R"({}<span class="arrow">-&gt;</span>)", rest.substr(0, at));
    rest.remove_prefix(at + 2);
  }
  return html("<code>{}{}</code>", text, rest);
}

Picture picture_with(const ArrowMatrix& a, const std::optional<Finding>& finding) {
  return finding && finding->match ? match_picture(a, finding->pattern, *finding->match)
                                   : picture_of(a);
}

Html strike_notice(const std::vector<Finding>& findings) {
  int rules = 0;
  std::vector<std::string> striking;
  for (const Finding& finding : findings) {
    if (finding.rule.empty()) continue;
    ++rules;
    if (finding.match) striking.push_back(finding.rule);
  }
  if (rules == 0) return {};
  if (striking.empty()) {
    return html(R"(<p class="notice good"><strong>It survives</strong> {}.</p>)",
                rules == 1 ? "the rule" : "all " + counted(rules, "rule"));
  }
  return html(R"(<p class="notice error"><strong>Struck out</strong> by {}.</p>)",
              fmt::format("{}", fmt::join(striking, ", ")));
}

Html findings_section(const std::optional<ArrowMatrix>& a, const std::vector<Finding>& findings) {
  Html items;
  for (const Finding& finding : findings) {
    // The notice speaks for the rules that pass, of which there may be hundreds.
    if (finding.match || finding.rule.empty()) items += finding_item(a, finding);
  }
  if (items.empty()) return {};
  return html(R"(<section id="findings"><h2>Matches</h2>{}</section>)", pattern_list(items));
}

Html pattern_item(const Html& heading, const Pattern& pattern) {
  const PatternTerms& terms = pattern.terms();
  Html figures = clause_figure(terms.match, nullptr);
  for (const Clause& clause : terms.unless) figures += clause_figure(terms.match, &clause);
  const auto contradiction = pattern.contradiction();
  return html(R"(<li class="panel"><p><strong>{}</strong> {}</p><p>{}</p>{}
<div class="figures">{}</div></li>)",
              heading, pattern_code(pattern),
              pattern_in_words(pattern, [](std::string_view name) { return std::string(name); }),
              contradiction
                  ? html(R"(<p class="notice warning">It has no match in any quiver: {}.</p>)",
                         *contradiction)
                  : Html(),
              figures);
}

Html pattern_list(const Html& items) {
  return items.empty() ? items : html(R"(<ul class="patterns">{}</ul>)", items);
}

Html asked_patterns(const Filter& filter) {
  Html items;
  for (const Pattern& pattern : filter.contains) {
    const bool needs_naming = items.empty() && filter.contains.size() > 1;
    items +=
        pattern_item(html("Contains{}", needs_naming ? " (shown in the pictures)" : ""), pattern);
  }
  for (const Pattern& pattern : filter.avoids) items += pattern_item(html("Avoids"), pattern);
  return pattern_list(items);
}

}  // namespace shadecat::web
