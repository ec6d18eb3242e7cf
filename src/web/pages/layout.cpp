#include "web/pages/layout.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <functional>

#include "draw/drawing.hpp"
#include "support/utf8.hpp"
#include "support/version.hpp"
#include "web/pages/filter_parameters.hpp"

namespace shadecat::web {
namespace {

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  return digits;
}

Html take_token(std::string_view& text, bool is_first) {
  if (const std::string_view number = take_digits(text); !number.empty()) {
    return html("<mn>{}</mn>", number);
  }
  const std::string_view symbol = text.substr(0, 1);
  text.remove_prefix(1);
  if (symbol == " " || symbol == "*") return {};
  if (symbol == "-") return is_first ? html("<mo form=\"prefix\">−</mo>") : html("<mo>−</mo>");
  if (std::isalpha(static_cast<unsigned char>(symbol[0])) == 0) return html("<mo>{}</mo>", symbol);
  const std::string_view index = take_digits(text);
  return index.empty() ? html("<mi>{}</mi>", symbol)
                       : html("<msub><mi>{}</mi><mn>{}</mn></msub>", symbol, index);
}

Html navigation(const Links& links, std::string_view section) {
  const auto item = [&](std::string_view text, std::string_view place) {
    return html(R"(<a href="{}{}"{}>{}</a>)", links.home(), place,
                text == section ? html(R"( aria-current="page")") : Html(), text);
  };
  if (links.is_served()) {
    return html("{}{}{}{}", item("Candidates", "quivers"), item("Shades", "shades"),
                item("Identify", "identify"), item("Random", "random"));
  }
  return html("{}{}{}{}", item("Question", "#question"), item("List", "#list"),
              item("Data", "#data"), item("Cite", "#cite"));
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

std::string escape(std::string_view text) {
  constexpr std::string_view special("&<>\"'\0", 6);
  constexpr std::array entities{"&amp;", "&lt;", "&gt;", "&quot;", "&#39;", "\uFFFD"};
  // Most text needs nothing, and a static site has millions of pieces.
  const auto is_plain = [](unsigned char c) {
    return c != 0 && c < 0x80 && c != '&' && c != '<' && c != '>' && c != '"' && c != '\'';
  };
  if (std::ranges::all_of(text, is_plain)) return std::string(text);
  std::string result;
  for (const char c : valid_utf8(text)) {
    const std::size_t place = special.find(c);
    result += place == special.npos ? std::string_view(&c, 1) : entities[place];
  }
  return result;
}

Html math_entry(std::string_view entry) {
  Html tokens;
  while (!entry.empty()) tokens += take_token(entry, tokens.empty());
  return tokens;
}

Html math_matrix(std::string_view name, const TextGrid& grid) {
  Html rows;
  bool is_numeric = true;
  for (const auto& row : grid) {
    Html cells;
    for (const std::string& entry : row) {
      is_numeric &= entry.find_first_not_of("-0123456789") == std::string::npos;
      cells += entry == "0" ? html("<mtd class=\"zero\"><mn>0</mn></mtd>")
                            : html("<mtd>{}</mtd>", math_entry(entry));
    }
    rows += html("<mtr>{}</mtr>", cells);
  }
  // The style sheet draws the brackets: <mo> stretches only if a mathematics font is installed.
  return html(
      R"(<div class="formula"><math>{}<mo>=</mo><mtable class="{}">{}</mtable></math></div>)",
      math_entry(name), is_numeric ? "numbers" : "forms", rows);
}

Html math_tuple(std::string_view name, const std::vector<std::string>& entries) {
  Html items;
  for (const std::string& entry : entries) {
    items += html("{}<math>{}</math>", items.empty() ? "" : ", ", math_entry(entry));
  }
  return html(R"(<span class="tuple"><math>{}</math> = ({})</span>)", math_entry(name), items);
}

const EmbeddedFile* find_asset(std::string_view name) {
  const auto file = std::ranges::find(web_assets(), name, &EmbeddedFile::name);
  return file != web_assets().end() ? &*file : nullptr;
}

std::string fingerprint(const EmbeddedFile& file) {
  return fmt::format("{:x}", std::hash<std::string_view>()(file.content));
}

Links::Links(std::string_view target) {
  const std::string_view path = target.substr(0, target.find('?'));
  for (std::size_t at = 1; at < path.size(); ++at) {
    if (path[at] == '/') root_ += "../";
  }
  if (root_.empty()) root_ = "./";
}

std::string Links::asset(std::string_view name) const {
  return fmt::format("{}assets/{}{}", root_, name,
                     is_served() ? "?v=" + fingerprint(*find_asset(name)) : "");
}

std::optional<std::string> Links::entry(std::string_view key) const {
  if (is_served()) return to(entry_target(key));
  return entries_->contains(std::string(key)) ? std::optional(root_ + entry_path(key))
                                              : std::nullopt;
}

Html linked(const std::optional<std::string>& url, const Html& content) {
  return url ? html(R"(<a href="{}">{}</a>)", *url, content) : content;
}

std::string document(const Links& links, const Page& page) {
  const auto link = [&](const char* target) {
    return linked(links.route(target), html("{}", target));
  };
  const Html api =
      html(" · JSON: {}, {}, {}", link("/api/stats"), link("/api/shades"), link("/api/quivers"));
  return html(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{} · shadecat</title>
<link rel="icon" href="{}">
<link rel="stylesheet" href="{}">
<link rel="stylesheet" href="{}">
<link rel="stylesheet" href="{}">
<script src="{}" defer></script>
</head>
<body>
<a class="skip" href="#content">Skip to the content</a>
<header><nav aria-label="Site"><a class="brand" href="{}">shadecat</a>{}</nav></header>
<main id="content">
{}
</main>
<footer>shadecat {}{}</footer>
</body>
</html>
)",
              page.title, links.asset("icon.svg"), links.asset("base.css"),
              links.asset("pages.css"), links.asset("structure.css"), links.asset("script.js"),
              links.home(), navigation(links, page.section), page.content, program_version(),
              links.is_served() ? api : Html())
      .markup();
}

Html snippet(std::string_view caption, std::string_view text) {
  if (text.ends_with('\n')) text.remove_suffix(1);
  return html(R"(<div class="snippet"><div class="caption"><span>{}</span></div>)"
              R"(<pre tabindex="0">{}</pre></div>)",
              caption, text);
}

Html citation_section(std::string_view bibtex) {
  return html(R"(<section id="cite" data-live><h2>Cite</h2>{}</section>)",
              snippet("BibTeX", bibtex));
}

Html step_button(const std::optional<std::string>& url, std::string_view relation,
                 std::string_view text) {
  return url ? html(R"(<a class="button" rel="{}" href="{}">{}</a>)", relation, *url, text)
             : html(R"(<span class="button" aria-disabled="true">{}</span>)", text);
}

Html drawing(const Picture& picture, std::string_view title) {
  return Html::trusted(quiver_svg(picture, title));
}

Html captioned_drawing(const Picture& picture, std::string_view caption) {
  return html("<figure>{}<figcaption>{}</figcaption></figure>", drawing(picture, caption), caption);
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

}  // namespace shadecat::web
