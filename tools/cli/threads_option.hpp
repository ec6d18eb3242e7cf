#pragma once

#include "cli/verb.hpp"
#include "support/text.hpp"

namespace shadecat {

inline Option threads_option() {
  return {"threads", "T", "how many threads work (default: one for each available processor)"};
}

// 0 if the option is not given.
inline int read_threads(const Arguments& arguments) {
  const auto text = arguments.value("threads");
  return text ? static_cast<int>(parse_bounded(*text, "--threads", 1, 1024)) : 0;
}

}  // namespace shadecat
