// A statement that reads, with SQLite's errors sorted by whose fault they are: a mistake in the SQL
// is an InputError, a query that was told to stop is Interrupted, and anything else is a failure.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

struct sqlite3_stmt;

namespace shadecat {

class Database;

class Query {
 public:
  // `sql` must be exactly one statement.
  Query(Database& database, const std::string& sql);

  // Starts again, with this text as the first parameter.
  void restart(std::string_view parameter);
  // False after the last row.
  bool step();

  std::int64_t number(int column) const;
  // Empty for NULL. Valid until the next step.
  std::string_view text(int column) const;

  sqlite3_stmt* handle() const { return statement_.get(); }

 private:
  [[noreturn]] void fail() const;

  Database& database_;
  std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)> statement_;
};

std::string_view column_text(sqlite3_stmt* statement, int column);

}  // namespace shadecat
