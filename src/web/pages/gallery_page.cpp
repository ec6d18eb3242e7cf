#include "web/pages/gallery_page.hpp"

#include <cstddef>

#include "catalogue/query/filter_sql.hpp"
#include "report/export.hpp"
#include "support/text.hpp"
#include "web/pages/filter_form.hpp"
#include "web/pages/filter_parameters.hpp"
#include "web/pages/sieve_parts.hpp"

namespace shadecat::web {
namespace {

std::string_view section_of(const Parameters& asked) {
  return asks_for_candidates(asked) ? "Candidates" : "Shades";
}

// The script follows the link by itself while the count advances.
Html counting_notice(const ServedLinks& links, const Parameters& asked, const Answer& answer) {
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

Html sieve(const ServedLinks& links, const Gallery& view) {
  if (!view.sieve) return {};
  const auto struck_url = [&](std::size_t rule, bool is_first) {
    Filter struck = view.answer.filter;
    struck.contains.insert(struck.contains.begin(), struck.rules[rule].pattern);
    const auto kept = static_cast<std::ptrdiff_t>(is_first ? rule : 0);
    struck.rules.erase(struck.rules.begin() + kept, struck.rules.end());
    return links.route(list_target(filter_parameters(struck)));
  };
  return html("{}<h2>The survivors</h2>",
              sieve_section(*view.sieve, view.is_sieve_final, struck_url));
}

Html toolbar(const ServedLinks& links, const Answer& answer) {
  if (answer.count == 0 && !answer.counting) return {};
  const bool is_complete = answer.is_complete();
  const Parameters filters = filter_parameters(answer.filter);
  Html downloads;
  for (const ExportFormat& format : export_formats()) {
    if (!format.holds_lists) continue;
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

Html end_of_page(const Gallery& view) {
  if (view.resume) {
    return html(R"(<p class="notice warning" id="out-of-time"><strong>The search ran out of
time</strong> before this page was full, so this is not the end of the list.{}
<a href="{}">Search on</a>.</p>)",
                view.is_stuck ? " It got nowhere; the command below has no time limit." : "",
                *view.resume);
  }
  if (!view.cards.empty() || view.answer.count == 0) return {};
  return html(R"(<p class="notice">No further match is stored in this direction.</p>)");
}

Html equivalents(const ServedLinks& links, const Answer& answer) {
  std::string command = "shadecat export";
  if (const std::string options = filter_options(answer.filter); !options.empty()) {
    command += ' ' + options;
  }
  if (!answer.is_complete()) command += " --allow-partial";
  const std::string api = list_target(filter_parameters(answer.filter), "/api");
  return html(R"(<h2>The same query elsewhere</h2><div class="snippets">{}{}</div>
<p>As JSON, page by page: <a href="{}"><code>{}</code></a></p>)",
              snippet("Command line", command),
              snippet(answer.filter.has_patterns() ? "SQL, for shadecat sql" : "SQL",
                      filter_select(answer.filter)),
              links.to(api), api);
}

}  // namespace

Page gallery_page(const ServedLinks& links, const Parameters& asked, const Gallery& view) {
  const Answer& answer = view.answer;
  const std::string title = headline(answer);
  Html content = filter_form(links, asked);
  content += html(R"(<div id="answer" data-live><h1>{}</h1>{}{}{}{}</div>)", title,
                  counting_notice(links, asked, answer), completeness(answer),
                  asked_patterns(answer.filter), sieve(links, view));
  content += toolbar(links, answer);
  const Html steps = pager(view.urls);
  content += html(R"(<div id="list">{}{}{}{}</div>)", steps, gallery(view.cards), end_of_page(view),
                  view.cards.empty() ? Html() : steps);
  content += equivalents(links, answer);
  content += citation_section(view.bibtex);
  return {title, section_of(asked), content};
}

Page refused_filters_page(const ServedLinks& links, const Parameters& asked, std::string_view why) {
  return {"Check the filters", section_of(asked),
          html(R"({}<h1>Check the filters</h1><p class="notice error">{}</p>)",
               filter_form(links, asked), as_sentence(why))};
}

}  // namespace shadecat::web
