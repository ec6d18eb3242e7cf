// A prepared statement. Where it reads, SQLite's errors are sorted by whose fault they are: a
// mistake in the SQL is an InputError, a query that was told to stop is Interrupted, and anything
// else is a failure. Unlike SQLiteCpp's, it can bind text without copying it, as an ingest needs.
#pragma once

#include <fmt/format.h>

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>

struct sqlite3_stmt;
struct sqlite3_value;

namespace shadecat {

class Database;

class Query {
 public:
  // `sql` must be exactly one statement.
  Query(Database& database, const std::string& sql);
  template <typename First, typename... Rest>
  Query(Database& database, fmt::format_string<const First&, const Rest&...> sql,
        const First& first, const Rest&... rest)
      : Query(database, fmt::format(sql, first, rest...)) {}

  // Gives up the rest of the rows, and any lock that they need.
  void reset();
  // Starts again, with a copy of this text as the first parameter.
  void restart(std::string_view parameter);

  // Each binds the next parameter. Text and bytes must last as long as they are bound.
  void bind(std::int64_t number);
  void bind(std::string_view text);
  void bind(std::span<const std::byte> bytes);
  void bind(std::nullptr_t);

  // For a statement that writes: binds the remaining parameters, and leaves it ready for new ones.
  template <typename... Values>
  void run(const Values&... values) {
    (bind(values), ...);
    execute();
  }

  // False after the last row.
  bool step();
  // Of a query that gives exactly one.
  std::int64_t sole_number() { return step() ? number(0) : 0; }

  std::int64_t number(int column) const;
  // Empty for NULL. Valid until the next step.
  std::string_view text(int column) const;

  sqlite3_stmt* handle() const { return statement_.get(); }

 private:
  void execute();
  [[noreturn]] void fail() const;

  Database& database_;
  std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)> statement_;
  int bound_ = 0;
};

// Without the copy that would give it a terminator.
std::string_view bytes_of(sqlite3_value* value);

}  // namespace shadecat
