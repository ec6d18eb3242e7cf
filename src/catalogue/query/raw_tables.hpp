// What `verify` reads besides the builds: the rows as they lie, and the tables that hang on them.
#pragma once

#include <map>
#include <string>
#include <unordered_map>

#include "catalogue/tables/builds.hpp"
#include "catalogue/tables/row_codec.hpp"

namespace shadecat {

class Database;

// The definitions by name, without comments or differences in spacing.
std::map<std::string, std::string> schema_objects(Database& database);

// Throws std::runtime_error unless SQLite finds the file sound.
void check_integrity(Database& database);

// Throws std::runtime_error unless the tables, indexes and views, and the fixed table behind the
// views, are those the migrations make. Users' own additions are not looked at.
void check_schema(Database& database);

using Tallies = std::map<FilterValues, std::int64_t>;
Tallies read_tallies(Database& database, const Build& build);

// Keys by ordinal.
std::map<std::int64_t, std::string> read_landmarks(Database& database, const Build& build);

// By packed pair of columns.
using CartanEntries = std::unordered_map<std::string, std::string>;
CartanEntries read_cartan_entries(Database& database);

}  // namespace shadecat
