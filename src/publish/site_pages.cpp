// The pages of a static site: the same as the server's, with links that work from a disk.
//
//   index.html             the question, the sieve, the first page of the list, and the data
//   list-P.html            further pages of the list
//   struck-R-P.html        what rule R strikes first
//   shade/KEY.html         one shade or candidate
//   assets/

#include <algorithm>
#include <memory>

#include "publish/publish.hpp"
#include "support/text.hpp"
#include "support/version.hpp"
#include "web/pages/entry_page.hpp"

namespace shadecat {
namespace {

using namespace web;

Html digest_item(const SizeStatus& size) {
  return html("<li>Size {}, {}{}, {}: {}</li>", size.n, size.state,
              size.filters.empty() ? Html() : html(" (<code>{}</code>)", size.filters),
              counted(size.rows, "row"),
              size.digest.empty() ? html("no digest yet") : html("<code>{}</code>", size.digest));
}

// The title, or else the headline, and whose work it is.
Html title_block(const Credits& credits, std::string_view headline) {
  Html byline = html("{}", joined(credits.authors, " and "));
  if (!credits.url.empty()) {
    byline += html(R"({0}<a href="{1}">{1}</a>)", byline.empty() ? "" : " · ", credits.url);
  }
  return html("<h1>{}</h1>{}{}", credits.title.empty() ? headline : std::string_view(credits.title),
              byline.empty() ? byline : html(R"(<p id="credits">{}</p>)", byline),
              credits.title.empty() ? Html() : html("<h2>{}</h2>", headline));
}

// The mathematics: what is listed, and under which conditions.
Html question_section(const Provenance& provenance) {
  const Filter& filter = provenance.filter;
  const QuestionText question = question_text(filter);
  Html conditions;
  for (const std::string& condition : question.conditions)
    conditions += html("<li>{}</li>", condition);
  if (!filter.contains.empty() || !filter.avoids.empty()) {
    conditions += html("<li>Each contains or avoids the patterns below.</li>");
  }
  if (!filter.rules.empty()) {
    conditions += html(
        R"(<li>No rule of <a href="#sieve">the sieve</a> has a match in the quiver or its opposite.</li>)");
  }
  return html(R"(<div class="halves about"><section id="question"><h2>What is listed</h2>
<p>The {}s{}, each once up to relabelling its vertices and reversing all its arrows{}</p>{}
<p><a href="#list">See the list</a>, or <a href="#data">check it yourself</a>.</p></section>
<section><h2>Definitions</h2>{}</section></div>{})",
              question.noun, of_sizes(provenance.coverage.sizes),
              conditions.empty() ? "." : ", under these conditions:",
              conditions.empty() ? conditions : html(R"(<ul class="files">{}</ul>)", conditions),
              definitions(), asked_patterns(filter));
}

Html data_section(const Publication& publication, const std::vector<SiteFile>& data_files) {
  const std::string command = command_for("publish FOLDER", publication.provenance);
  Html digests;
  for (const SizeStatus& size : publication.sizes) digests += digest_item(size);
  Html files;
  for (const SiteFile& file : data_files) {
    files += html(R"(<li><a href="{0}">{0}</a>: {1}</li>)", file.path, file.description);
  }
  return html(R"(<div class="halves about"><section id="data"><h2>The data, and how to check it</h2>
<ul class="files">{}<li><a href="SHA256SUMS">SHA256SUMS</a>: the checksum of every other file</li></ul>
</section><section><h2>How it was made</h2>{}
<p>Answered by shadecat {}, from a catalogue with these SHA-256 digests:</p>
<ul class="files" id="digests">{}</ul></section></div>)",
              files, snippet("Command line", command), program_version(), digests);
}

// Fills every row of 2, 3, 4 or 6 cards.
constexpr std::size_t cards_per_page = 120;

// Rules and pages count from 0 here, and from 1 in the names. No rule stands for the list itself.
std::string list_path(std::optional<std::size_t> rule, std::size_t page) {
  if (rule) return fmt::format("struck-{}-{}.html", *rule + 1, page + 1);
  return page == 0 ? "index.html" : fmt::format("list-{}.html", page + 1);
}

// The survivors, or what one rule strikes first.
struct List {
  std::optional<std::size_t> rule;
  std::vector<const Entry*> entries = {};

