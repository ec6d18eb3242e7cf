#include "catalogue/query/user_sql.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <sqlite3.h>

#include <algorithm>
#include <span>

#include "catalogue/file/database.hpp"
#include "catalogue/file/migrations.hpp"
#include "catalogue/file/opening.hpp"
#include "catalogue/file/statement.hpp"
#include "catalogue/query/catalogue.hpp"
#include "catalogue/query/filter_sql.hpp"
#include "support/errors.hpp"

namespace shadecat {
namespace {

bool is_among(const char* name, std::initializer_list<const char*> names) {
  return std::any_of(names.begin(), names.end(),
                     [&](const char* other) { return sqlite3_stricmp(name, other) == 0; });
}

bool pragma_only_reads(const char* name, const char* argument) {
  return is_among(name, {"table_info", "table_xinfo", "table_list", "index_list", "index_info",
                         "foreign_key_list", "integrity_check", "quick_check"}) ||
         (argument == nullptr && is_among(name, {"application_id", "user_version", "journal_mode",
                                                 "page_count", "page_size", "freelist_count"}));
}

int authorize(void* /*context*/, int action, const char* first, const char* second,
              const char* /*database*/, const char* /*view*/) {
  bool is_allowed = false;
  switch (action) {
    case SQLITE_SELECT:
    case SQLITE_READ:
    case SQLITE_RECURSIVE:
      is_allowed = true;
      break;
    case SQLITE_FUNCTION:
      is_allowed = !is_among(second, {"load_extension", "fts3_tokenizer"});
      break;
    case SQLITE_PRAGMA:
      is_allowed = pragma_only_reads(first, second);
      break;
    case SQLITE_UPDATE:
      // Asked, though never done, when json_each and its like are first used.
      is_allowed = is_among(first, {"sqlite_master"});
      break;
    default:
      break;
  }
  return is_allowed ? SQLITE_OK : SQLITE_DENY;
}

bool has_name(Database& database, std::string_view name) {
  Query query(database, R"(
      SELECT 1 FROM sqlite_schema s, pragma_table_info(s.name) c
      WHERE s.type IN ('table', 'view') AND lower(?) IN (s.name, c.name))");
  query.restart(name);
  return query.step();
}

// A name that only a later format has is no mistake of the user's.
void refuse_if_newer(const Catalogue& catalogue, std::string_view message) {
  if (!message.starts_with("SQL error: no such ")) return;
  const std::string_view name = message.substr(message.find_last_of(" .") + 1);
  Database fresh(":memory:", SQLite::OPEN_READWRITE);
  apply_migrations(fresh, migration_files().first(catalogue.format_version()));
  if (has_name(fresh, name)) return;
  apply_migrations(fresh);
  if (has_name(fresh, name)) refuse_unmigrated(catalogue, name);
}

std::unique_ptr<Query> prepare(const Catalogue& catalogue, const std::string& sql) {
  std::unique_ptr<Query> query;
  try {
    query = std::make_unique<Query>(catalogue.database(), sql);
  } catch (const InputError& error) {
    refuse_if_newer(catalogue, error.what());
    throw;
  }
  if (sqlite3_bind_parameter_count(query->handle()) != 0) {
    throw InputError("SQL error: a parameter such as ? or :name has no value here");
  }
  return query;
}

}  // namespace

void restrict_to_reading(Database& database) {
  sqlite3* handle = database.getHandle();
  // Otherwise a misspelt "column" is taken for a string, and the query quietly matches nothing.
  sqlite3_db_config(handle, SQLITE_DBCONFIG_DQS_DML, 0, nullptr);
  sqlite3_db_config(handle, SQLITE_DBCONFIG_DEFENSIVE, 1, nullptr);
  sqlite3_set_authorizer(handle, authorize, nullptr);
}

void require_condition(const Catalogue& catalogue, const Filter& filter) {
  const std::string& where = filter.where;
  const std::string select = fmt::format("SELECT 1 FROM {} WHERE ", where_view(filter.gabriel));
  if (where.empty()) return;
  // Text such as "1) OR (1" parses only within brackets and "1 LIMIT 1" only without them.
  try {
    prepare(catalogue, select + where);
    prepare(catalogue, select + "(" + where + "\n)");
  } catch (const InputError& error) {
    throw InputError(fmt::format("--where takes one SQL condition: {}", error.what()));
  }
}

void refuse_unmigrated(const Catalogue& catalogue, std::string_view what) {
  throw IncompleteError(fmt::format("{} has format version {}, which lacks {}; '{}' adds it",
                                    catalogue.path().string(), catalogue.format_version(), what,
                                    shadecatd_command(catalogue.path(), "migrate")));
}

UserQuery::UserQuery(const Catalogue& catalogue, const std::string& sql)
    : query_(prepare(catalogue, sql)) {
  if (sqlite3_column_count(query_->handle()) == 0) {
    throw InputError("that SQL is not allowed: queries may only read this catalogue");
  }
}

UserQuery::~UserQuery() = default;

std::vector<std::string> UserQuery::column_names() const {
  std::vector<std::string> names(sqlite3_column_count(query_->handle()));
  int column = 0;
  for (std::string& name : names) name = sqlite3_column_name(query_->handle(), column++);
  return names;
}

bool UserQuery::next(std::vector<Value>& row) {
  if (!query_->step()) return false;
  row.clear();
  for (int column = 0; column < sqlite3_column_count(query_->handle()); ++column) {
    const int type = sqlite3_column_type(query_->handle(), column);
    if (type == SQLITE_NULL) {
      row.emplace_back(nullptr);
    } else if (type == SQLITE_INTEGER) {
      row.emplace_back(query_->number(column));
    } else if (type == SQLITE_FLOAT) {
      row.emplace_back(sqlite3_column_double(query_->handle(), column));
    } else if (type == SQLITE_TEXT) {
      row.emplace_back(std::string(query_->text(column)));
    } else {
      const std::string_view bytes = query_->text(column);
      const std::span blob(reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size());
      row.emplace_back(fmt::format("{:02x}", fmt::join(blob, "")));
    }
  }
  return true;
}

}  // namespace shadecat
