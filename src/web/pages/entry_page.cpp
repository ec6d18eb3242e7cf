#include "web/pages/entry_page.hpp"

#include <algorithm>

#include "math/big_matrix.hpp"
#include "math/key.hpp"
#include "report/citation.hpp"
#include "structure/filter/property.hpp"
#include "support/text.hpp"
#include "web/pages/filter_parameters.hpp"

namespace shadecat::web {
namespace {

Html certificate(const Analysis& analysis) {
  if (analysis.witness) {
    return html(R"(<p>A witness: this <var>w</var> is positive and <var>Aw</var>&nbsp;=&nbsp;0, so
<var>C</var>&nbsp;=&nbsp;<var>ww</var><sup>T</sup> satisfies PS3.</p><p>{}</p>)",
                math_tuple("w", decimals(*analysis.witness)));
  }
  const BigVector& y = analysis.obstruction.value();
  return html(
      R"(<p>An obstruction: <var>z</var>&nbsp;=&nbsp;{}<var>y</var> is nonnegative and not
zero, and orthogonal to every solution of <var>Ax</var>&nbsp;=&nbsp;0. So no solution is positive,
and PS3 fails.</p><p>{}<br>{}</p>)",
      analysis.is_skew ? html("<var>A</var>") : html("−<var>A</var><sup>T</sup>"),
      math_tuple("y", decimals(y)),
      math_tuple("z", decimals(obstruction_product(analysis.matrix, y))));
}

Html nullspace(const BigRows& basis) {
  if (basis.empty()) return html("<p>The nullspace is zero.</p>");
  Html rows;
  for (std::size_t k = 0; k < basis.size(); ++k) {
    if (k > 0) rows += html("<br>");
    rows += math_tuple(fmt::format("b{}", k + 1), decimals(basis[k]));
  }
  return html(R"(<p>A basis of the integer solutions of <var>Ax</var>&nbsp;=&nbsp;0, in Hermite
normal form.</p><p>{}</p>)",
              rows);
}

Html neighbours(const EntryView& view) {
  // Where shades are missing, the next one stored need not be the next one.
  const std::string_view stored = view.may_skip_shades ? " stored" : "";
  return html(R"(<nav class="pager" aria-label="Neighbours">{}
<a class="button" href="{}">{}</a>{}</nav>)",
              step_button(view.previous, "prev", fmt::format("‹ Previous{}", stored)),
              view.list_url, view.list_name,
              step_button(view.next, "next", fmt::format("Next{} ›", stored)));
}

// The entries of its kind and size.
Parameters same_size(const Entry& entry) {
  return Parameters(entry.candidate ? "gabriel=1" : "")
      .with("n", std::to_string(entry.matrix.size()));
}

// The value of a property leads to the entries of this size that share it.
Html invariants(const Links& links, const Entry& entry) {
  const int n = entry.matrix.size();
  Html items = fact("Vertices", n);
  for (const Property& property : properties) {
    // The summary and the conditions give those that rest on the paper's.
    const bool is_said = &property == &shadow_flag || &property == &essential_flag ||
                         &property == &ps4_flag || &property == &ps5_flag;
    if (is_said || (property.basis == Property::Basis::lift) != entry.candidate.has_value())
      continue;
    const int value = property.value_of(entry);
    const std::string name = caption_of(property.option);
    const std::string text = !property.is_flag ? std::to_string(value) : value != 0 ? "yes" : "no";
    const auto url =
        links.route(list_target(same_size(entry).with(property.option, std::to_string(value))));
    items +=
        fact(name, url ? html(R"(<a href="{0}" aria-label="{1}: {2}">{2}</a>)", *url, name, text)
                       : html("{}", text));
  }
  if (!entry.candidate) {
    items += fact("Rank", n - entry.traits.nullity);
    items += fact("Isolated vertices", int{entry.traits.isolated_vertices});
    items += fact("Automorphisms", with_commas(entry.automorphisms));
  }
  const Html label = entry.label() ? linked(links.route(entry_target(entry.name())),
                                            html("<code>{}</code>", entry.name()))
                                   : html("not known in this catalogue");
  return html(R"(<h2>Invariants</h2>
<dl class="invariants names">{}{}</dl><dl class="invariants">{}</dl>)",
              fact("Key", linked(links.entry(entry.key()), html("<code>{}</code>", entry.key()))),
              fact("Label", label), items);
}

