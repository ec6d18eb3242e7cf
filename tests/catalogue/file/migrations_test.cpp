#include "catalogue/file/migrations.hpp"

#include <doctest/doctest.h>

#include "catalogue/file/database.hpp"
#include "catalogue/query/raw_tables.hpp"
#include "support/fixtures.hpp"

namespace shadecat {
namespace {

Database in_memory() { return {":memory:", SQLite::OPEN_READWRITE}; }

TEST_CASE("the migrations produce the documented schema") {
  Database migrated = in_memory();
  apply_migrations(migrated);
  Database documented = in_memory();
  documented.exec(test::read_file("schema/schema.sql"));
  CHECK(schema_objects(migrated).contains("shades"));
  CHECK(schema_objects(migrated) == schema_objects(documented));
  CHECK(migrated.format_version() == catalogue_format_version);
}

TEST_CASE("later steps apply all together or not at all") {
  Database database = in_memory();
  apply_migrations(database);
  std::vector<EmbeddedFile> steps(migration_files().begin(), migration_files().end());
  steps.push_back({"good", "CREATE TABLE later (x)"});
  steps.push_back({"bad", "INSERT INTO nowhere VALUES (1)"});
  {
    const SQLite::Transaction undone(database);
    CHECK_THROWS_AS(apply_migrations(database, steps), SQLite::Exception);
  }
  CHECK_FALSE(database.tableExists("later"));
  CHECK(database.format_version() == catalogue_format_version);

  steps.pop_back();
  apply_migrations(database, steps);
  apply_migrations(database, steps);
  CHECK(database.tableExists("later"));
  CHECK(database.format_version() == catalogue_format_version + 1);
}

}  // namespace
}  // namespace shadecat
