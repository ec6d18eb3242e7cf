#include "catalogue/query/pattern_functions.hpp"

#include <sqlite3.h>

#include <array>
#include <map>
#include <stdexcept>
#include <string>
#include <utility>

#include "catalogue/file/database.hpp"
#include "structure/gabriel/key.hpp"
#include "structure/pattern/parse.hpp"
#include "support/errors.hpp"

namespace shadecat {
namespace {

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

std::string_view text_of(sqlite3_value* value) {
  const auto* bytes = static_cast<const char*>(sqlite3_value_blob(value));
  return {bytes, static_cast<std::size_t>(sqlite3_value_bytes(value))};
}

// No exception may pass through SQLite.
void call(sqlite3_context* context, int /*count*/, sqlite3_value** values) {
  if (sqlite3_value_type(values[0]) == SQLITE_NULL ||
      sqlite3_value_type(values[1]) == SQLITE_NULL) {
    sqlite3_result_null(context);
    return;
  }
  auto& function = *static_cast<PatternFunction*>(sqlite3_user_data(context));
  try {
    sqlite3_result_int(context, function.value(text_of(values[0]), text_of(values[1])) ? 1 : 0);
  } catch (const Interrupted&) {
    sqlite3_result_error_code(context, SQLITE_INTERRUPT);
  } catch (const std::exception& error) {
    sqlite3_result_error(context, error.what(), -1);
  }
}

}  // namespace

void add_pattern_functions(Database& database, const std::function<Entry(const Label&)>& look_up,
                           const StopTest& should_stop) {
  const auto destroy = [](void* function) { delete static_cast<PatternFunction*>(function); };
  for (const bool on_match : {true, false}) {
    const std::string name = on_match ? "contains" : "avoids";
    const PatternContext context{name + "()",
                                 [=](const Label& label) { return look_up(label).matrix; },
                                 [=](const Label& label) {
                                   return look_up({label.n, label.position, true}).quiver();
                                 }};
    // SQLite owns it from here on, even if it fails.
    auto* function = new PatternFunction{on_match, context, should_stop};
    if (sqlite3_create_function_v2(database.getHandle(), name.c_str(), 2,
                                   SQLITE_UTF8 | SQLITE_DETERMINISTIC, function, call, nullptr,
                                   nullptr, destroy) != SQLITE_OK) {
      throw std::runtime_error(database.getErrorMsg());
    }
  }
}

}  // namespace shadecat
