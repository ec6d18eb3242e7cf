// A Filter as URL parameters. The names are those of the command-line options. No value is ever
// taken for a file's name, and there is no parameter for `where`: SQL is never taken over HTTP.
#pragma once

#include "structure/filter/filter.hpp"
#include "structure/pattern/parse.hpp"
#include "web/http/http.hpp"

namespace shadecat::web {

// Throws InputError for a bad value, and for a parameter that is neither a filter nor in `others`.
Filter read_filter(const Parameters& parameters, const std::vector<std::string_view>& others,
                   const PatternContext& context = {});

// Only `contains`, `avoids` and the rules; other parameters are passed over.
Filter read_patterns(const Parameters& parameters, PatternContext context);

// The lines of `rules`, which is the text of a rule file, and then each `rule`.
std::string rules_text(const Parameters& parameters);

// 1 or true, 0 or false; nothing for any other text.
std::optional<bool> truth_of(std::string_view text);

// Nothing if it is not given. Throws InputError if it is neither.
std::optional<bool> read_flag(const Parameters& parameters, std::string_view name);

// The same filter always gives the same parameters.
Parameters filter_parameters(const Filter& filter);

// Those of its patterns and rules alone, after the given ones.
Parameters pattern_parameters(const Filter& filter, Parameters parameters = {});

bool asks_for_candidates(const Parameters& asked);

// The server's routes for a key or a label, and for a list; the API's has the prefix "/api".
std::string entry_target(std::string_view name);
std::string list_target(const Parameters& asked, std::string_view prefix = "");
std::string list_target(const Filter& filter, std::string_view prefix = "");

// Of a filter: "ps4" -> "PS4", "double-arrows" -> "Double arrows"
std::string caption_of(std::string_view option);

}  // namespace shadecat::web
