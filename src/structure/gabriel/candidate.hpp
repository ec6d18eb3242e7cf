// A candidate is a connected, separated-tame quiver that has growth and no wild tree. The Gabriel
// quiver of every algebra of generalized quaternion type is one; docs/gabriel.md has the proofs.
#pragma once

#include <optional>

#include "math/arrow_matrix.hpp"
#include "structure/gabriel/pieces.hpp"

namespace shadecat {

struct Candidate {
  ArrowMatrix quiver;
  std::vector<std::int64_t> growth;          // x > 0 with A·x = 0 and R·x > x
  std::optional<std::vector<Piece>> pieces;  // present if it is glued

  bool operator==(const Candidate&) const = default;
};

// In the quiver's own numbering, and always the same. Throws an InputError that gives the cause if
// the quiver is no candidate, or has more than max_key_size vertices.
Candidate candidate_of(const ArrowMatrix& r);

// The quiver without vertices is not.
bool is_connected(const ArrowMatrix& r);

}  // namespace shadecat
