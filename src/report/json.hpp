// JSON documents, whose members keep their order.
#pragma once

#include <nlohmann/json.hpp>
#include <string>

namespace shadecat {

using Json = nlohmann::ordered_json;

// Users' text need not be UTF-8; what is not is replaced. Without `indent` it is one line.
inline std::string json_text(const Json& json, int indent = -1) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

}  // namespace shadecat