Html summary(const EntryView& view, const Verdicts& verdicts) {
  if (view.entry.candidate) return html("A candidate for a Gabriel quiver.");
  if (!view.explanation || !view.entry.traits.is_shadow || view.explanation->lifts.are_too_many) {
    return html("{}", verdicts.summary);
  }
  if (view.explanation->separation.wild_part) {
    return html(R"({} It is <a href="#separated">not separated-tame</a>.)", verdicts.summary);
  }
  const auto is_candidate = [](const JudgedQuiver& lift) { return lift.judgement.is_candidate; };
  const auto count = std::ranges::count_if(view.explanation->lifts.classes, is_candidate);
  return html(R"({} It has <a href="#lifts">{}</a> for a Gabriel quiver.)", verdicts.summary,
              count > 0 ? counted(count, "candidate") : "no candidate");
}

Html shadow_section(const Links& links, const EntryView& view) {
  const std::string key = encode_key(view.entry.matrix);
  const auto label = view.explanation ? view.explanation->quiver.label : std::nullopt;
  const auto siblings = links.route(list_target(same_size(view.entry).with("of", key)));
  return html(R"(<section id="shadow"><h2>Its shadow</h2><div class="panel illustrated">
<div class="figures"><figure>{}</figure></div><div><h3>{}</h3>
<p>This is what remains when the loops and 2-cycles cancel.</p>{}<p>{}</p></div></div></section>)",
              drawing(picture_of(view.entry.matrix), "The shadow " + key),
              linked(links.entry(key), html("{} <code>{}</code>", label.value_or(""), key)),
              math_matrix("A", grid_of(BigMatrix(view.entry.matrix))),
              siblings ? linked(siblings, html("All candidates with this shadow")) : Html());
}

Html take_away(const Links& links, const Entry& entry) {
  const std::string key = entry.key();
  Html downloads;
  for (const ExportFormat& format : export_formats()) {
    if (const auto url = links.route(fmt::format("/download/{}?format={}", key, format.name))) {
      downloads += html(R"( <a href="{}" rel="nofollow">{}</a>)", *url, format.title);
    }
  }
  if (!downloads.empty()) {
    downloads = html(R"(<p class="downloads"><span>Download:</span>{}</p>)", downloads);
  }
  Html snippets;
  for (const std::string_view name : {"gap", "sage", "maple", "latex"}) {
    const ExportFormat& format = export_format_named(name);
    snippets += snippet(format.title, format.writer.single(entry, {.fragment = true}));
  }
  return html(R"(<section><h2>Use it elsewhere</h2>{}<div class="snippets">{}</div></section>)",
              downloads, snippets);
}

}  // namespace

Html definitions() {
  return html(
      R"(<p>A quiver gives a skew-symmetric matrix <var>A</var>: the entry <var>a<sub>ij</sub></var> counts
the arrows <var>i</var>&nbsp;→&nbsp;<var>j</var> less those <var>j</var>&nbsp;→&nbsp;<var>i</var>.
If it is the quiver of a symmetric algebra whose simple modules have period 4, the Cartan matrix
<var>C</var> satisfies <var>AC</var>&nbsp;=&nbsp;0. This catalogue narrows down the tame
ones, up to relabelling and reversing all arrows.</p>
<dl class="terms">
<dt>Shade</dt><dd><var>A</var> is singular, every nonzero row has both signs, and at most four single
arrows or one double arrow leave or enter each vertex.</dd>
<dt>Shadow</dt><dd>A shade with <var>AC</var>&nbsp;=&nbsp;0 for some symmetric <var>C</var> of natural
numbers that has no zero column (PS3).</dd>
<dt>Essential</dt><dd>A shadow with no two double arrows in succession (PS4), in which a double and a
single arrow in succession close to a triangle (PS5); or the Markov shadow.</dd>
<dt>Separated-tame</dt><dd>The graph with an edge from <var>i</var> to <var>j</var>′ for each arrow
<var>i</var>&nbsp;→&nbsp;<var>j</var> consists of Dynkin and Euclidean diagrams. Otherwise the algebra is wild.</dd>
<dt>Candidate</dt><dd>A shadow with loops and 2-cycles added that is connected and separated-tame, lets
the projective modules have possible dimensions (growth), and holds no wild tree. The Gabriel quiver of every
algebra of generalized quaternion type is a candidate, but a candidate need not belong to an algebra.</dd>
</dl>
<p class="hint">The last two put standard arguments together for this project; they are neither the
paper’s nor peer-reviewed. The first three are after J. Białkowski and A. Skowyrski, <a href="https://arxiv.org/abs/2411.19682">Periodicity
shadows II. Computational aspects</a>.</p>)");
}

