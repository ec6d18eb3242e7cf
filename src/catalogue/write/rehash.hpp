// Hashes stored rows again, to see that a build has not been damaged.
#pragma once

#include "catalogue/tables/builds.hpp"

namespace shadecat {

// What the rows alone should count, since a scope stores only some of the shades that it records.
Counts stored_counts(Counts recorded, Scope scope);

// Whether every part of a build with rows has the counts and the digest that it records. Throws
// Interrupted on a stop signal.
bool is_intact(Database& database, const Build& build, bool shows_progress = true);

}  // namespace shadecat
