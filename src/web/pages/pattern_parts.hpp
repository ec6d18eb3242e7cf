// Patterns on a page: their drawings, and where they occur in a quiver.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "draw/picture.hpp"
#include "structure/filter/filter.hpp"
#include "structure/pattern/pattern.hpp"
#include "web/markup/html.hpp"

namespace shadecat::web {

// What a search for one pattern of a question found in one quiver.
struct Finding {
  std::string rule;  // its name; empty for a pattern that is no rule
  Pattern pattern;
  std::optional<Match> match;
};

// For `contains`, `avoids` and the rules, in that order.
std::vector<Finding> find_patterns(const Filter& filter, const WideQuiver& quiver,
                                   const StopTest& should_stop = {});

// Its text, which may break anywhere but inside an arrow.
Html pattern_code(const Pattern& pattern);

// The quiver, with the match brought out if there is one.
Picture picture_with(const ArrowMatrix& a, const std::optional<Finding>& finding);

// Which rules strike the quiver, or that none does. Empty if there are no rules.
Html strike_notice(const std::vector<Finding>& findings);

// Each match in words, and in a picture if the quiver is given.
Html findings_section(const std::optional<ArrowMatrix>& a, const std::vector<Finding>& findings);

// A pattern's text and drawing, as an item of a pattern_list().
Html pattern_item(const Html& heading, const Pattern& pattern);
Html pattern_list(const Html& items);

// The list for the filter's `contains` and `avoids`.
Html asked_patterns(const Filter& filter);

}  // namespace shadecat::web
