// The page of one shade or candidate.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "identify/explain/explanation.hpp"
#include "structure/entry.hpp"
#include "web/pages/layout.hpp"
#include "web/pages/pattern_parts.hpp"

namespace shadecat::web {

struct EntryView {
  Entry entry;
  std::optional<Explanation> explanation = {};  // absent if it ran out of time
  std::vector<Finding> findings = {};           // of the patterns and rules that were asked about
  std::string bibtex = {};
  bool is_stored = true;

  // The addresses of the list that it stands in, and of its neighbours there.
  std::string list_url = {};
  std::string list_name = {};
  std::optional<std::string> previous = {};
  std::optional<std::string> next = {};
  bool may_skip_shades = false;  // the list has gaps
};

Page entry_page(const Links& links, const EntryView& view);

}  // namespace shadecat::web
