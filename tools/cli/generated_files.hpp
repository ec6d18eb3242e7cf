// The manual page and the bash completion of a program, written from its verbs so that neither can
// go stale. `--generate` prints them, and the build installs what it prints.
#pragma once

#include <string>

#include "cli/verb.hpp"

namespace shadecat {

// The common options, and those that stand in place of a verb.
std::vector<Option> program_options();

std::string manual_page(const Program& program);
std::string bash_completion(const Program& program);

}  // namespace shadecat
