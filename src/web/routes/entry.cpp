#include <fmt/format.h>

#include <optional>
#include <string>

#include "math/key.hpp"
#include "report/citation.hpp"
#include "web/pages/entry_page.hpp"
#include "web/routes/routes.hpp"

namespace shadecat::web {
namespace {

// With the place of the entry in its list, and the patterns that were asked about.
EntryView read_entry(const Visit& visit) {
  auto catalogue = visit.open();
  EntryView view{visit.named_entry(*catalogue)};
  const Entry& entry = view.entry;
  Filter same_size;
  same_size.sizes = {entry.matrix.size()};
  same_size.gabriel = entry.candidate.has_value();
  const Filter patterns = read_patterns(visit.parameters, visit.pattern_context(same_size.gabriel));
  const auto neighbour = [&](bool backwards) {
    std::optional<std::string> url;
    const auto take = [&](const Entry& other) {
      url = visit.links.to(pattern_parameters(patterns).url(entry_target(other.key())));
      return false;
    };
    catalogue->for_each(same_size, take, {entry.key(), backwards});
    return url;
  };
  view.is_stored =
      (entry.candidate ? catalogue->find(entry.quiver()) : catalogue->find(entry.matrix))
          .has_value();
  view.list_url = visit.links.to(list_target(filter_parameters(same_size)));
  view.list_name = fmt::format("Size {}", entry.matrix.size());
  if (catalogue->format_version() >= same_size.format()) {
    view.previous = neighbour(true);
    view.next = neighbour(false);
    view.may_skip_shades = !catalogue->coverage(same_size).is_complete();
  }
  catalogue.reset();
  view.findings = find_patterns(patterns, WideQuiver(entry.quiver()), visit.stop_test());
  return view;
}

}  // namespace

Response show_entry(const Visit& visit) {
  EntryView view = read_entry(visit);
  view.explanation = visit.explained(view.entry);
  view.bibtex = shade_citation(view.entry);
  return html_response(visit.links, entry_page(visit.links, view));
}

}  // namespace shadecat::web
