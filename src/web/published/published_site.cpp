#include "web/published/published_site.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <optional>
#include <unordered_map>
#include <unordered_set>

#include "math/key.hpp"
#include "report/citation.hpp"
#include "report/record.hpp"
#include "support/text.hpp"
#include "web/pages/assets.hpp"
#include "web/pages/entry_page.hpp"
#include "web/pages/list_parts.hpp"
#include "web/pages/sieve_parts.hpp"
#include "web/published/about.hpp"
#include "web/published/published_links.hpp"

namespace shadecat::web {
namespace {

// Fills every row of 2, 3, 4 or 6 cards.
constexpr std::size_t cards_per_page = 120;

// The survivors, or the shades that one rule strikes first.
struct List {
  std::optional<std::size_t> rule;
  std::vector<const Shade*> shades = {};

  // The survivors' first page is the index, so it is always there.
  std::size_t pages() const {
    return std::max<std::size_t>((shades.size() + cards_per_page - 1) / cards_per_page,
                                 rule ? 0 : 1);
  }
};

// A page of a list, or a shade in it.
struct Place {
  const List* list;
  std::size_t index;
};

// So that one shade among thousands is two clicks away.
Html table_of_pages(const List& list) {
  if (list.pages() < 3) return {};
  Html items;
  for (std::size_t page = 0; page < list.pages(); ++page) {
    items += html(R"(<li><a href="{}#list">from {}</a></li>)", list_path(list.rule, page),
                  shade_name(*list.shades[page * cards_per_page]));
  }
  return html(R"(<details><summary>All pages</summary><ol class="contents-list">{}</ol></details>)",
              items);
}

Html pager_of(const List& list, std::size_t page) {
  const auto url = [&](bool exists, std::size_t other) {
    return exists ? std::optional(list_path(list.rule, other) + "#list") : std::nullopt;
  };
  const bool has_next = page + 1 < list.pages();
  return pager({url(page > 0, 0), url(page > 0, page - 1), url(has_next, page + 1),
                url(has_next, list.pages() - 1)});
}

}  // namespace

class PublishedSite::Contents {
 public:
  explicit Contents(const Publication& publication)
      : publication_(publication), sieve_(publication.filter.rules, publication.coverage.sizes) {
    for (std::size_t rule = 0; rule < sieve_.rules.size(); ++rule) lists_.push_back({rule});
    lists_.push_back({});
    for (const Shade& shade : publication.shades) {
      const auto rule = sieve_.add(BitQuiver(shade.matrix));
      (rule ? lists_[*rule] : lists_.back()).shades.push_back(&shade);
      keys_.insert(encode_key(shade.matrix));
      if (shade.position) labels_[encode_key(shade.matrix)] = shade_name(shade);
    }
    for (const List& list : lists_) {
      for (std::size_t i = 0; i < list.pages(); ++i) pages_.push_back({&list, i});
      for (std::size_t i = 0; i < list.shades.size(); ++i) entries_.push_back({&list, i});
    }
    answer_ = {publication.filter, publication.coverage, std::ssize(lists_.back().shades),
               std::nullopt, publication.is_truncated};
  }

  std::size_t file_count() const { return pages_.size() + entries_.size() + web_assets().size(); }

  SiteFile file(std::size_t index) const {
    if (index < pages_.size()) return list_file(*pages_[index].list, pages_[index].index);
    index -= pages_.size();
    if (index < entries_.size()) return entry_file(*entries_[index].list, entries_[index].index);
    const EmbeddedFile& asset = web_assets()[index - entries_.size()];
    return {fmt::format("assets/{}", asset.name), std::string(asset.content)};
  }

