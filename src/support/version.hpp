#pragma once

#include <string_view>

namespace shadecat {

// The release, such as "1.0.0".
constexpr std::string_view program_version() { return SHADECAT_VERSION; }

}  // namespace shadecat
