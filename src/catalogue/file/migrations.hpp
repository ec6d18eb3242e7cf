// The numbered steps in migrations/. The format version is the number of steps a file has had.
#pragma once

#include "support/embedded_file.hpp"

namespace shadecat {

class Database;

// The file format this release writes: the number of the last step in migrations/.
constexpr int catalogue_format_version = 3;

// "Shad", in the file header's application_id.
constexpr int catalogue_application_id = 0x53686164;

// In order. CMake generates the definition.
std::span<const EmbeddedFile> migration_files();

// Applies the steps that the database has not had. The caller holds the transaction.
void apply_migrations(Database& database, std::span<const EmbeddedFile> steps = migration_files());

}  // namespace shadecat
