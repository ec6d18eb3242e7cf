// The frame of every page, its links and assets, and the small parts that several pages share.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>

#include "structure/entry.hpp"
#include "support/embedded_file.hpp"
#include "web/pages/html.hpp"

namespace shadecat {
// The files of src/web/assets/, which the build compiles in.
std::span<const EmbeddedFile> web_assets();
}  // namespace shadecat

namespace shadecat::web {

// Null if there is none of that name.
const EmbeddedFile* find_asset(std::string_view name);

// Changes with the content, so that browsers may keep a file for ever.
std::string fingerprint(const EmbeddedFile& file);

using EntriesByKey = std::unordered_map<std::string, const Entry*>;

// Where a static site has the page of a shade or a candidate.
inline std::string entry_path(std::string_view key) { return fmt::format("shade/{}.html", key); }

// Where a page's links lead. Every link is relative to the page, so the pages work under any path
// and need not be told which.
class Links {
 public:
  // On the server, for the page that answers `target`.
  explicit Links(std::string_view target);
  // In a static site with those entries, whose top is `root` as seen from the page.
  Links(std::string_view root, const EntriesByKey& entries) : root_(root), entries_(&entries) {}

  bool is_served() const { return entries_ == nullptr; }
  std::string home() const { return is_served() ? root_ : root_ + "index.html"; }
  std::string asset(std::string_view name) const;

  // The page of a shade or a candidate; nothing if the site has none.
  std::optional<std::string> entry(std::string_view key) const;

  // A route of the server, such as "/shades?n=5". The second gives nothing in a static site.
  std::string to(std::string_view target) const { return root_ + std::string(target.substr(1)); }
  std::optional<std::string> route(std::string_view target) const {
    return is_served() ? std::optional(to(target)) : std::nullopt;
  }

 private:
  std::string root_;
  const EntriesByKey* entries_ = nullptr;
};

// The content as a link, or as it is if there is nowhere to go.
Html linked(const std::optional<std::string>& url, const Html& content);

struct Page {
  std::string title;
  std::string_view section;  // the text of the navigation link to mark as current, if any
  Html content;
};

std::string document(const Links& links, const Page& page);

// Text to copy; the script adds the button.
Html snippet(std::string_view caption, std::string_view text);

Html citation_section(std::string_view bibtex);

// A short verdict. The style sheet has the tones plain, accent, good, warning and error.
template <typename Text>
Html tag(std::string_view tone, const Text& text) {
  return html(R"(<span class="tag {}">{}</span>)", tone, text);
}

// A row of a <dl class="invariants">.
template <typename Value>
Html fact(std::string_view name, const Value& value) {
  return html("<div><dt>{}</dt><dd>{}</dd></div>\n", name, value);
}

// One button of a pager; disabled if there is nowhere to go.
Html step_button(const std::optional<std::string>& url, std::string_view relation,
                 std::string_view text);

}  // namespace shadecat::web
