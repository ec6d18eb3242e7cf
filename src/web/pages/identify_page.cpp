#include "web/pages/identify_page.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "math/big_text.hpp"
#include "support/text.hpp"
#include "web/markup/mathml.hpp"
#include "web/pages/prose_parts.hpp"
#include "web/pages/shade_parts.hpp"

namespace shadecat::web {
namespace {

Html check_box(std::string_view name, bool is_checked, const Html& caption) {
  return html(R"(<label class="check"><input type="checkbox" name="{}" value="1"{}> {}</label>)",
              name, is_checked ? " checked" : "", caption);
}

Html dashed_choice(Dashed chosen) {
  return html(
      R"(<label class="check">Dashed and dotted lines in a picture are <select name="dashed">
<option value="">refused</option><option{}>arrows</option><option{}>relations</option></select></label>)",
      chosen == Dashed::arrows ? " selected" : "", chosen == Dashed::relations ? " selected" : "");
}

Html further_box(std::string_view name, std::string_view caption, std::string_view placeholder,
                 std::string_view text) {
  return html(R"(<details{0}><summary>{1}</summary>
<textarea name="{2}" rows="5" spellcheck="false" aria-label="{1}" placeholder="{3}">
{4}</textarea></details>)",
              text.empty() ? "" : " open", caption, name, placeholder, text);
}

std::string arrows_as_read(const MatrixInput& input) {
  constexpr std::size_t most_shown = 120;
  const auto name = [&](int v) {
    return input.vertex_names.empty() ? std::to_string(v + 1) : input.vertex_names[v];
  };
  std::vector<std::string> texts;
  for (const InputArrows& arrows : input.arrows) {
    if (texts.size() == most_shown) {
      texts.push_back(
          fmt::format("and {} more", with_commas(std::ssize(input.arrows) - std::ssize(texts))));
      break;
    }
    texts.push_back(arrows_text(name(arrows.source), name(arrows.target), arrows.count));
  }
  return fmt::format("{}", fmt::join(texts, ", "));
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
  Html items;
  const auto add = [&](std::string_view name, const auto& value) { items += fact(name, value); };
  add("Read as", found.input.kind);
  if (!found.input.vertex_names.empty()) {
    add("Vertices, in order", fmt::format("{}", fmt::join(found.input.vertex_names, ", ")));
  }
  if (!found.input.arrows.empty()) add("Arrows", arrows_as_read(found.input));
  if (found.key) add("Key", html("<code>{}</code>", *found.key));
  if (found.label) add("Label", html("<code>{}</code>", *found.label));
  if (found.paper_item) add("Item in the paper", *found.paper_item);
  if (const auto& canonical = found.analysis.canonical) {
    std::vector<int> order(canonical->basic.size());
    for (std::size_t i = 0; i < order.size(); ++i) order[i] = canonical->permutation[i] + 1;
    add("Basic form", fmt::format("your vertices in the order {}{}", fmt::join(order, ", "),
                                  canonical->sign < 0 ? ", with all arrows reversed" : ""));
  }
  Html notes;
  for (const auto* sentences : {&found.input.notes, &found.omissions}) {
    for (const std::string& sentence : *sentences) notes += html("<li>{}</li>", sentence);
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

Html gabriel_verdict(const ServedLinks& links, const Identification& found) {
  if (!found.gabriel) return {};
  const auto& key = found.gabriel->judgement.key;
  const bool has_entry = key && found.input.matrix.size() <= max_catalogue_size;
  return html(
      R"(<p class="notice{}" id="candidate"><strong>{}</strong> {} <a href="#gabriel">See why</a></p>)",
      found.is_candidate() ? " good" : "", gabriel_summary(*found.gabriel),
      has_entry ? html("{} ·", linked(links.entry(*key), html("Open its entry"))) : Html());
}

// The conditions speak of the signed matrix, so it is drawn too where arrows have cancelled.
Html figures(const MatrixInput& input) {
  const auto as_read = picture_as_read(input);
  if (!as_read) return {};
  const auto figure = [](const Picture& picture, std::string_view caption) {
    return html("<figure>{}<figcaption>{}</figcaption></figure>", drawing(picture, caption),
                caption);
  };
  Html result = figure(*as_read, "Your quiver, as it was read");
  const Picture reduced = with_names(picture_of(input.matrix), input.vertex_names);
  const bool has_cancelled =
      std::any_of(input.arrows.begin(), input.arrows.end(),
                  [&](const auto& a) { return input.matrix(a.source, a.target) != a.count; });
  if (has_cancelled) result += figure(reduced, "Without loops and 2-cycles");
  return html(R"(<div class="panel figures">{}</div>)", result);
}

Html entry_link(const ServedLinks& links, const Identified& identified) {
  const Identification& found = identified.found;
  if (identified.is_stored && found.key) {
    return html(R"(<a class="button primary" id="entry" href="{}">Open the entry {}</a>)",
                links.to("/shade/" + *found.key), found.label.value_or(*found.key));
  }
  return found.analysis.is_shade
             ? html(R"(<span class="tag warning">not stored in this catalogue</span>)")
             : Html();
}

}  // namespace

bool is_explainable(const BigMatrix& a) {
  return a.size() <= max_explained_size && !skew_violation(a);
}

std::optional<Picture> picture_as_read(const MatrixInput& input) {
  const auto r = input.arrow_matrix();
  if (!r || r->size() > max_key_size) return std::nullopt;
  return with_names(picture_of(*r), input.vertex_names);
}

Html identify_form(const ServedLinks& links, const IdentifyForm& form) {
  return html(
      R"(<form class="panel" action="{}" method="post">
{}
{}{}{}{}{}
<div class="actions"><button>Identify</button>
<span class="hint">A matrix, a list of arrows, a picture in LaTeX, or input for GAP, Sage, Maple and
others; up to {} vertices.</span></div>
</form>)",
      links.to("/identify"), input_box(form.input, 7),
      check_box(
          "each", form.is_batch,
          html("It holds many quivers: one a line, a JSON list, an export, or a whole LaTeX file")),
      check_box(
          "arrows", form.arrow_counts,
          html("The entries of a matrix count the arrows <var>i</var>&nbsp;→&nbsp;<var>j</var>")),
      dashed_choice(form.dashed),
      further_box("cartan", "Check a Cartan matrix as well", "", form.cartan.value_or("")),
      further_box("rules", "See which rules strike it", "name: pattern", form.rules),
      max_input_size);
}

