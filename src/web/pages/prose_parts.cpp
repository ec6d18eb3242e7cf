#include "web/pages/prose_parts.hpp"

#include <string>

#include "web/http/parameters.hpp"
#include "web/markup/mathml.hpp"
#include "web/pages/shade_parts.hpp"

namespace shadecat::web {
namespace {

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
    if (phrase.style == good || phrase.style == bad) {
      text =
          html(R"(<span class="tag {}">{}</span>)", phrase.style == good ? "good" : "error", text);
    }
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
    for (const Figure& figure : passage.figures) {
      figures += html("<figure>{}<figcaption>{}</figcaption></figure>",
                      drawing(figure.picture, figure.caption), figure.caption);
    }
    return html(
        R"(<div class="panel illustrated"><div class="figures">{}</div><div>{}</div></div>)",
        figures, text);
  }
};

}  // namespace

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
