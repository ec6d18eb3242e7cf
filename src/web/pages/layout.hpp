// What every page is made of: markup, formulas, prose, links and assets, and the frame round them.
#pragma once

#include <fmt/format.h>

#include <concepts>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "report/prose/prose.hpp"
#include "structure/entry.hpp"
#include "support/embedded_file.hpp"

namespace shadecat {
// The files of src/web/assets/, which the build compiles in.
std::span<const EmbeddedFile> web_assets();
}  // namespace shadecat

namespace shadecat::web {

// Markup that is escaped by construction. Html comes only from html(), whose pattern must be a
// literal and whose arguments are escaped unless they are Html themselves, and from trusted().
class Html {
 public:
  Html() = default;

  // For markup that the program made, such as a drawing.
  static Html trusted(std::string markup) {
    Html result;
    result.markup_ = std::move(markup);
    return result;
  }

  Html& operator+=(const Html& more) {
    markup_ += more.markup_;
    return *this;
  }

  const std::string& markup() const { return markup_; }
  bool empty() const { return markup_.empty(); }

 private:
  std::string markup_;
};

// Safe between tags and in a quoted attribute.
std::string escape(std::string_view text);

inline std::string as_markup(std::string_view text) { return escape(text); }
inline std::string_view as_markup(const Html& fragment) { return fragment.markup(); }
template <std::integral Integer>
std::string as_markup(Integer number) {
  return std::to_string(number);
}

template <typename... Arguments>
Html html(fmt::format_string<decltype(as_markup(std::declval<const Arguments&>()))...> pattern,
          const Arguments&... arguments) {
  return Html::trusted(fmt::format(pattern, as_markup(arguments)...));
}

// MathML for an entry as the record spells it, such as "-2" or "4*c1 - c6", for use inside <math>.
Html math_entry(std::string_view entry);

// "name = [ … ]" in a box that scrolls sideways if the page is too narrow. A name such as "b1" gets
// a subscript, and each letter of one such as "Ay" is a factor.
Html math_matrix(std::string_view name, const TextGrid& grid);

// "name = (1, 2, 1)", which may break across lines.
Html math_tuple(std::string_view name, const std::vector<std::string>& entries);

// Null if there is none of that name.
const EmbeddedFile* find_asset(std::string_view name);

// Changes with the content, so that browsers may keep a file for ever.
std::string fingerprint(const EmbeddedFile& file);

using EntriesByKey = std::unordered_map<std::string, const Entry*>;

// Where a static site has the page of a shade or a candidate.
inline std::string entry_path(std::string_view key) { return fmt::format("shade/{}.html", key); }

// Where a page's links lead. They are relative, so pages work under any path without knowing it.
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

Html drawing(const Picture& picture, std::string_view title);
Html captioned_drawing(const Picture& picture, std::string_view caption);
Html prose_html(const Links& links, const Prose& prose);

}  // namespace shadecat::web
