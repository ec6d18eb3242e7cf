// A file compiled into the programs by tools/cmake/embed.cmake.
#pragma once

#include <span>
#include <string_view>

namespace shadecat {

struct EmbeddedFile {
  std::string_view name;
  std::string_view content;
};

}  // namespace shadecat
