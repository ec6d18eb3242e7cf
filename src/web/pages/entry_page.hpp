// The page of one shade or candidate, and the parts that it shares with the page of a verdict.
#pragma once

#include "identify/explain/explanation.hpp"
#include "report/shade_text.hpp"
#include "web/pages/list_parts.hpp"

namespace shadecat::web {

// Of each step from shades to candidates, with their source.
Html definitions();

// The label; or else the key, which is long and set smaller.
Html name_of(const Entry& entry);

// A, x and C. An empty C is left out.
Html triple_section(const Triple& triple);

Html conditions_section(const Verdicts& verdicts);

// The witness or the obstruction with its product, and the basis of the nullspace.
Html certificate_section(const Analysis& analysis);

// Mutations, blocks and triangulation quivers; without an explanation, a notice of the timeout.
Html structure_sections(const Links& links, const std::optional<Explanation>& explanation);

struct EntryView {
  Entry entry;
  std::optional<Explanation> explanation = {};  // absent if it ran out of time
  std::vector<Finding> findings = {};           // of the patterns and rules that were asked about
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