Html name_of(const Entry& entry) {
  return entry.label() ? html("{}", entry.name())
                       : html(R"(<code class="key">{}</code>)", entry.key());
}

Html triple_section(const Triple& triple) {
  return html(R"(<section><h2>Matrix, generic vector and generic Cartan matrix</h2>
<div class="triple">{}{}{}</div>
<p class="hint">The general solutions of <var>Ax</var>&nbsp;=&nbsp;0 and of
<var>AC</var>&nbsp;=&nbsp;0 with <var>C</var> symmetric.</p></section>)",
              math_matrix("A", triple.a), math_matrix("x", column_of(triple.x)),
              triple.c.empty() ? Html() : math_matrix("C", triple.c));
}

Html conditions_section(const Verdicts& verdicts) {
  Html rows;
  for (const Verdict& verdict : verdicts.conditions) {
    rows += html("<tr><th scope=\"row\">{}</th><td>{}</td><td>{}</td></tr>\n", verdict.name,
                 verdict.holds ? tag("good", "holds") : tag("error", "fails"), verdict.reason);
  }
  return html(R"(<section><h2>Conditions</h2><table class="conditions">{}</table></section>)",
              rows);
}

Html certificate_section(const Analysis& analysis) {
  return html(R"(<div class="halves"><section><h2>Certificate</h2>{}</section>
<section><h2>Nullspace</h2>{}</section></div>)",
              certificate(analysis), nullspace(analysis.nullspace));
}

Html structure_sections(const Links& links, const std::optional<Explanation>& explanation) {
  if (explanation) return prose_html(links, structure_prose(*explanation, Medium::page));
  return html(R"(<h2>Lifts, mutation, blocks and triangulation quivers</h2>
<p class="notice warning"><strong>This ran out of time.</strong> <code>shadecat explain</code> has
no time limit.</p>)");
}

Page entry_page(const Links& links, const EntryView& view) {
  const Entry& entry = view.entry;
  const ArrowMatrix quiver = entry.quiver();
  const Analysis analysis = analyse(entry);
  const Verdicts verdicts = verdicts_of(analysis);
  Html content =
      html(R"(<div class="heading"><div><h1>{}</h1><p class="summary">{}</p></div>{}</div>)",
           name_of(entry), summary(view, verdicts), neighbours(view));
  if (!view.is_stored) {
    content += html(R"(<p class="notice warning" id="not-stored"><strong>This {} is not stored in
this catalogue.</strong> Everything here is computed from its key.</p>)",
                    entry_noun(entry.candidate.has_value()));
  }
  content += strike_notice(view.findings);
  content +=
      html(R"(<div class="halves"><figure class="panel">{}</figure><section>{}{}</section></div>)",
           drawing(picture_of(quiver), "The quiver of " + entry.name()), invariants(links, entry),
           entry.candidate ? math_matrix("R", grid_of(BigMatrix(quiver))) : Html());
  content += findings_section(quiver, view.findings);
  if (entry.candidate) {
    content += prose_html(links, {gabriel_section({BigMatrix(quiver), judge(quiver)}, true)});
    content += shadow_section(links, view);
  } else {
    content += triple_section(triple_of(entry));
    if (view.explanation)
      content += prose_html(links, gabriel_prose(*view.explanation, Medium::page));
    content += conditions_section(verdicts);
    content += certificate_section(analysis);
    content += structure_sections(links, view.explanation);
  }
  content += take_away(links, entry);
  content += citation_section(shade_citation(entry));
  return {entry.name(), "", content};
}

}  // namespace shadecat::web
