// The SQL functions contains(key, pattern) and avoids(key, pattern).
#pragma once

#include <functional>

#include "math/key.hpp"
#include "structure/entry.hpp"
#include "structure/pattern/pattern.hpp"

namespace shadecat {

class Database;

void add_pattern_functions(Database& database, const std::function<Entry(const Label&)>& look_up,
                           const StopTest& should_stop);

}  // namespace shadecat
