// The fields of an answer as JSON text. A batch has too many answers to build a document for each.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "identify/identification.hpp"

namespace shadecat {

struct JsonField {
  std::string_view name;
  std::string value;
};

using JsonFields = std::vector<JsonField>;

void add_json_fields(JsonFields& fields, const Identification& found);
// Those on the separated quiver and the Gabriel quiver, which come last.
void add_proof_fields(JsonFields& fields, const Identification& found);

// Bytes that are no text are replaced.
std::string json_string(const std::string& text);
std::string json_object(const JsonFields& fields);

}  // namespace shadecat
