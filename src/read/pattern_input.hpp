// Patterns and rules as users give them: in any encoding, in files, or as a quiver in any notation.
#pragma once

#include <filesystem>
#include <string>

#include "structure/pattern/rules.hpp"

namespace shadecat {

// These two never open a file, so a server may hand them what a visitor typed.
Pattern read_pattern(std::string_view bytes, const PatternContext& context = {});
Rules read_rules(std::string_view bytes, const PatternContext& context = {});

// Those below are for the command line, and log a warning about what looks like a mistake.

// A pattern, a key, a label, or else the name of a file with a quiver; each may follow "full".
Pattern read_pattern_argument(const std::string& argument, const PatternContext& context);

Rules read_rule_argument(std::string_view text, const PatternContext& context);

// "-" is standard input. Messages name the file, whatever context.source is.
Rules read_rule_file(const std::filesystem::path& path, PatternContext context = {});

}  // namespace shadecat