 private:
  Html cards(const List& list, std::size_t page) const {
    const auto& contains = publication_.filter.contains;
    const Pattern* shown = list.rule          ? &sieve_.rules[*list.rule].pattern
                           : contains.empty() ? nullptr
                                              : &contains.front();
    std::vector<Card> items;
    const std::size_t end = std::min((page + 1) * cards_per_page, list.shades.size());
    for (std::size_t i = page * cards_per_page; i < end; ++i) {
      const Shade& shade = *list.shades[i];
      Card& card = items.emplace_back(Card{shade, entry_path(encode_key(shade.matrix))});
      if (shown != nullptr) card.finding = {"", *shown, shown->find(BitQuiver(shade.matrix))};
    }
    std::string heading = list.rule              ? "Each with its match"
                          : sieve_.rules.empty() ? "The list"
                                                 : "The survivors";
    if (list.pages() > 1) heading += fmt::format(", page {} of {}", page + 1, list.pages());
    const Html steps = pager_of(list, page);
    return html(R"(<section id="list"><h2>{}</h2>{}{}{}{}</section>)", heading,
                table_of_pages(list), steps,
                items.empty() ? html("<p>There are none.</p>") : gallery(items), steps);
  }

  Html overview() const {
    Html content = about_section(publication_);
    content += asked_patterns(publication_.filter);
    if (sieve_.rules.empty()) return content;
    content += sieve_section(sieve_, answer_.is_complete(), [](std::size_t rule, bool is_first) {
      return is_first ? std::optional(list_path(rule, 0)) : std::nullopt;
    });
    return content;
  }

  Page struck_page(const List& list, std::size_t page) const {
    const Rule& rule = sieve_.rules[list.rule.value()];
    const std::string title =
        fmt::format("{}{} that “{}” strikes first", answer_.is_complete() ? "" : "At least ",
                    counted(std::ssize(list.shades), "shade"), rule.name);
    return {
        title, "",
        html(R"(<h1>{}</h1><p><a href="index.html#sieve">Back to the sieve</a></p>{}{})", title,
             pattern_list(pattern_item(html("{}", rule.name), rule.pattern)), cards(list, page))};
  }

  Page list_page(const List& list, std::size_t page) const {
    const std::string title = headline(answer_);
    return {
        title, "",
        html("<h1>{}</h1>{}{}{}{}", title, completeness(answer_), page == 0 ? overview() : Html(),
             cards(list, page), page == 0 ? citation_section(publication_.bibtex) : Html())};
  }

  SiteFile list_file(const List& list, std::size_t page) const {
    const std::string path = list_path(list.rule, page);
    return {path, document(PublishedLinks(path, keys_),
                           list.rule ? struck_page(list, page) : list_page(list, page))};
  }

  SiteFile entry_file(const List& list, std::size_t index) const {
    const Shade& shade = *list.shades[index];
    const std::string path = entry_path(encode_key(shade.matrix));
    const PublishedLinks links(path, keys_);
    const BigMatrix a(shade.matrix);
    const auto label_of = [&](const std::string& key) {
      const auto found = labels_.find(key);
      return found == labels_.end() ? std::nullopt : std::optional(found->second);
    };
    EntryView entry{shade, explain(a, {.label_of = label_of}),
                    find_patterns(publication_.filter, WideQuiver(a)), shade_citation(shade)};
    entry.list_url = links.to(list_path(list.rule, index / cards_per_page)) + "#list";
    entry.list_name = list.rule ? "Struck first by " + sieve_.rules[*list.rule].name : "The list";
    if (index > 0) entry.previous = links.entry(encode_key(list.shades[index - 1]->matrix));
    if (index + 1 < list.shades.size()) {
      entry.next = links.entry(encode_key(list.shades[index + 1]->matrix));
    }
    entry.may_skip_shades = !answer_.is_complete();
    return {path, document(links, entry_page(links, entry))};
  }

  const Publication& publication_;
  SieveTable sieve_;
  Answer answer_;
  std::vector<List> lists_;  // one for each rule, and last the survivors
  std::vector<Place> pages_;
  std::vector<Place> entries_;
  std::unordered_set<std::string> keys_;
  std::unordered_map<std::string, std::string> labels_;  // by key
};

PublishedSite::PublishedSite(const Publication& publication)
    : contents_(std::make_unique<Contents>(publication)) {}

PublishedSite::~PublishedSite() = default;

std::size_t PublishedSite::file_count() const { return contents_->file_count(); }

SiteFile PublishedSite::file(std::size_t index) const { return contents_->file(index); }

}  // namespace shadecat::web
