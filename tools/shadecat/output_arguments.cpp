#include "shadecat/output_arguments.hpp"

#include <spdlog/spdlog.h>

#include "support/errors.hpp"

namespace shadecat {

std::vector<Option> output_options(const std::vector<std::string>& formats) {
  return {{"format", "F", "the format (default: " + formats.front() + ")", formats},
          {"fragment", "", "with --format latex: leave out the preamble, for \\input"},
          {"output", "FILE", "write to this file, which appears only once it is whole", {}, 'o'}};
}

ExportOptions read_export_options(const Arguments& arguments) {
  if (arguments.has("fragment") && arguments.value("format") != "latex") {
    throw InputError("--fragment needs --format latex");
  }
  return {.fragment = arguments.has("fragment")};
}

OutputFile open_output(const Arguments& arguments, std::string_view chosen) {
  const std::filesystem::path path = arguments.value("output").value_or("-");
  for (const ExportFormat& format : export_formats()) {
    if (arguments.has("format") || format.name == chosen) continue;
    if (path.extension() == fmt::format(".{}", format.extension)) {
      spdlog::warn("writing {}; for {}, add --format {}", chosen, format.title, format.name);
    }
  }
  return {path, arguments.db};
}

}  // namespace shadecat
