// The server's first page: what the catalogue holds, and what is being done to it.

#include <algorithm>
#include <cmath>

#include "catalogue/model/status.hpp"
#include "report/stats.hpp"
#include "support/text.hpp"
#include "web/pages/entry_page.hpp"
#include "web/routes/site.hpp"

namespace shadecat::web {
namespace {

Html count_cell(const Links& links, const HeldCount& held) {
  const std::string text = held.is_total    ? with_commas(held.count)
                           : held.count > 0 ? "≥\u00A0" + with_commas(held.count)
                                            : "unknown";
  return html(R"(<td><a href="{}"{}>{}</a></td>)", links.to(list_target(held.filter)),
              held.is_listed ? Html() : html(R"( class="unlisted" title="not all are stored")"),
              text);
}

// The counts of its row are not the size's, so it says what it does hold.
Html subset_row(const Links& links, const HeldSize& size) {
  if (!size.status || size.status->filters.empty()) return {};
  Filter subset = parse_filter_options(size.status->filters);
  subset.sizes = {size.n};
  return html(R"(<tr class="subset"><td></td><td colspan="6">Only <a href="{}">{}{}</a> with
<code>{}</code></td></tr>)",
              links.to(list_target(subset)), counted(size.status->rows, "shade"),
              size.status->is_finished ? "" : " so far", size.status->filters);
}

Html counts_table(const Links& links, const std::vector<HeldSize>& sizes) {
  if (sizes.empty()) {
    return html(R"(<p class="notice warning">This catalogue holds no size yet.
<code>shadecatd ingest 1-7</code> stores shades, and with <code>--gabriel</code> candidates.</p>)");
  }
  Html rows;
  std::vector<int> by_burnside;
  for (const HeldSize& size : sizes) {
    const auto& status = size.status;
    Html cells;
    for (const HeldCount& held : size.counts) cells += count_cell(links, held);
    const bool is_whole = status && status->covers(Scope::shades);
    rows += html("<tr><th scope=\"row\">{}</th>{}<td>{}</td></tr>{}\n", size.n, cells,
                 tag(is_whole ? "good" : "warning", status ? status->state : "none"),
                 subset_row(links, size));
    if (status && status->shades_by_burnside) by_burnside.push_back(size.n);
  }
  Html headings;
  for (const FunnelStep& step : funnel_steps)
    headings += html(R"(<th scope="col">{}</th>)", step.name);
  Html table = html(R"(<div class="scrolls"><table class="counts">
<thead><tr><th scope="col"><var>n</var></th>{}<th scope="col">Shades stored</th></tr></thead>
<tbody>{}</tbody></table></div><p class="hint">Each column up to “Separated-tame” counts a part of the
one before. A shadow may have several candidates, and most have none.</p>)",
                    headings, rows);
  if (!by_burnside.empty()) {
    table += html(R"(<p class="hint">For <var>n</var> = {} the number of shades comes from
Burnside’s lemma.</p>)",
                  format_runs(by_burnside));
  }
  return table;
}

// For the largest of the sizes that have the most totals. The bars have a logarithmic scale.
Html funnel(const Links& links, const std::vector<HeldSize>& sizes) {
  const auto totals = [](const HeldSize& size) {
    return std::ranges::count(size.counts, true, &HeldCount::is_total);
  };
  const auto shown =
      std::max_element(sizes.rbegin(), sizes.rend(),
                       [&](const auto& a, const auto& b) { return totals(a) < totals(b); });
  if (shown == sizes.rend() || totals(*shown) == 0) return {};
  std::int64_t most = 1;
  for (const HeldCount& held : shown->counts) most = std::max(most, held.count);
  Html steps;
  for (std::size_t k = 0; k < funnel_steps.size(); ++k) {
    const HeldCount& held = shown->counts[k];
    const auto width =
        held.is_total ? std::lround(100 * std::log1p(held.count) / std::log1p(most)) : 0;
    steps += html(
        R"(<li><a href="{}"><span>{}</span><svg aria-hidden="true"><rect x="{}%" width="{}%" height="100%" rx="5"/></svg><strong>{}</strong></a></li>)",
        links.to(list_target(held.filter)), funnel_steps[k].name, (100 - width) / 2, width,
        held.is_total ? with_commas(held.count) : "not stored");
  }
  return html(R"(<h2>From shades to candidates, with {} vertices</h2><ol class="funnel">{}</ol>)",
              shown->n, steps);
}

Html job_item(const Job& job) {
  std::string state = job.state;
  Html bar;
  if (job.units_total > 0 && job.state != "failed") {
    state += fmt::format(", {}%", 100 * job.units_done / job.units_total);
    bar = html(R"(<progress value="{}" max="{}" aria-label="{}"></progress>)", job.units_done,
               job.units_total, describe(job.task));
  }
  if (job.seconds_left) state += fmt::format(", {} left", format_duration(*job.seconds_left));
  if (job.state == "failed") state += ": " + job.message;
  return html("<li{}><code>{}</code> <span>{}</span>{}</li>\n",
              job.state == "running" ? " data-busy" : "", describe(job.task), state, bar);
}

Html jobs_list(const std::vector<Job>& jobs) {
  Html items;
  for (const Job& job : jobs) {
    const bool was_retried = std::ranges::any_of(
        jobs, [&](const Job& other) { return other.task.n == job.task.n && other.id > job.id; });
    const bool is_past = job.state == "done" || job.state == "cancelled";
    if (!is_past && !(job.state == "failed" && was_retried)) items += job_item(job);
  }
  return items.empty() ? items : html(R"(<h3>Jobs</h3><ul class="jobs">{}</ul>)", items);
}

}  // namespace

Response show_front(const Visit& visit) {
  const auto catalogue = visit.open();
  const std::vector<HeldSize> sizes = funnels_of(*catalogue);
  const Links& links = visit.links;
  const Html content =
      html(R"(<h1>Periodicity shadows and their Gabriel quivers</h1><div class="front">
<section class="introduction"><h2>What is counted</h2>{}</section>
<section class="panel contents">
<div id="holdings" data-live>{}<h2>In this catalogue</h2>{}{}</div>
<p id="lost-contact" class="notice warning" role="status" hidden>The server does not answer, so this
table may be out of date.</p></section>
<form class="panel look-up" action="{}" method="post"><h2>Look up</h2>
{}
<div class="actions"><button>Look up</button></div></form>
</div>)",
           definitions(), funnel(links, sizes), counts_table(links, sizes),
           jobs_list(catalogue->jobs()), links.to("/identify"), input_box("", 3));
  return visit.show({"Periodicity shadows", "", content});
}

}  // namespace shadecat::web
