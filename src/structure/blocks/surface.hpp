// The marked surface that a block decomposition triangulates (Fomin, Shapiro and Thurston). All its
// triangulations are mutations of each other, so it names the mutation class without a search.
#pragma once

#include <compare>
#include <cstdint>
#include <string>
#include <vector>

#include "structure/blocks/block.hpp"

namespace shadecat {

struct Surface {
  int genus = 0;
  std::vector<int> boundary;  // the marked points on each boundary component, ascending
  int punctures = 0;

  auto operator<=>(const Surface&) const = default;
};

// For a decomposition of a connected quiver on the vertices 0 to size − 1.
Surface surface_of(int size, const Decomposition& blocks);

// "A5", "D6", "affine A(1,2)" or "affine D4"; nothing for any other class.
std::optional<std::string> type_name(const Surface& surface);

// "a disc with 5 marked points on its boundary and 1 puncture"
std::string surface_in_words(const Surface& surface);

// The sizes of the mutation classes of types A (Torkildsen), D (Buan and Torkildsen) and affine A
// (Bastian, Prellberg, Rubey and Stump), which outgrow a search soon after 12 vertices.
//
// For a surface with at most max_key_size arcs. Nothing for the other types, and for D3 and D4,
// which have more symmetry than their surfaces.
std::optional<std::int64_t> class_size_by_formula(const Surface& surface);

}  // namespace shadecat
