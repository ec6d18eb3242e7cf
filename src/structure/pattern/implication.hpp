// Proofs that one pattern's match holds a match of another.
#pragma once

#include "structure/pattern/demands.hpp"

namespace shadecat {

// Whether, in every quiver of that kind, a match of `given` yields one of `wanted` without
// reversal. True is proved; the search for a proof gives up after a few milliseconds.
bool match_implies(const PatternDemands& given, const PatternDemands& wanted,
                   const QuiverKind& kind);

}  // namespace shadecat