  // The survivors' first page is the index, so it is always there.
  std::size_t pages() const {
    return std::max<std::size_t>((entries.size() + cards_per_page - 1) / cards_per_page,
                                 rule ? 0 : 1);
  }
};

// So that one entry among thousands is two clicks away.
Html table_of_pages(const List& list) {
  if (list.pages() < 3) return {};
  Html items;
  for (std::size_t page = 0; page < list.pages(); ++page) {
    items += html(R"(<li><a href="{}#list">from {}</a></li>)", list_path(list.rule, page),
                  list.entries[page * cards_per_page]->name());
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

class PublishedSite {
 public:
  PublishedSite(const Publication& publication, const std::vector<SiteFile>& data_files)
      : publication_(publication), data_files_(data_files), filter_(publication.provenance.filter) {
    for (std::size_t rule = 0; rule < filter_.rules.size(); ++rule) lists_.push_back({rule});
    lists_.push_back({});
    for (const PublishedEntry& entry : publication.entries) {
      (entry.strike ? lists_[entry.strike->rule] : lists_.back()).entries.push_back(&entry);
      entries_[entry.key()] = &entry;
    }
    answer_ = {publication.provenance, std::ssize(lists_.back().entries)};
  }

  const std::vector<List>& lists() const { return lists_; }

  std::string list_file(const List& list, std::size_t page) const {
    return document(Links("", entries_),
                    list.rule ? struck_page(list, page) : list_page(list, page));
  }

  std::string entry_file(const List& list, std::size_t index) const {
    const Entry& entry = *list.entries[index];
    const Links links("../", entries_);
    const auto label_of = [&](const std::string& key) {
      const auto found = entries_.find(key);
      const bool is_known = found != entries_.end() && found->second->label();
      return is_known ? std::optional(found->second->name()) : std::nullopt;
    };
    EntryView view{entry, explain(entry, {.label_of = label_of}),
                   find_patterns(filter_, WideQuiver(entry.quiver()))};
    view.list_url = fmt::format("../{}#list", list_path(list.rule, index / cards_per_page));
    view.list_name = list.rule ? "Struck first by " + filter_.rules[*list.rule].name : "The list";
    if (index > 0) view.previous = links.entry(list.entries[index - 1]->key());
    if (index + 1 < list.entries.size()) view.next = links.entry(list.entries[index + 1]->key());
    view.may_skip_shades = !answer_.is_complete();
    return document(links, entry_page(links, view));
  }

 private:
  Html cards(const List& list, std::size_t page) const {
    const Pattern* shown = list.rule                  ? &filter_.rules[*list.rule].pattern
                           : filter_.contains.empty() ? nullptr
                                                      : &filter_.contains.front();
    Html items;
    const std::size_t end = std::min((page + 1) * cards_per_page, list.entries.size());
    for (std::size_t i = page * cards_per_page; i < end; ++i) {
      items += card(*list.entries[i], entry_path(list.entries[i]->key()), shown);
    }
    std::string heading = list.rule               ? "Each with its match"
                          : filter_.rules.empty() ? "The list"
                                                  : "The survivors";
    if (list.pages() > 1) heading += fmt::format(", page {} of {}", page + 1, list.pages());
    const Html steps = pager_of(list, page);
    return html(
        R"(<section id="list"><h2>{}</h2>{}{}{}{}</section>)", heading, table_of_pages(list), steps,
        items.empty() ? html("<p>There are none.</p>") : gallery(items, *list.entries[end - 1]),
        steps);
  }

  Html sieve() const {
    if (filter_.rules.empty()) return {};
    return sieve_section(publication_.sieve, answer_.is_complete(),
                         [](std::size_t rule, bool is_first) {
                           return is_first ? std::optional(list_path(rule, 0)) : std::nullopt;
                         });
  }

  Page struck_page(const List& list, std::size_t page) const {
    const Rule& rule = filter_.rules[list.rule.value()];
    const std::string title =
        fmt::format("{}{} that “{}” strikes first", answer_.is_complete() ? "" : "At least ",
                    counted(std::ssize(list.entries), entry_noun(filter_.gabriel)), rule.name);
    return {title, "",
            html(R"(<h1>{}</h1><p><a href="index.html#sieve">Back to the sieve</a></p>{}{})", title,
                 pattern_list(pattern_item(rule.name, rule.pattern)), cards(list, page))};
  }

  Page list_page(const List& list, std::size_t page) const {
    const Html body = page > 0
                          ? cards(list, page)
                          : html("{}{}{}{}{}", question_section(publication_.provenance), sieve(),
                                 cards(list, page), data_section(publication_, data_files_),
                                 citation_section(publication_.bibtex));
    const std::string& title = publication_.credits.title;
    return {title.empty() ? headline(answer_) : title, "",
            html("{}{}{}", title_block(publication_.credits, headline(answer_)),
                 completeness(answer_), body)};
  }

  const Publication& publication_;
  const std::vector<SiteFile>& data_files_;
  const Filter& filter_;
  Answer answer_;
  std::vector<List> lists_;  // one for each rule, and last the survivors
  EntriesByKey entries_;
};

}  // namespace

std::vector<SiteFile> plan_pages(const Publication& publication,
                                 const std::vector<SiteFile>& data_files) {
  const auto site = std::make_shared<const PublishedSite>(publication, data_files);
  std::vector<SiteFile> files;
  for (const List& list : site->lists()) {
    for (std::size_t i = 0; i < list.pages(); ++i) {
      files.push_back(
          {list_path(list.rule, i), "", [site, &list, i] { return site->list_file(list, i); }});
    }
    for (std::size_t i = 0; i < list.entries.size(); ++i) {
      files.push_back({entry_path(list.entries[i]->key()), "",
                       [site, &list, i] { return site->entry_file(list, i); }});
    }
  }
  for (const EmbeddedFile& asset : web_assets()) {
    files.push_back({fmt::format("assets/{}", asset.name), "",
                     [&asset] { return std::string(asset.content); }});
  }
  return files;
}

}  // namespace shadecat
