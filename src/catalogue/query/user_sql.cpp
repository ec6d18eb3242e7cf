#include "catalogue/query/user_sql.hpp"

#include <fmt/ranges.h>
#include <sqlite3.h>

#include <algorithm>
#include <map>

#include "catalogue/file/database.hpp"
#include "catalogue/file/migrations.hpp"
#include "catalogue/file/opening.hpp"
#include "catalogue/query/selection.hpp"
#include "structure/gabriel/key.hpp"
#include "structure/pattern/parse.hpp"

namespace shadecat {
namespace {

bool is_among(const char* name, std::initializer_list<const char*> names) {
  return std::ranges::any_of(names, [&](auto other) { return sqlite3_stricmp(name, other) == 0; });
}

bool pragma_only_reads(const char* name, const char* argument) {
  return is_among(name, {"table_info", "table_xinfo", "table_list", "index_list", "index_info",
                         "foreign_key_list", "integrity_check", "quick_check"}) ||
         (argument == nullptr && is_among(name, {"application_id", "user_version", "journal_mode",
                                                 "page_count", "page_size", "freelist_count"}));
}

int authorize(void* /*context*/, int action, const char* first, const char* second,
              const char* /*database*/, const char* /*view*/) {
  const bool is_allowed =
      action == SQLITE_SELECT || action == SQLITE_READ || action == SQLITE_RECURSIVE ||
      (action == SQLITE_FUNCTION && !is_among(second, {"load_extension", "fts3_tokenizer"})) ||
      (action == SQLITE_PRAGMA && pragma_only_reads(first, second)) ||
      // Asked, though never done, when json_each and its like are first used.
      (action == SQLITE_UPDATE && is_among(first, {"sqlite_master"}));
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

Query prepare(const Catalogue& catalogue, const std::string& sql) {
  try {
    Query query(catalogue.database(), sql);
    if (sqlite3_bind_parameter_count(query.handle()) == 0) return query;
  } catch (const InputError& error) {
    refuse_if_newer(catalogue, error.what());
    throw;
  }
  throw InputError("SQL error: a parameter such as ? or :name has no value here");
}

// Patterns may come from a table, and so change from row to row.
constexpr std::size_t most_remembered = 1024;

struct PatternFunction {
  bool on_match;  // its value where the pattern occurs
  PatternContext context;
  StopTest should_stop;
  std::array<std::map<std::string, Pattern, std::less<>>, 2> patterns = {};  // for each list

  bool value(std::string_view key, std::string_view text) {
    context.is_gabriel = is_gabriel_key(key);
    auto& parsed = patterns[context.is_gabriel];
    auto found = parsed.find(text);
    if (found == parsed.end()) {
      if (parsed.size() == most_remembered) parsed.clear();
      found = parsed.emplace(text, parse_pattern(text, context)).first;
    }
    return found->second.occurs_in(BitQuiver::from_key(key), should_stop) == on_match;
  }
};

// No exception may pass through SQLite.
void call(sqlite3_context* context, int /*count*/, sqlite3_value** values) {
  if (sqlite3_value_type(values[0]) == SQLITE_NULL ||
      sqlite3_value_type(values[1]) == SQLITE_NULL) {
    return sqlite3_result_null(context);
  }
  auto& function = *static_cast<PatternFunction*>(sqlite3_user_data(context));
  try {
    sqlite3_result_int(context, function.value(bytes_of(values[0]), bytes_of(values[1])) ? 1 : 0);
  } catch (const Interrupted&) {
    sqlite3_result_error_code(context, SQLITE_INTERRUPT);
  } catch (const std::exception& error) {
    sqlite3_result_error(context, error.what(), -1);
  }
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
    throw InputError("--where takes one SQL condition: {}", error.what());
  }
}

void refuse_unmigrated(const Catalogue& catalogue, std::string_view what) {
  throw IncompleteError("{} has format version {}, which lacks {}; '{}' adds it",
                        catalogue.path().string(), catalogue.format_version(), what,
                        shadecatd_command(catalogue.path(), "migrate"));
}

UserQuery::UserQuery(const Catalogue& catalogue, const std::string& sql)
    : query_(prepare(catalogue, sql)) {
  if (sqlite3_column_count(query_.handle()) == 0) {
    throw InputError("that SQL is not allowed: queries may only read this catalogue");
  }
}

std::vector<std::string> UserQuery::column_names() const {
  std::vector<std::string> names(sqlite3_column_count(query_.handle()));
  int column = 0;
  for (std::string& name : names) name = sqlite3_column_name(query_.handle(), column++);
  return names;
}

bool UserQuery::next(std::vector<Value>& row) {
  if (!query_.step()) return false;
  row.clear();
  for (int column = 0; column < sqlite3_column_count(query_.handle()); ++column) {
    const int type = sqlite3_column_type(query_.handle(), column);
    if (type == SQLITE_NULL) {
      row.emplace_back(nullptr);
    } else if (type == SQLITE_INTEGER) {
      row.emplace_back(query_.number(column));
    } else if (type == SQLITE_FLOAT) {
      row.emplace_back(sqlite3_column_double(query_.handle(), column));
    } else if (type == SQLITE_TEXT) {
      row.emplace_back(std::string(query_.text(column)));
    } else {
      const std::string_view bytes = query_.text(column);
      const std::span blob(reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size());
      row.emplace_back(fmt::format("{:02x}", fmt::join(blob, "")));
    }
  }
  return true;
}

void add_pattern_functions(Database& database, const KeySource& key_of,
                           const StopTest& should_stop) {
  const auto destroy = [](void* function) { delete static_cast<PatternFunction*>(function); };
  for (const bool on_match : {true, false}) {
    const std::string name = on_match ? "contains" : "avoids";
    // SQLite owns it from here on, even if it fails.
    auto* function = new PatternFunction{on_match, {name + "()", key_of}, should_stop};
    if (sqlite3_create_function_v2(database.getHandle(), name.c_str(), 2,
                                   SQLITE_UTF8 | SQLITE_DETERMINISTIC, function, call, nullptr,
                                   nullptr, destroy) != SQLITE_OK) {
      throw std::runtime_error(database.getErrorMsg());
    }
  }
}

}  // namespace shadecat
