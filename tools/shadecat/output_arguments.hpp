// The options by which verbs choose a format and a file, and say whose work it is.
#pragma once

#include <string>
#include <vector>

#include "cli/verb.hpp"
#include "report/citation.hpp"
#include "report/export.hpp"
#include "support/output_file.hpp"

namespace shadecat {

// --format, --fragment, --latex-names and --output. The first format is the default.
std::vector<Option> output_options(const std::vector<std::string>& formats);

// Throws InputError if --fragment or --latex-names comes without --format latex.
ExportOptions read_export_options(const Arguments& arguments);

// --title, --author, --url and --latex-names.
std::vector<Option> credit_options();
Credits read_credits(const Arguments& arguments);

// Warns if the file's name suggests another format than `chosen` and none was asked for.
OutputFile open_output(const Arguments& arguments, std::string_view chosen);

}  // namespace shadecat
