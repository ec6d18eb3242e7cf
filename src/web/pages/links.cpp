#include "web/pages/links.hpp"

#include <fmt/format.h>

#include "math/key.hpp"
#include "structure/gabriel/key.hpp"
#include "web/pages/assets.hpp"
#include "web/pages/filter_parameters.hpp"

namespace shadecat::web {

ServedLinks::ServedLinks(std::string_view target) {
  const std::string_view path = target.substr(0, target.find('?'));
  for (std::size_t at = 1; at < path.size(); ++at) {
    if (path[at] == '/') root_ += "../";
  }
  if (root_.empty()) root_ = "./";
}

std::string ServedLinks::to(std::string_view target) const {
  return root_ + std::string(target.substr(1));
}

std::string ServedLinks::asset(std::string_view name) const {
  return fmt::format("{}assets/{}?v={}", root_, name, fingerprint(*find_asset(name)));
}

std::optional<std::string> ServedLinks::entry(std::string_view key) const {
  return to(entry_target(key));
}

Html ServedLinks::navigation(std::string_view section) const {
  return html("{}{}{}{}", navigation_link(to("/quivers"), "Candidates", section),
              navigation_link(to("/shades"), "Shades", section),
              navigation_link(to("/identify"), "Identify", section),
              navigation_link(to("/random"), "Random", section));
}

std::string entry_target(std::string_view name) {
  const auto label = parse_label(name);
  const bool is_gabriel = label ? label->is_gabriel : is_gabriel_key(name);
  return (is_gabriel ? "/quiver/" : "/shade/") + percent_encode(name);
}

bool asks_for_candidates(const Parameters& asked) {
  return truth_of(asked.value("gabriel").value_or("")) == true;
}

std::string list_target(const Parameters& asked, std::string_view prefix) {
  if (!asks_for_candidates(asked)) return asked.url(fmt::format("{}/shades", prefix));
  return asked.with("gabriel", "").url(fmt::format("{}/quivers", prefix));
}

Html linked(const std::optional<std::string>& url, const Html& content) {
  return url ? html(R"(<a href="{}">{}</a>)", *url, content) : content;
}

Html navigation_link(std::string_view url, std::string_view text, std::string_view section) {
  return html(R"(<a href="{}"{}>{}</a>)", url,
              text == section ? html(R"( aria-current="page")") : Html(), text);
}

}  // namespace shadecat::web
