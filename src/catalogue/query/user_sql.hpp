// SQL that users write, in `sql` and `--where`. It can read the catalogue and do nothing else.
#pragma once

#include <variant>
#include <vector>

#include "catalogue/file/statement.hpp"
#include "structure/filter/filter.hpp"

namespace shadecat {

class Catalogue;

// From now on the connection cannot attach, load, change a setting or leave its transaction.
void restrict_to_reading(Database& database);

// Throws InputError unless `where` is empty or one expression on the view `shades`.
void require_condition(const Catalogue& catalogue, const Filter& filter);

// Throws the IncompleteError of an older file that was asked for `what`.
[[noreturn]] void refuse_unmigrated(const Catalogue& catalogue, std::string_view what);

class UserQuery {
 public:
  // A blob comes as text, in hexadecimal.
  using Value = std::variant<std::nullptr_t, std::int64_t, double, std::string>;

  // Throws InputError unless `sql` is one statement that reads.
  UserQuery(const Catalogue& catalogue, const std::string& sql);

  std::vector<std::string> column_names() const;

  // Fills `row` with the next one. False after the last.
  bool next(std::vector<Value>& row);

 private:
  Query query_;
};

// The SQL functions contains(key, pattern) and avoids(key, pattern).
void add_pattern_functions(Database& database, const KeySource& key_of,
                           const StopTest& should_stop);

}  // namespace shadecat
