// The gallery, under the form that asks its question, and the entries that it leads to.

#include <random>

#include "catalogue/query/selection.hpp"
#include "report/citation.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"
#include "web/pages/entry_page.hpp"
#include "web/routes/site.hpp"

namespace shadecat::web {
namespace {

struct Example {
  std::string_view parameter;
  std::string_view text;
  std::string_view meaning;
  bool needs_gabriel = false;
};

constexpr auto examples = std::to_array<Example>({
    {"contains", "a -> a", "a loop", true},
    {"contains", "a -> b -> a, a -> a", "a loop on a 2-cycle", true},
    {"contains", "a -> b -> c -> a", "an oriented triangle"},
    {"contains", "a => b -> c -> a", "one with a double arrow"},
    {"avoids", "in(a) = 1, out(a) = 1", "avoided: one arrow in and one out"},
    {"contains", "a -> b unless b -> c -> a", "an arrow on no oriented triangle"},
    {"contains", "full a -> b -> c -> d -> a", "an oriented square with no diagonal"},
    {"rules", "PS4: a => b => c\nPS5: a => b -> c unless c -> a", "the paper’s two, as rules"},
});

Html text_field(const Parameters& parameters, std::string_view name, std::string_view caption,
                std::string_view hint) {
  return html(R"(<label title="{}">{}<input name="{}" value="{}" placeholder="any")"
              R"( autocomplete="off" aria-describedby="filter-hint"></label>)",
              hint, caption, name, parameters.value(name).value_or(""));
}

Html flag_field(const Parameters& parameters, const Property& field) {
  const auto chosen = truth_of(parameters.value(field.option).value_or(""));
  return html(R"(<label title="{}">{}<select name="{}"><option value="">any</option>)"
              R"(<option value="1"{}>yes</option><option value="0"{}>no</option></select></label>)",
              field.meaning, caption_of(field.option), field.option,
              chosen == true ? " selected" : "", chosen == false ? " selected" : "");
}

// One for each pattern given, and a blank one for the next.
Html pattern_fields(const Parameters& parameters, std::string_view name) {
  std::vector<std::string> texts = parameters.values(name);
  texts.emplace_back();
  Html fields;
  for (const std::string& text : texts) {
    fields += html(R"(<label>{}{}<input name="{}" value="{}" placeholder="a pattern")"
                   R"( autocomplete="off" autocapitalize="off" spellcheck="false"></label>)",
                   caption_of(name), fields.empty() ? "" : " also", name, text);
  }
  return fields;
}

// Each keeps the other filters, and takes the place of the patterns.
Html example_links(const Links& links, Parameters parameters) {
  for (const char* name : {"after", "before", "contains", "avoids", "rules", "rule"}) {
    parameters = parameters.with(name, "");
  }
  Html items;
  for (const Example& example : examples) {
    if (example.needs_gabriel && !asks_for_candidates(parameters)) continue;
    items += html(R"(<li><a href="{}" rel="nofollow"><code>{}</code></a> <span>{}</span></li>)",
                  links.to(list_target(parameters.with(example.parameter, example.text))),
                  example.text, example.meaning);
  }
  return html(R"(<ul class="examples">{}</ul>)", items);
}

Html pattern_boxes(const Links& links, const Parameters& parameters) {
  const std::string rules = rules_text(parameters);
  const bool is_used = !rules.empty() || parameters.value("contains") || parameters.value("avoids");
  return html(R"(<details id="patterns"{}><summary>Patterns and rules</summary>
<div class="halves"><div class="boxes">{}{}
<label>Rules, one a line: a quiver that contains one is struck out
<textarea name="rules" rows="3" placeholder="name: pattern" spellcheck="false" autocapitalize="off">
{}</textarea></label></div>
<div class="hint"><p><code>-&gt;</code> is an arrow and <code>=&gt;</code> a double one. Different
names are different vertices, and a match in the reversed quiver counts too. A key or a label is a
pattern as well. Examples:</p>{}</div></div></details>)",
              is_used ? " open" : "", pattern_fields(parameters, "contains"),
              pattern_fields(parameters, "avoids"), rules, example_links(links, parameters));
}

// Filled in as typed, so that a mistake can be mended.
Html filter_form(const Links& links, const Parameters& parameters) {
  const bool is_gabriel = asks_for_candidates(parameters);
  Html own = text_field(parameters, "n", "Size n", "number of vertices");
  Html of_shadow;
  bool asks_about_shadow = parameters.value("blocks") || parameters.value("no-blocks");
  for (const Property& field : properties) {
    const bool is_lifts = field.basis == Property::Basis::lift;
    if (is_lifts && !is_gabriel) continue;
    asks_about_shadow |= !is_lifts && parameters.value(field.option);
    (is_lifts ? own : of_shadow) +=
        field.is_flag
            ? flag_field(parameters, field)
            : text_field(parameters, field.option, caption_of(field.option), field.meaning);
  }
  of_shadow +=
      text_field(parameters, "blocks", "Blocks", "some decomposition uses only these types");
  of_shadow += text_field(parameters, "no-blocks", "Not blocks", "none uses only these types");
  const Html fields =
      !is_gabriel
          ? html(R"(<div class="fields">{}{}</div>)", own, of_shadow)
          : html(
                R"(<div class="fields">{}{}</div><details{}><summary>Filters on the shadow</summary>
<div class="fields">{}</div></details>)",
                own, text_field(parameters, "of", "Of the shadow", "its key or label"),
                asks_about_shadow ? " open" : "", of_shadow);
  return html(R"(<form class="filters panel" action="{0}" aria-label="Filters">{1}{2}
<div class="actions"><button>Filter</button> <a href="{0}">Clear</a>
<span class="hint" id="filter-hint">Type a number, a range such as 2-4, {3}.</span></div>
</form>)",
              links.to(is_gabriel ? "/quivers" : "/shades"), fields,
              pattern_boxes(links, parameters),
              is_gabriel ? "or a shadow such as S5.83" : "or block types such as II,IV,V");
}

