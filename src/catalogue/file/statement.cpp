#include "catalogue/file/statement.hpp"

#include <sqlite3.h>

#include "catalogue/file/database.hpp"
#include "support/errors.hpp"

namespace shadecat {

Query::Query(Database& database, const std::string& sql)
    : database_(database), statement_(nullptr, sqlite3_finalize) {
  for (const char* rest = sql.c_str(); *rest != 0;) {
    sqlite3_stmt* statement = nullptr;
    const int status = sqlite3_prepare_v2(database.getHandle(), rest, -1, &statement, &rest);
    if (status == SQLITE_OK && statement == nullptr) continue;  // a comment or a semicolon
    const bool is_second = statement_ != nullptr;
    statement_.reset(statement);
    if (is_second) throw InputError("give one SQL statement at a time");
    if (status != SQLITE_OK) fail();
  }
  if (!statement_) throw InputError("the SQL is empty");
}

void Query::reset() {
  bound_ = 0;
  sqlite3_reset(handle());
}

void Query::restart(std::string_view parameter) {
  reset();
  sqlite3_bind_text(handle(), 1, parameter.empty() ? "" : parameter.data(),
                    static_cast<int>(parameter.size()), SQLITE_TRANSIENT);
}

void Query::bind(std::int64_t number) { sqlite3_bind_int64(handle(), ++bound_, number); }

void Query::bind(std::string_view text) {
  sqlite3_bind_text(handle(), ++bound_, text.empty() ? "" : text.data(),
                    static_cast<int>(text.size()), SQLITE_STATIC);
}

void Query::bind(std::span<const std::byte> bytes) {
  sqlite3_bind_blob64(handle(), ++bound_, bytes.data(), bytes.size(), SQLITE_STATIC);
}

void Query::bind(std::nullptr_t) { sqlite3_bind_null(handle(), ++bound_); }

void Query::execute() {
  bound_ = 0;
  sqlite3_step(handle());
  database_.check(sqlite3_reset(handle()));
}

bool Query::step() {
  const int status = sqlite3_step(handle());
  if (status != SQLITE_ROW && status != SQLITE_DONE) fail();
  if (status == SQLITE_DONE) database_.require_unchanged();
  return status == SQLITE_ROW;
}

void Query::fail() const {
  const std::string message = database_.getErrorMsg();
  switch (database_.getErrorCode()) {
    case SQLITE_INTERRUPT:
      throw Interrupted("the query was stopped");
    case SQLITE_AUTH:
    case SQLITE_READONLY:
      throw InputError("that SQL is not allowed: queries may only read this catalogue");
    case SQLITE_ERROR:
    case SQLITE_MISMATCH:
    case SQLITE_TOOBIG:
      throw InputError("SQL error: " + message);
    default:
      throw Error("cannot read {}: {}", database_.getFilename(), message);
  }
}

std::int64_t Query::number(int column) const { return sqlite3_column_int64(handle(), column); }

std::string_view Query::text(int column) const {
  return bytes_of(sqlite3_column_value(handle(), column));
}

std::string_view bytes_of(sqlite3_value* value) {
  const auto* bytes = static_cast<const char*>(sqlite3_value_blob(value));
  return {bytes, static_cast<std::size_t>(sqlite3_value_bytes(value))};
}

}  // namespace shadecat
