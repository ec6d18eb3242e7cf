// The gallery's form, with a field for each filter.
#pragma once

#include "web/http/parameters.hpp"
#include "web/markup/html.hpp"
#include "web/pages/links.hpp"

namespace shadecat::web {

// Of a filter: "ps4" -> "PS4", "double-arrows" -> "Double arrows"
std::string caption_of(std::string_view option);

// Filled in as typed, so that a mistake can be mended.
Html filter_form(const ServedLinks& links, const Parameters& parameters);

}  // namespace shadecat::web
