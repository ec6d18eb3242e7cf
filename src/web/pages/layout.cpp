#include "web/pages/layout.hpp"

#include <fmt/format.h>

#include <array>
#include <functional>

#include "support/version.hpp"
#include "web/pages/filter_parameters.hpp"

namespace shadecat::web {
namespace {

Html navigation(const Links& links, std::string_view section) {
  using Items = std::array<std::pair<std::string_view, std::string_view>, 4>;
  constexpr Items served{{{"Candidates", "quivers"},
                          {"Shades", "shades"},
                          {"Identify", "identify"},
                          {"Random", "random"}}};
  constexpr Items published{
      {{"Question", "#question"}, {"List", "#list"}, {"Data", "#data"}, {"Cite", "#cite"}}};
  Html items;
  for (const auto& [text, place] : links.is_served() ? served : published) {
    items += html(R"(<a href="{}{}"{}>{}</a>)", links.home(), place,
                  text == section ? html(R"( aria-current="page")") : Html(), text);
  }
  return items;
}

}  // namespace

const EmbeddedFile* find_asset(std::string_view name) {
  for (const EmbeddedFile& file : web_assets()) {
    if (file.name == name) return &file;
  }
  return nullptr;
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
              links.home(), navigation(links, page.section), page.content, program_version(), api)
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

}  // namespace shadecat::web