// Fills every row of 2, 3, 4 or 6 cards.
constexpr int default_cards = 36;
constexpr int max_cards = 240;

std::string_view section_of(const Parameters& asked) {
  return asks_for_candidates(asked) ? "Candidates" : "Shades";
}

// The script follows the link by itself while the count advances.
Html counting_notice(const Links& links, const Parameters& asked, const Answer& answer) {
  if (!answer.counting) return {};
  const CountProgress& progress = *answer.counting;
  return html(R"(<p class="notice warning" id="counting" role="status"{0}><strong>The count is not
finished:</strong> {1} of {2} have been looked at.{3} <a href="{4}">Count on</a>.
<progress value="{5}" max="{6}" aria-label="The count"></progress></p>)",
              progress.has_advanced ? " data-busy" : "", with_commas(progress.examined),
              counted(progress.candidates, entry_noun(answer.filter.gabriel)),
              progress.has_advanced ? ""
                                    : " It got no further in the time that the server allows; the "
                                      "command below has no limit.",
              links.to(list_target(asked)), progress.examined, progress.candidates);
}

Html sieve(const Links& links, const ResultPage& view) {
  if (!view.sieve) return {};
  const auto struck_url = [&](std::size_t rule, bool is_first) {
    Filter struck = view.answer.filter;
    struck.contains.insert(struck.contains.begin(), struck.rules[rule].pattern);
    const auto kept = static_cast<std::ptrdiff_t>(is_first ? rule : 0);
    struck.rules.erase(struck.rules.begin() + kept, struck.rules.end());
    return links.route(list_target(struck));
  };
  return html("{}<h2>The survivors</h2>",
              sieve_section(*view.sieve, view.is_sieve_final, struck_url));
}

Html toolbar(const Links& links, const Answer& answer) {
  if (answer.count == 0 && !answer.counting) return {};
  const bool is_complete = answer.is_complete();
  const Parameters filters = filter_parameters(answer.filter);
  Html downloads;
  for (const ExportFormat& format : export_formats()) {
    if (!format.holds_lists()) continue;
    const Parameters download =
        filters.with("format", format.name).with("allow-partial", is_complete ? "" : "1");
    downloads += html(R"( <a href="{}" rel="nofollow">{}</a>)", links.to(download.url("/download")),
                      format.title);
  }
  return html(R"(<div class="toolbar"><p class="downloads"><span>{}</span>{}</p>
<a class="button" href="{}" rel="nofollow">Random pick</a></div>)",
              is_complete ? "Download all:" : "Download the partial list:", downloads,
              links.to(filters.url("/random")));
}

Html end_of_page(const ResultPage& view, const std::optional<std::string>& resume) {
  if (resume) {
    return html(R"(<p class="notice warning" id="out-of-time"><strong>The search ran out of
time</strong> before this page was full, so this is not the end of the list.{}
<a href="{}">Search on</a>.</p>)",
                view.is_stuck ? " It got nowhere; the command below has no time limit." : "",
                *resume);
  }
  if (!view.entries.empty() || view.answer.count == 0) return {};
  return html(R"(<p class="notice">No further match is stored in this direction.</p>)");
}

Html equivalents(const Links& links, const Answer& answer) {
  const std::string api = list_target(answer.filter, "/api");
  return html(R"(<h2>The same query elsewhere</h2><div class="snippets">{}{}</div>
<p>As JSON, page by page: <a href="{}"><code>{}</code></a></p>)",
              snippet("Command line", command_for("export", answer)),
              snippet(answer.filter.has_patterns() ? "SQL, for shadecat sql" : "SQL",
                      filter_select(answer.filter)),
              links.to(api), api);
}

