// The records of a shade and of a candidate, described once. JSON and CSV derive from these
// tables, and a test holds the JSON schemas in schema/ against them.
//
// Values are appended to a string by hand because an export writes millions of them. None holds
// users' text, so none needs escaping.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "structure/filter/property.hpp"

namespace shadecat {

struct RecordField {
  enum class Kind { text, integer, flag, list };

  std::string_view name;
  Kind kind;
  void (*append)(std::string& text, const Entry& entry);
  int (*value)(const Entry& entry) = nullptr;  // of a flag or a count, instead of `append`

  // Appends the value as JSON; it is `null` for an unknown label or position, and for whichever of
  // witness and obstruction does not exist.
  void append_json(std::string& text, const Entry& entry) const;
};

// In the order of the output.
std::span<const RecordField> record_fields(bool is_gabriel = false);

// One JSON object, with no line break.
void append_record(std::string& text, const Entry& entry);
std::string record_json(const Entry& entry);

// One line of CSV each, with the values of the view `shades`: lists as JSON text, flags as 0 or 1,
// null as an empty cell.
std::string csv_header(bool is_gabriel = false);
void append_csv_row(std::string& text, const Entry& entry);

// The first that fits of "glued candidate", "candidate", "essential shadow", "shadow" and "shade".
std::string_view shade_kind(const Entry& entry);

// "S3.3 (n3-aea): essential shadow"
std::string headline(const Entry& entry);

}  // namespace shadecat
