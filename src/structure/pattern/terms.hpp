// What a pattern says, as it was written.
#pragma once

#include <limits>
#include <string>
#include <vector>

namespace shadecat {

constexpr int unbounded_count = std::numeric_limits<int>::max();

// Terms name vertices by their place in their clause's `names`.
struct ArrowTerm {
  int from = 0;
  int to = 0;
  int multiplicity = 1;  // 1 for ->, 2 for =>

  bool operator==(const ArrowTerm&) const = default;
};

struct DegreeTerm {
  int name = 0;
  bool is_out = false;
  int least = 0;
  int most = unbounded_count;

  bool operator==(const DegreeTerm&) const = default;
};

struct Clause {
  std::vector<std::string> names;  // of an `unless` clause: those of the match, then its own
  std::vector<ArrowTerm> arrows;
  std::vector<DegreeTerm> degrees;
};

struct PatternTerms {
  Clause match;  // what stands before the first `unless`
  std::vector<Clause> unless;
  bool is_full = false;   // between the vertices of a match there are exactly the arrows written
  bool is_whole = false;  // `exactly`: it is full, and the quiver has no other vertex
  // It was written for quivers with loops and 2-cycles. This decides what is refused and what can
  // be proved; what a match is does not depend on it.
  bool is_gabriel = false;
};

}  // namespace shadecat