Page question_page(const ServedLinks& links, const IdentifyForm& form, std::string_view refusal) {
  const Html notice = refusal.empty()
                          ? html(R"(<p>Paste it in any numbering. You get each condition’s
verdict on its shadow, whether it is a candidate with its loops and 2-cycles, and links to the
entries.</p>)")
                          : html(R"(<p class="notice error">{}</p>)", as_sentence(refusal));
  return {"Identify", "Identify",
          html("<h1>Identify a matrix or a quiver</h1>{}{}", notice, identify_form(links, form))};
}

Page verdict_page(const ServedLinks& links, const IdentifyForm& form,
                  const Identified& identified) {
  const Identification& found = identified.found;
  const BigMatrix& a = found.analysis.matrix;
  Triple triple{grid_of(a), found.generic_vector, found.cartan};
  Html content = html(R"(<div class="heading"><div><h1 id="verdict">{}</h1>
<p class="summary">Everything here is in your own numbering.</p></div>{}</div>
{}{}{}<div class="halves">{}{}</div>)",
                      found.verdicts.summary, entry_link(links, identified),
                      gabriel_verdict(links, found), cartan_verdict(found.cartan_check),
                      strike_notice(identified.findings), figures(found.input), facts(found));
  content += findings_section(drawable(found), identified.findings);
  if (found.cartan_check)
    content += prose_html(links, {weights_section(found.cartan_check->weights)});
  const auto& explanation = identified.explanation;
  Prose prose = gabriel_prose(found);
  if (explanation) {
    const Prose lifts =
        lifts_sections(explanation->lifts, explanation->separation, most_struck_on_a_page);
    prose.insert(prose.end(), lifts.begin(), lifts.end());
  }
  content += prose_html(links, prose);
  content += conditions_section(found.verdicts);
  content += triple_section(triple);
  content += certificate_section(found.analysis);
  if (is_explainable(a)) content += structure_sections(links, explanation);
  content += html("<h2>Identify another</h2>{}", identify_form(links, form));
  return {"Identify", "Identify", content};
}

}  // namespace shadecat::web
