#include <algorithm>

#include "support/text.hpp"
#include "web/pages/identify_page.hpp"
#include "web/pages/shade_parts.hpp"

namespace shadecat::web {
namespace {

Html names_of(const ServedLinks& links, const Identification& found) {
  if (!found.key) return {};
  const bool has_entry =
      found.analysis.is_shade && found.analysis.matrix.size() <= max_catalogue_size;
  return linked(has_entry ? links.entry(*found.key) : std::nullopt,
                html("{}<code>{}</code>", found.label ? *found.label + ' ' : "", *found.key));
}

Html candidate_line(const ServedLinks& links, const Identification& found) {
  if (!found.gabriel) return {};
  const Judgement& judgement = found.gabriel->judgement;
  if (!judgement.is_candidate)
    return html(R"(<p class="hint">No candidate: {}.</p>)", judgement.failure());
  const bool has_entry = judgement.key && judgement.quiver.size() <= max_catalogue_size;
  return html("<p>{}</p>", linked(has_entry ? links.entry(*judgement.key) : std::nullopt,
                                  html("{}", gabriel_summary(*found.gabriel))));
}

Html item(const ServedLinks& links, const BatchRow& row) {
  const BatchAnswer& answer = row.answer;
  const Html place = html(R"(<p class="hint"><strong>{}</strong> · line {}{}</p>)", answer.index,
                          answer.line, answer.found ? " · " + answer.found->input.kind : "");
  if (!answer.found) {
    return html(R"(<li class="panel unread"><div>{}<p class="notice error">{}</p></div></li>)",
                place, as_sentence(answer.error));
  }
  const Identification& found = *answer.found;
  const auto picture = picture_as_read(found.input);
  return html(R"(<li class="panel">{}<div>{}<p>{}</p><p>{}</p>{}{}</div></li>
)",
              picture ? drawing(*picture, "The quiver, as it was read") : Html(), place,
              found.verdicts.summary, names_of(links, found), candidate_line(links, found),
              strike_notice(row.findings));
}

}  // namespace

Page batch_page(const ServedLinks& links, const IdentifyForm& form, const Batch& batch) {
  const auto& rows = batch.rows;
  const auto how_many = [&](bool Analysis::*kind) {
    return std::count_if(rows.begin(), rows.end(), [&](const BatchRow& row) {
      return row.answer.found && row.answer.found->analysis.*kind;
    });
  };
  const auto unread = std::count_if(rows.begin(), rows.end(),
                                    [](const BatchRow& row) { return !row.answer.found; });
  const bool is_cut_short = !batch.why_cut_short.empty();
  Html content =
      html(R"(<h1>{}{}</h1><p class="summary">{}, {}, {}{}.</p>)", is_cut_short ? "The first " : "",
           counted(std::ssize(rows), "item"), counted(how_many(&Analysis::is_shade), "shade"),
           counted(how_many(&Analysis::is_shadow), "shadow"),
           counted(how_many(&Analysis::is_essential), "essential shadow"),
           unread > 0 ? html("; <strong>{} could not be read</strong>", unread) : Html());
  if (is_cut_short) {
    content += html(R"(<p class="notice warning" id="cut-short"><strong>The rest is not
answered:</strong> {}. <code>shadecat identify --each</code> takes any number.</p>)",
                    batch.why_cut_short);
  }
  Html items;
  for (const BatchRow& row : rows) items += item(links, row);
  content += html(R"(<ol class="batch">{}</ol><h2>Identify others</h2>{})", items,
                  identify_form(links, form));
  return {"Identify", "Identify", content};
}

}  // namespace shadecat::web
