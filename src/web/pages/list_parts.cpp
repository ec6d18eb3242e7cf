#include "web/pages/list_parts.hpp"

#include "report/prose/gabriel.hpp"
#include "report/record.hpp"
#include "report/sieve/formats.hpp"
#include "support/text.hpp"
#include "web/pages/entry_page.hpp"

namespace shadecat::web {
namespace {

// With further filters the count must not read as that of all shadows of the size.
std::string noun_for(const Filter& filter) {
  const QuestionText question = question_text(filter);
  if (!question.conditions.empty() || !filter.contains.empty() || !filter.avoids.empty()) {
    return "matching " + question.noun;
  }
  return filter.rules.empty() ? question.noun : "surviving " + question.noun;
}

Html kind_tag(const Entry& entry) {
  if (!entry.candidate) {
    return tag(entry.traits.is_essential ? "good"
               : entry.traits.is_shadow  ? "accent"
                                         : "plain",
               shade_kind(entry));
  }
  return entry.candidate->pieces ? tag("good", "glued") : tag("accent", "not glued");
}

// Its text, which may break anywhere but inside an arrow.
Html pattern_code(const Pattern& pattern) {
  std::string_view rest = pattern.text();
  Html text;
  for (std::size_t at = rest.find("->"); at != std::string_view::npos; at = rest.find("->")) {
    text += html(R"({}<span class="arrow">-&gt;</span>)", rest.substr(0, at));
    rest.remove_prefix(at + 2);
  }
  return html("<code>{}{}</code>", text, rest);
}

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
      a ? html("<figure>{}</figure>",
               drawing(match_picture(*a, finding.pattern, *finding.match), "The match " + where))
        : Html(),
      where);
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

std::string headline(const Answer& answer) {
  const std::string noun = noun_for(answer.filter);
  const std::string sizes = of_sizes(answer.coverage.sizes);
  const bool is_final = answer.is_count_final();
  if (!is_final && answer.count == 0) return "An unknown number of " + noun + 's' + sizes;
  return fmt::format("{}{}{}", is_final ? "" : "At least ", counted(answer.count, noun), sizes);
}

Html completeness(const Answer& answer) {
  const std::string_view noun = entry_noun(answer.filter.gabriel);
  if (answer.is_complete()) {
    const std::string sentence = fmt::format(
        "{} {} of these sizes {}.", answer.count == 0 && !answer.counting ? "No" : "Every", noun,
        answer.counting     ? "that could pass the filters is stored"
        : answer.count == 0 ? "passes the filters"
                            : "that passes the filters is listed");
    // Beside an unfinished count, the word "complete" would be read as being about the number.
    if (answer.counting) return html(R"(<p class="notice" id="completeness">{}</p>)", sentence);
    return html(R"(<p class="notice good" id="completeness"><strong>Complete.</strong> {}</p>)",
                sentence);
  }
  Html gaps;
  for (const std::string& gap : answer.coverage.gaps) gaps += html("<li>{}</li>", gap);
  if (answer.is_truncated) gaps += html("<li>the list was cut off by --limit</li>");
  return html(R"(<div class="notice warning" id="completeness"><strong>Incomplete.</strong>
Some {}s that pass the filters may be missing:<ul>{}</ul></div>)",
              noun, gaps);
}

Html card(const Entry& entry, std::string_view url, const Pattern* pattern,
          const StopTest& should_stop) {
  const ArrowMatrix quiver = entry.quiver();
  Picture picture = picture_of(quiver);
  Html where;
  if (const auto match =
          pattern != nullptr ? pattern->find(BitQuiver(quiver), should_stop) : std::nullopt) {
    picture = match_picture(quiver, *pattern, *match);
    where = html(R"(<span class="where">{}</span>)", describe_match(*pattern, *match));
  }
  return html("<li><a href=\"{}\">{}<span class=\"name\">{}</span>{}{}</a></li>\n", url,
              drawing(picture, "The quiver of " + entry.name()), name_of(entry), kind_tag(entry),
              where);
}

Html gallery(const Html& cards, const Entry& last) {
  const char* shape = last.candidate ? " dense wide" : last.matrix.size() > 6 ? " dense" : "";
  return html(R"(<ul class="gallery{}">{}</ul>{})", shape, cards,
              last.candidate ? html(R"(<p class="hint">{}</p>)", candidate_caveat) : Html());
}

Html pager(const PageUrls& urls) {
  if (!urls.first && !urls.last) return {};
  return html(R"(<nav class="pager" aria-label="Pages">{}{}{}{}</nav>)",
              step_button(urls.first, "first", "« First"),
              step_button(urls.previous, "prev", "‹ Previous"),
              step_button(urls.next, "next", "Next ›"), step_button(urls.last, "last", "Last »"));
}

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
              joined(striking));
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

Html pattern_item(std::string_view heading, const Pattern& pattern) {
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
    items += pattern_item(needs_naming ? "Contains (shown in the pictures)" : "Contains", pattern);
  }
  for (const Pattern& pattern : filter.avoids) items += pattern_item("Avoids", pattern);
  return pattern_list(items);
}

Html sieve_section(const SieveTable& table, bool is_final, const StruckUrl& struck_url) {
  // A pair of columns for each size, and one for all of them if there are several.
  std::vector<std::pair<Html, SieveCounts>> columns;
  for (const auto& [n, counts] : table.sizes)
    columns.emplace_back(html("<var>n</var> = {}", n), counts);
  if (columns.size() != 1) columns.emplace_back(html("All sizes"), table.overall());
  const auto number = [&](std::int64_t count) {
    return html("{}{}", is_final ? "" : "≥\u00A0", with_commas(count));
  };
  const auto totals_row = [&](std::string_view name, std::int64_t SieveCounts::*total) {
    Html cells;
    for (const auto& [heading, counts] : columns)
      cells += html("<td></td><td>{}</td>", number(counts.*total));
    return html(R"(<tr><th scope="row">{}</th>{}</tr>)", name, cells);
  };
  Html sizes;
  Html headings;
  for (const auto& [heading, counts] : columns) {
    sizes += html(R"(<th scope="col" colspan="2">{}</th>)", heading);
    headings += html(R"(<th scope="col">Strikes</th><th scope="col">First</th>)");
  }
  Html rows;
  Html drawings;
  for (std::size_t r = 0; r < table.rules.size(); ++r) {
    const Rule& rule = table.rules[r];
    Html cells;
    for (const auto& [heading, counts] : columns) {
      for (const bool is_first : {false, true}) {
        const std::int64_t count =
            is_first ? counts.rules[r].strikes_first : counts.rules[r].strikes;
        const bool is_link = count > 0 && &counts == &columns.back().second;
        cells += html("<td>{}</td>",
                      linked(is_link ? struck_url(r, is_first) : std::nullopt, number(count)));
      }
    }
    rows += html(R"(<tr><th scope="row"><strong>{}</strong> {}</th>{}</tr>
)",
                 rule.name, pattern_code(rule.pattern), cells);
    drawings += pattern_item(rule.name, rule.pattern);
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
