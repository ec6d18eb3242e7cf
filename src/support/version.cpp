#include "support/version.hpp"

namespace shadecat {

std::string_view program_version() { return SHADECAT_VERSION; }

}  // namespace shadecat
