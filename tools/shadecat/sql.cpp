#include <spdlog/spdlog.h>

#include "catalogue/query/catalogue.hpp"
#include "cli/verb.hpp"
#include "report/tables.hpp"
#include "support/output_file.hpp"
#include "support/text.hpp"

#include <cctype>

namespace shadecat {
namespace {

// What a query is about cannot be told from its text, so it is always told what there is.
void say_what_is_covered(const Catalogue& catalogue, bool mentions_candidates) {
  std::vector<int> whole;
  for (const SizeStatus& size : catalogue.sizes()) {
    if (size.covers(Scope::shades)) whole.push_back(size.n);
  }
  if (whole.empty()) {
    spdlog::warn("the catalogue covers no size in full");
  } else {
    spdlog::warn("the catalogue covers n = {} in full, and no other size", format_runs(whole));
  }
  for (const SizeStatus& size : catalogue.sizes()) {
    if (size.covers(Scope::shades)) continue;
    spdlog::warn("size {} is partial ({}{}{}), and so is any answer about its other shades", size.n,
                 size.state, size.filters.empty() ? "" : ": ", size.filters);
  }
  whole.clear();
  for (const SizeStatus& size : catalogue.sizes(true)) {
    if (size.is_finished) whole.push_back(size.n);
  }
  if (catalogue.sizes(true).empty() && !mentions_candidates) return;
  spdlog::warn(
      "its candidates are complete for {}",
      whole.empty() ? "no size" : fmt::format("n = {}, and no other size", format_runs(whole)));
}

void run_sql_verb(const Arguments& arguments) {
  const Catalogue catalogue(arguments.db);
  UserQuery query(catalogue, arguments.operands.front());
  std::string sql = arguments.operands.front();
  for (char& letter : sql)
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  say_what_is_covered(catalogue, sql.find("gabriel_") != std::string::npos);
  OutputFile output("-", arguments.db);
  write_query_result(query, arguments.value("format").value_or("table"),
                     [&](std::string_view piece) { output.write(piece); });
}

const VerbRegistration sql_verb({
    .order = 80,
    .name = "sql",
    .summary = "Run one read-only SQL statement on the views of shades and candidates",
    .examples =
        {"shadecat sql 'select n, count(*) from shades where is_essential group by n'",
         "shadecat sql 'select label, nullspace from shades where n = 4' --format csv",
         "shadecat sql \"select label from shades where n = 4 and contains(key, 'a => b')\""},
    .operand = Operand{"QUERY", "a SELECT in SQLite's dialect"},
    .options = {{"format", "F", "the format (default: table)", {"table", "csv", "json"}}},
    .run = run_sql_verb,
});

}  // namespace
}  // namespace shadecat
