#pragma once

namespace shadecat {

// The file format this release writes: the number of the last step in migrations/.
constexpr int catalogue_format_version = 3;

}  // namespace shadecat
