// Whether a quiver is a candidate, with a certificate for each step, in the quiver's own numbering.
#pragma once

#include "math/big_matrix.hpp"
#include "math/separated.hpp"
#include "structure/gabriel/candidate.hpp"
#include "structure/gabriel/lifts.hpp"
#include "structure/gabriel/wild_tree.hpp"

namespace shadecat {

// y ≥ 0 and (R − I)ᵀ·y + Aᵀ·z ≤ 0, where y and that vector are not both zero.
struct NoGrowth {
  BigVector y;
  BigVector z;
};

struct Judgement {
  ArrowMatrix quiver;
  bool is_connected = false;
  Separation separation;
  // A connected, separated-tame quiver has exactly one of these two.
  std::optional<BigVector> growth;
  std::optional<NoGrowth> no_growth;
  std::optional<WildTree> wild_tree;  // looked for only if there is growth
  bool is_candidate = false;
  std::optional<std::string> key;            // of a candidate with at most max_key_size vertices
  std::optional<std::vector<Piece>> pieces;  // of a candidate that is glued

  // The first condition that fails, such as "it has a wild tree"; empty for a candidate.
  std::string_view failure() const;
};

// For up to max_separated_size vertices, with any numbers of arrows. Thread-safe.
Judgement judge(const ArrowMatrix& r);

// Of lifts_of(a), which may throw TooManyLifts; empty unless `a` is a separated-tame shadow.
std::vector<Judgement> judge_lifts(const Matrix& a);

}  // namespace shadecat
