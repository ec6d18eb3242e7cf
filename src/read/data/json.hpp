// JSON, parsed by nlohmann/json into values that know their lines and keep all their digits. It may
// also stand in a cell of a CSV file of one record.
#pragma once

#include "read/core/value.hpp"

namespace shadecat::reading {

// Null unless the whole text is one JSON list or record. Refuses what nests too deeply.
ValuePtr parse_json(std::string_view text, int first_line = 1);

// The record, or null if the text is no such file. Refuses a second record.
ValuePtr parse_record_table(std::string_view text);

}  // namespace shadecat::reading
