// The parts that describe one matrix, on an entry's page and on the page of a verdict alike.
#pragma once

#include <string>
#include <string_view>

#include "draw/picture.hpp"
#include "math/analysis.hpp"
#include "report/triple_text.hpp"
#include "report/verdicts.hpp"
#include "structure/entry.hpp"
#include "web/markup/html.hpp"

namespace shadecat::web {

// Of each step from shades to candidates, with their source.
Html definitions();

// The label; or else the key, which is long and set smaller.
Html name_of(const Entry& entry);

Html drawing(const Picture& picture, std::string_view title);

// "1→2", or "1→2 ×2".
std::string arrows_text(std::string_view source, std::string_view target, const mpz_class& count);

// "essential shadow", "shadow" or "shade"; for a candidate, whether it is glued.
Html kind_tag(const Entry& entry);

// A, x and C. An empty C is left out.
Html triple_section(const Triple& triple);

Html conditions_section(const Verdicts& verdicts);

// The witness or the obstruction with its product, and the basis of the nullspace.
Html certificate_section(const Analysis& analysis);

}  // namespace shadecat::web
