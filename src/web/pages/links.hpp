// Where a page's links lead: on the server, or in a static site. Every link is relative to the
// page, so the pages work under any path and need not be told which.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "web/http/parameters.hpp"
#include "web/markup/html.hpp"

namespace shadecat::web {

class Links {
 public:
  Links() = default;
  virtual ~Links() = default;
  Links(const Links&) = delete;
  Links& operator=(const Links&) = delete;

  virtual std::string home() const = 0;
  virtual std::string asset(std::string_view name) const = 0;

  // The page of a shade or a candidate; nothing if the site has none.
  virtual std::optional<std::string> entry(std::string_view key) const = 0;

  // A route of the server, such as "/shades?n=5"; nothing in a static site.
  virtual std::optional<std::string> route(std::string_view target) const = 0;

  // The links beside the site's name. `section` names the one to mark as current, if any.
  virtual Html navigation(std::string_view section) const = 0;
};

// The server's links, on the page that answers `target`.
class ServedLinks final : public Links {
 public:
  explicit ServedLinks(std::string_view target);

  // A target that starts with a slash, as seen from this page.
  std::string to(std::string_view target) const;

  std::string home() const override { return root_; }
  std::string asset(std::string_view name) const override;
  std::optional<std::string> entry(std::string_view key) const override;
  std::optional<std::string> route(std::string_view target) const override { return to(target); }
  Html navigation(std::string_view section) const override;

 private:
  std::string root_;
};

bool asks_for_candidates(const Parameters& asked);

// The server's routes for a key or a label, and for a list; the API's has the prefix "/api".
std::string entry_target(std::string_view name);
std::string list_target(const Parameters& asked, std::string_view prefix = "");

// The content as a link, or as it is if there is nowhere to go.
Html linked(const std::optional<std::string>& url, const Html& content);

Html navigation_link(std::string_view url, std::string_view text, std::string_view section);

}  // namespace shadecat::web
