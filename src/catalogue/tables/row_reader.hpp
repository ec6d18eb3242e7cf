// Whole entries from the rows of one build, in a file of any format.
#pragma once

#include <functional>

#include "catalogue/file/statement.hpp"
#include "catalogue/tables/builds.hpp"
#include "structure/entry.hpp"

namespace shadecat {

class RowReader {
 public:
  RowReader(Database& database, const Build& rows);

  // Reads row_columns(). The position is there only if the rows have labels. The recognition is the
  // stored one; for format 1 it is computed.
  Entry read(const Query& query);

 private:
  Recognition stored_recognition(Query& neighbours, std::string_view key);

  bool has_labels_;
  std::optional<Query> select_pieces_;      // none for shades
  std::optional<Query> select_neighbours_;  // none for format 1
  // The mutation-finite rows on either side of the last key. A scan seldom leaves that gap.
  std::string below_;
  Recognition recognition_below_;
  std::string above_;
};

// For checking: in order of key, with the stored ordinal as the position. Throws
// std::runtime_error if a row is misspelt, or if a table beside them does not agree with the rows.
void for_each_stored_row(Database& database, const Build& rows,
                         const std::function<void(const Entry&)>& visit);

}  // namespace shadecat
