#include "web/pages/shade_parts.hpp"

#include <fmt/format.h>

#include "draw/drawing.hpp"
#include "math/analysis.hpp"
#include "math/big_matrix.hpp"
#include "web/http/http.hpp"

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

// Leaves room for the path within the server's limit on an address.
constexpr std::size_t max_query_bytes = 8000;

std::string token_markup(Token token, std::string_view piece) {
  if (token == Token::opening) return R"(<span class="math">)";
  if (token == Token::closing) return "</span>";
  if (token == Token::letter) return html("<var>{}</var>", piece).markup();
  if (token == Token::index) return html("<sub>{}</sub>", piece).markup();
  if (piece == "ᵀ") return "<sup>T</sup>";
  return escape(token == Token::symbol && piece == "-" ? "−" : piece);
}

struct HtmlWriter {
  const Links& links;

  std::optional<std::string> url_of(const std::string& target) const {
    if (looks_like_key(target)) return links.entry(target);
    if (target.empty() || !links.route("/identify")) return std::nullopt;
    const std::string query = Parameters().with("q", target).url("/identify");
    return query.size() <= max_query_bytes ? links.route(query) : std::nullopt;
  }

  Html words(const Phrase& phrase) const {
    using enum Phrase::Style;
    Html text = phrase.style == verbatim
                    ? html("<code>{}</code>", phrase.text)
                    : Html::trusted(rewrite_formulas(phrase.text, token_markup));
    if (phrase.style == aside) text = html(R"(<span class="hint">{}</span>)", text);
    if (phrase.style == good) text = tag("good", text);
    if (phrase.style == bad) text = tag("error", text);
    if (phrase.colour) {
      text = html(R"(<span class="orbit"><svg class="swatch" viewBox="0 0 1 1" aria-hidden="true">)"
                  R"(<rect width="1" height="1" fill="#{}"/></svg>{}</span>)",
                  rgb_of(Ink::nth(*phrase.colour)), text);
    }
    return linked(url_of(phrase.target), text);
  }

  Html words(const std::vector<Phrase>& phrases, std::string_view separator) const {
    Html all;
    for (const Phrase& phrase : phrases) {
      all += html("{}{}", all.empty() ? "" : separator, words(phrase));
    }
    return all;
  }

  Html operator()(const Phrase& phrase) const { return html("<p>{}</p>\n", words(phrase)); }

  Html operator()(const Field& list) const {
    return html(R"(<dl class="field"><dt>{}</dt><dd>{}</dd></dl>)", list.name,
                words(list.items, ",\u2002"));
  }

  Html operator()(const Table& table) const {
    Html headings;
    for (const std::string& name : table.headings) headings += html("<th>{}</th>", name);
    Html rows;
    for (const std::vector<Phrase>& row : table.rows) {
      Html cells;
      for (const Phrase& cell : row) cells += html("<td>{}</td>", words(cell));
      rows += html("<tr>{}</tr>\n", cells);
    }
    return html(R"(<div class="scrolls"><table class="listing"><thead><tr>{}</tr></thead>)"
                "<tbody>{}</tbody></table></div>",
                headings, rows);
  }

  Html operator()(const NamedMatrix& matrix) const { return math_matrix(matrix.name, matrix.grid); }

  Html operator()(const Passage& passage) const {
    Html text = passage.heading.empty() ? Html() : html("<h3>{}</h3>", words(passage.heading, " "));
    for (const auto& statement : passage.statements) text += std::visit(*this, statement);
    if (passage.figures.empty()) return text;
    Html figures;
    for (const auto& [picture, caption] : passage.figures)
      figures += captioned_drawing(picture, caption);
    return html(
        R"(<div class="panel illustrated"><div class="figures">{}</div><div>{}</div></div>)",
        figures, text);
  }
};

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

Html captioned_drawing(const Picture& picture, std::string_view caption) {
  return html("<figure>{}<figcaption>{}</figcaption></figure>", drawing(picture, caption), caption);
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

Html prose_html(const Links& links, const Prose& prose) {
  const HtmlWriter write{links};
  Html sections;
  for (const Section& section : prose) {
    Html rest;
    for (std::size_t k = 1; k < section.passages.size(); ++k) rest += write(section.passages[k]);
    if (section.is_folded) {
      rest = html("<details><summary>Show each with its proof</summary>{}</details>", rest);
    }
    sections += html(R"(<section class="prose" id="{}"><h2>{}</h2>{}{}</section>)", section.id,
                     section.title, write(section.passages.front()), rest);
  }
  return sections;
}

Html structure_sections(const Links& links, const std::optional<Explanation>& explanation) {
  if (explanation) return prose_html(links, structure_prose(*explanation, Medium::page));
  return html(R"(<h2>Lifts, mutation, blocks and triangulation quivers</h2>
<p class="notice warning"><strong>This ran out of time.</strong> <code>shadecat explain</code> has
no time limit.</p>)");
}

}  // namespace shadecat::web
