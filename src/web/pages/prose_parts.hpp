// Sections of prose as HTML, on an entry's page and on that of a verdict alike.
#pragma once

#include <optional>

#include "identify/explain/explanation.hpp"
#include "web/pages/links.hpp"

namespace shadecat::web {

Html prose_html(const Links& links, const Prose& prose);

// Mutations, blocks and triangulation quivers; without an explanation, a notice that it ran out of
// time.
Html structure_sections(const Links& links, const std::optional<Explanation>& explanation);

}  // namespace shadecat::web
