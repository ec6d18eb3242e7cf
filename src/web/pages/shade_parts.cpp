#include "web/pages/shade_parts.hpp"

#include <fmt/format.h>

#include "draw/drawing.hpp"
#include "math/big_certificate.hpp"
#include "math/big_text.hpp"
#include "report/record.hpp"
#include "web/markup/mathml.hpp"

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
      skew_violation(analysis.matrix) ? html("−<var>A</var><sup>T</sup>") : html("<var>A</var>"),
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

Html drawing(const Picture& picture, std::string_view title) {
  return Html::trusted(quiver_svg(picture, title));
}

std::string arrows_text(std::string_view source, std::string_view target, const mpz_class& count) {
  return fmt::format("{}→{}{}", source, target, count > 1 ? "\u00A0×" + count.get_str() : "");
}

Html kind_tag(const Entry& entry) {
  if (entry.candidate) {
    return entry.candidate->pieces ? html(R"(<span class="tag good">glued</span>)")
                                   : html(R"(<span class="tag accent">not glued</span>)");
  }
  if (entry.traits.is_essential) return html(R"(<span class="tag good">essential shadow</span>)");
  return entry.traits.is_shadow ? html(R"(<span class="tag accent">shadow</span>)")
                                : html(R"(<span class="tag plain">shade</span>)");
}

Html triple_section(const Triple& triple) {
  return html(R"(<section><h2>Matrix, generic vector and generic Cartan matrix</h2>
<div class="triple">{}{}{}</div>
<p class="hint">The general solutions of <var>Ax</var>&nbsp;=&nbsp;0 and of
<var>AC</var>&nbsp;=&nbsp;0 with <var>C</var> symmetric.</p></section>)",
              math_matrix("A", triple.a), math_column("x", triple.x),
              triple.c.empty() ? Html() : math_matrix("C", triple.c));
}

Html conditions_section(const Verdicts& verdicts) {
  Html rows;
  for (const Verdict& verdict : verdicts.conditions) {
    rows +=
        html(R"(<tr><th scope="row">{}</th><td><span class="tag {}">{}</span></td><td>{}</td></tr>
)",
             verdict.name, verdict.holds ? "good" : "error", verdict.holds ? "holds" : "fails",
             verdict.reason);
  }
  return html(R"(<section><h2>Conditions</h2><table class="conditions">{}</table></section>)",
              rows);
}

Html certificate_section(const Analysis& analysis) {
  return html(R"(<div class="halves"><section><h2>Certificate</h2>{}</section>
<section><h2>Nullspace</h2>{}</section></div>)",
              certificate(analysis), nullspace(analysis.nullspace));
}

}  // namespace shadecat::web