// The patterns go along, so that the entry shows their matches.
std::string entry_url(const Links& links, const Parameters& patterns, const Entry& entry) {
  return links.to(patterns.url(entry_target(entry.key())));
}

Html cards_of(const Visit& visit, const ResultPage& view) {
  if (view.entries.empty()) return {};
  const Filter& filter = view.answer.filter;
  const Parameters patterns = pattern_parameters(filter);
  // Finding its matches repeats a search that has ended within the time limit.
  const Pattern* shown = filter.contains.empty() ? nullptr : &filter.contains.front();
  Html cards;
  for (const Entry& entry : view.entries) {
    cards +=
        card(entry, entry_url(visit.links, patterns, entry), shown, visit.request.is_abandoned);
  }
  return gallery(cards, view.entries.back());
}

Page gallery_page(const Visit& visit) {
  const Links& links = visit.links;
  const Parameters& asked = visit.parameters;
  const ResultPage view = read_result_page(visit, default_cards, max_cards);
  const Answer& answer = view.answer;
  const std::string title = headline(answer);
  Html content = filter_form(links, asked);
  content += html(R"(<div id="answer" data-live><h1>{}</h1>{}{}{}{}</div>)", title,
                  counting_notice(links, asked, answer), completeness(answer),
                  asked_patterns(answer.filter), sieve(links, view));
  content += toolbar(links, answer);
  const auto url = [&](const std::optional<Parameters>& page) {
    // Patterns push the list down the page.
    const char* fragment = answer.filter.has_patterns() ? "#list" : "";
    return page ? links.route(list_target(*page) + fragment) : std::nullopt;
  };
  const Html steps = pager({url(view.first), url(view.previous), url(view.next), url(view.last)});
  content += html(R"(<div id="list">{}{}{}{}</div>)", steps, cards_of(visit, view),
                  end_of_page(view, url(view.resume)), view.entries.empty() ? Html() : steps);
  content += equivalents(links, answer);
  const auto count = answer.counting ? std::nullopt : std::optional(answer.count);
  content += citation_section(answer_citation(answer, view.sizes, count));
  return {title, section_of(asked), content};
}

}  // namespace

Response show_gallery(const Visit& visit) {
  const Parameters& asked = visit.parameters;
  // The form sends its blank fields too; the address to pass on is the one without them.
  if (asked.has_blanks()) return redirect(visit.links.to(list_target(asked)));
  const auto refusal = [&](const std::exception& error, int status) {
    const Html content = html(R"({}<h1>Check the filters</h1><p class="notice error">{}</p>)",
                              filter_form(visit.links, asked), as_sentence(error.what()));
    return visit.show({"Check the filters", section_of(asked), content}, status);
  };
  try {
    return visit.show(gallery_page(visit));
  } catch (const InputError& error) {
    return refusal(error, 400);
  } catch (const IncompleteError& error) {
    return refusal(error, 409);
  }
}

Response random_pick(const Visit& visit) {
  const Filter filter = visit.filter({});
  std::random_device entropy;
  const std::uint64_t random = std::uniform_int_distribution<std::uint64_t>()(entropy);
  const auto entry = visit.open()->pick(filter, random);
  // The gallery says why there is nothing to pick.
  return redirect(entry ? entry_url(visit.links, pattern_parameters(filter), *entry)
                        : visit.links.to(list_target(filter)));
}

Response show_entry(const Visit& visit) {
  auto catalogue = visit.open();
  EntryView view{visit.named_entry(*catalogue)};
  const Entry& entry = view.entry;
  const Filter same_size = whole_size(entry.matrix.size(), entry.candidate.has_value());
  const Filter patterns = read_patterns(visit.parameters, visit.pattern_context(same_size.gabriel));
  const auto neighbour = [&](bool backwards) {
    std::optional<std::string> url;
    const auto take = [&](const Entry& other) {
      url = entry_url(visit.links, pattern_parameters(patterns), other);
      return false;
    };
    catalogue->for_each(same_size, take, {entry.key(), backwards});
    return url;
  };
  view.is_stored = catalogue->find(entry.key()).has_value();
  view.list_url = visit.links.to(list_target(same_size));
  view.list_name = fmt::format("Size {}", entry.matrix.size());
  if (catalogue->format_version() >= same_size.format()) {
    view.previous = neighbour(true);
    view.next = neighbour(false);
    view.may_skip_shades = !catalogue->coverage(same_size).is_complete();
  }
  catalogue.reset();
  view.findings = find_patterns(patterns, WideQuiver(entry.quiver()), visit.stop_test());
  view.explanation = visit.explained(entry);
  return visit.show(entry_page(visit.links, view));
}

}  // namespace shadecat::web
