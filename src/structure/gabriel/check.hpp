// Checks the certificates of a judgement straight from their definitions. Nothing here searches,
// and a certificate of the wrong shape fails.
#pragma once

#include "structure/gabriel/judgement.hpp"

namespace shadecat {

bool proves_growth(const BigVector& x, const ArrowMatrix& r);
bool proves(const NoGrowth& certificate, const ArrowMatrix& r);

// The tree need not be minimal, but has at most max_separated_size vertices.
bool proves(const WildTree& tree, const ArrowMatrix& r);

// That the pieces are glued by the rule, and make up the quiver.
bool proves(const std::vector<Piece>& pieces, const ArrowMatrix& r);

// Whether its certificates hold, and give its verdict. That there is no wild tree has no
// certificate, so for a candidate this proves all but that.
bool certificates_hold(const Judgement& judgement);

}  // namespace shadecat
