// Complete lists of the rare shades, for sizes at which listing all shades is out of reach.
#pragma once

#include "structure/mutation/quiver_code.hpp"
#include "support/stop_signal.hpp"

namespace shadecat {

// Each includes the one before.
enum class Family { triangulation, block_decomposable, mutation_finite };

// The basic shades of size n in the family, in key order: glued from blocks, and taken from the
// exceptional classes. Throws Interrupted once should_stop returns true. Thread-safe.
std::vector<Matrix> family_shades(Family family, int n, const StopTest& should_stop = {});

// Only these can be components of a shade.
std::vector<Matrix> members_with_ps2(const QuiverSet& members);

// The basic shades of size n, in key order, whose components are isolated vertices or, up to
// relabelling, among `pieces`. The pieces are connected and satisfy PS2.
std::vector<Matrix> assemble_shades(std::vector<Matrix> pieces, int n, const StopTest& should_stop);

}  // namespace shadecat
