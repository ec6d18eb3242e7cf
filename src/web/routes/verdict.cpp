// What /identify says of one quiver: in full, or as an item of a batch.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "math/big_matrix.hpp"
#include "support/text.hpp"
#include "web/pages/html.hpp"
#include "web/pages/shade_parts.hpp"
#include "web/routes/visit.hpp"

namespace shadecat::web {
namespace {

// Whether the matrix is a quiver's, and small enough.
bool is_explainable(const BigMatrix& a) {
  return a.size() <= max_explained_size && !skew_violation(a);
}

// With its loops and 2-cycles. Nothing if it is no quiver, or too large to draw.
std::optional<Picture> picture_as_read(const MatrixInput& input) {
  const auto r = input.arrow_matrix();
  if (!r || r->size() > max_key_size) return std::nullopt;
  return with_names(picture_of(*r), input.vertex_names);
}

// Nothing without a key, or beyond the sizes that have entries.
std::optional<std::string> page_of(const Links& links, const std::optional<std::string>& key,
                                   const Identification& found) {
  return key && found.input.matrix.size() <= max_catalogue_size ? links.entry(*key) : std::nullopt;
}

// The quiver that the rules speak of, if it is small enough to draw a match in.
std::optional<ArrowMatrix> drawable(const Identification& found) {
  const BigMatrix& a = found.analysis.matrix;
  const auto is_large = [](const InputArrows& arrows) { return arrows.count > 99; };
  if (!is_explainable(a) ||
      std::any_of(found.input.arrows.begin(), found.input.arrows.end(), is_large))
    return std::nullopt;
  return found.is_candidate() ? found.gabriel->judgement.quiver : capped_arrows(a);
}

Html facts(const Identification& found) {
  constexpr std::size_t most_shown = 120;
  Html items;
  Html notes;
  for (const auto& list : {reading_facts(found.input, "→"), naming_facts(found)}) {
    for (auto [name, texts] : list) {
      if (texts.size() > most_shown) {
        texts[most_shown] = fmt::format("and {} more", with_commas(texts.size() - most_shown));
        texts.resize(most_shown + 1);
      }
      const std::string text = fmt::format("{}", fmt::join(texts, ", "));
      if (name == "Note") {
        notes += html("<li>{}</li>", text);
      } else {
        items += name == "Key" || name == "Label" ? fact(name, html("<code>{}</code>", text))
                                                  : fact(name, text);
      }
    }
  }
  return html(R"(<section><dl class="invariants names">{}</dl>{}</section>)", items,
              notes.empty() ? notes : html(R"(<ul class="notes">{}</ul>)", notes));
}

Html cartan_verdict(const std::optional<CartanCheck>& check) {
  if (!check) return {};
  return html(R"(<p class="notice {}"><strong>The Cartan matrix {}.</strong> {} {}</p>)",
              check->ok ? "good" : "error", check->ok ? "fits" : "does not fit", check->reason,
              check->parameters.empty() ? Html() : math_tuple("c", decimals(check->parameters)));
}

Html gabriel_verdict(const Links& links, const Identification& found) {
  if (!found.gabriel) return {};
  const auto url = page_of(links, found.gabriel->judgement.key, found);
  return html(
      R"(<p class="notice{}" id="candidate"><strong>{}</strong> {} <a href="#gabriel">See why</a></p>)",
      found.is_candidate() ? " good" : "", gabriel_summary(*found.gabriel),
      url ? html("{} ·", linked(url, html("Open its entry"))) : Html());
}

// The conditions speak of the signed matrix, so it is drawn too where arrows have cancelled.
Html figures(const MatrixInput& input) {
  const auto as_read = picture_as_read(input);
  if (!as_read) return {};
  Html result = captioned_drawing(*as_read, "Your quiver, as it was read");
  const Picture reduced = with_names(picture_of(input.matrix), input.vertex_names);
  const bool has_cancelled =
      std::any_of(input.arrows.begin(), input.arrows.end(),
                  [&](const auto& a) { return input.matrix(a.source, a.target) != a.count; });
  if (has_cancelled) result += captioned_drawing(reduced, "Without loops and 2-cycles");
  return html(R"(<div class="panel figures">{}</div>)", result);
}

}  // namespace

Html verdict(const Visit& visit, const Identification& found, bool is_stored,
             const std::vector<Finding>& findings) {
  const Links& links = visit.links;
  const BigMatrix& a = found.analysis.matrix;
  const auto explanation = is_explainable(a) ? visit.explained(a) : std::nullopt;
  Html entry = found.analysis.is_shade ? tag("warning", "not stored in this catalogue") : Html();
  if (is_stored && found.key) {
    entry = html(R"(<a class="button primary" id="entry" href="{}">Open the entry {}</a>)",
                 links.to("/shade/" + *found.key), found.label.value_or(*found.key));
  }
  Html content = html(R"(<div class="heading"><div><h1 id="verdict">{}</h1>
<p class="summary">Everything here is in your own numbering.</p></div>{}</div>
{}{}{}<div class="halves">{}{}</div>)",
                      found.verdicts.summary, entry, gabriel_verdict(links, found),
                      cartan_verdict(found.cartan_check), strike_notice(findings),
                      figures(found.input), facts(found));
  content += findings_section(drawable(found), findings);
  if (found.cartan_check)
    content += prose_html(links, {weights_section(found.cartan_check->weights)});
  Prose prose = gabriel_prose(found);
  if (explanation) {
    const Prose lifts =
        lifts_sections(explanation->lifts, explanation->separation, most_struck_on_a_page);
    prose.insert(prose.end(), lifts.begin(), lifts.end());
  }
  content += prose_html(links, prose);
  content += conditions_section(found.verdicts);
  content += triple_section({grid_of(a), found.generic_vector, found.cartan});
  content += certificate_section(found.analysis);
  if (is_explainable(a)) content += structure_sections(links, explanation);
  return content;
}

Html batch_item(const Links& links, const BatchAnswer& answer, const Html& strikes) {
  const Html place = html(R"(<p class="hint"><strong>{}</strong> · line {}{}</p>)", answer.index,
                          answer.line, answer.found ? " · " + answer.found->input.kind : "");
  if (!answer.found) {
    return html(R"(<li class="panel unread"><div>{}<p class="notice error">{}</p></div></li>)",
                place, as_sentence(answer.error));
  }
  const Identification& found = *answer.found;
  Html names;
  if (found.key) {
    names = linked(found.analysis.is_shade ? page_of(links, found.key, found) : std::nullopt,
                   html("{}<code>{}</code>", found.label ? *found.label + ' ' : "", *found.key));
  }
  Html candidate;
  if (found.gabriel && found.is_candidate()) {
    const auto url = page_of(links, found.gabriel->judgement.key, found);
    candidate = html("<p>{}</p>", linked(url, html("{}", gabriel_summary(*found.gabriel))));
  } else if (found.gabriel) {
    candidate =
        html(R"(<p class="hint">No candidate: {}.</p>)", found.gabriel->judgement.failure());
  }
  const auto picture = picture_as_read(found.input);
  return html("<li class=\"panel\">{}<div>{}<p>{}</p><p>{}</p>{}{}</div></li>\n",
              picture ? drawing(*picture, "The quiver, as it was read") : Html(), place,
              found.verdicts.summary, names, candidate, strikes);
}

}  // namespace shadecat::web
