#include "web/pages/layout.hpp"

#include <cctype>

#include "support/version.hpp"

namespace shadecat::web {
namespace {

std::string_view status_title(int status) {
  if (status == 404) return "Not found";
  if (status == 409) return "The result is incomplete";
  if (status == 503) return "Not available just now";
  return status < 500 ? "This request cannot be answered" : "Something went wrong";
}

}  // namespace

std::string document(const Links& links, const Page& page) {
  const auto stats = links.route("/api/stats");
  const Html api = stats ? html(" · JSON: {}, {}, {}", linked(stats, html("/api/stats")),
                                linked(links.route("/api/shades"), html("/api/shades")),
                                linked(links.route("/api/quivers"), html("/api/quivers")))
                         : Html();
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
              links.home(), links.navigation(page.section), page.content, program_version(), api)
      .markup();
}

Page error_page(const ServedLinks& links, int status, std::string_view message) {
  const std::string title(status_title(status));
  return {
      title, "",
      html(R"(<h1>{}</h1>
<p class="notice error">{}</p>
<p><a href="{}">See what the catalogue holds</a>, <a href="{}">browse the shades</a>, or
<a href="{}">identify a key or a matrix</a>, stored or not.</p>)",
           title, as_sentence(message), links.home(), links.to("/shades"), links.to("/identify"))};
}

std::string as_sentence(std::string_view message) {
  std::string sentence(message);
  if (sentence.empty()) return sentence;
  // A first word such as "n3-aea" or "max-degree" is a name, and keeps its case.
  const std::string_view word = message.substr(0, message.find(' '));
  if (word.find_first_not_of("abcdefghijklmnopqrstuvwxyz") == std::string_view::npos) {
    sentence[0] = static_cast<char>(std::toupper(sentence[0]));
  }
  return sentence.ends_with('.') || sentence.ends_with('?') ? sentence : sentence + '.';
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

Html input_box(std::string_view text, int rows) {
  // Browsers drop one line break after the opening tag, so the text keeps its own.
  return html(R"(<label for="q">A key, a label, a matrix or a quiver</label>
<textarea id="q" name="q" rows="{}" required spellcheck="false" autocapitalize="off"
placeholder="S5.83, n3-aea or Q5.12&#10;1 -&gt; 2 -&gt; 3 -&gt; 1, 1 -&gt; 1&#10;[[0,-1,1],[1,0,-1],[-1,1,0]]">
{}</textarea>)",
              rows, text);
}

}  // namespace shadecat::web
