// The values that the JSON of several answers holds. Vertices and arrows count from 1.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <nlohmann/json.hpp>
#include <optional>
#include <vector>

#include "report/prose/gabriel.hpp"
#include "structure/triangulation/cartan_weights.hpp"

namespace shadecat {

// Beyond 2⁵³ a reader that takes numbers as doubles would round, so those become strings.
inline nlohmann::ordered_json json_of(const mpz_class& value) {
  if (mpz_cmpabs_ui(value.get_mpz_t(), std::uint64_t{1} << 53) <= 0) return value.get_si();
  return value.get_str();
}

template <typename Element>
nlohmann::ordered_json json_of(const std::vector<Element>& list) {
  nlohmann::ordered_json::array_t items;
  items.reserve(list.size());
  for (const Element& element : list) items.push_back(json_of(element));
  return items;
}

template <typename Value>
nlohmann::ordered_json or_null(const std::optional<Value>& value) {
  return value ? nlohmann::ordered_json(*value) : nlohmann::ordered_json();
}

// {"u", "v"}, or null.
nlohmann::ordered_json wild_part_json(const Separation& separation);
// For each, "type", "rank", "is_euclidean", "sources" and "targets"; null if there is a wild part.
nlohmann::ordered_json diagrams_json(const Separation& separation);
// As one of the `lifts`; and as `gabriel`, which says too whether it is connected and tame.
nlohmann::ordered_json lift_json(const JudgedQuiver& lift);
nlohmann::ordered_json gabriel_json(const JudgedQuiver& quiver);

// {"arrows", "f", "orbits", "cartan"}
nlohmann::ordered_json triangulation_json(const Triangulation& quiver);
// Those and "weights"; null if there are none.
nlohmann::ordered_json cartan_weights_json(const std::optional<CartanWeights>& found);

}  // namespace shadecat
