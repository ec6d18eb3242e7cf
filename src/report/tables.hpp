// Rows of any text: in aligned columns for people, as CSV, and as the answer to a user's SQL.
#pragma once

#include <string>
#include <string_view>

#include "catalogue/query/user_sql.hpp"
#include "report/export.hpp"

namespace shadecat {

class TextTable {
 public:
  // `alignment` has an l or an r for each column.
  TextTable(std::vector<std::string> heading, std::string alignment);

  // Control characters are replaced, so that no cell can break a line or command a terminal.
  void add(std::vector<std::string> cells);

  // The lines added since the last call. Columns only ever widen, so a long table can stream.
  std::string text();

 private:
  std::string alignment_;
  std::vector<std::size_t> widths_;
  std::vector<std::vector<std::string>> rows_;
};

// One cell of CSV, in quotes.
inline void append_csv_quoted(std::string& text, std::string_view cell) {
  text += '"';
  for (const char c : cell) {
    if (c == '"') text += c;
    text += c;
  }
  text += '"';
}

// The same with quotes only if it needs them. A spreadsheet would run text that starts like a
// formula, so such text gets an apostrophe.
std::string csv_text(std::string text);

// As a "table", "csv", or a "json" list of objects. A failure in the first rows writes nothing.
void write_query_result(UserQuery& query, std::string_view format, const Sink& sink);

}  // namespace shadecat
