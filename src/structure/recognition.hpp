// The stored facts about mutation, blocks and triangulation quivers (docs/structure.md).
//
// A few mutations refute nearly every quiver. By the theorem of Felikson, Shapiro and Tumarkin, a
// component that survives them is finite exactly if it has blocks or lies in an exceptional class.
#pragma once

#include <optional>

#include "math/matrix.hpp"
#include "math/shade.hpp"
#include "structure/blocks/surface.hpp"
#include "structure/mutation/mutation.hpp"

namespace shadecat {

// For any skew-symmetric matrix; the same for every relabelling of A and of −A. So a set of block
// types counts if it decomposes either of the two, which matters only for IIIa and IIIb. No shade
// uses those: they end in a source or a sink. Thread-safe.
Recognition recognise(const Matrix& a);

bool is_mutation_finite(const Matrix& a);

// What can be said of the mutation class of a connected quiver, finite or not. Thread-safe.

// Nothing if it has no blocks.
std::optional<Surface> surface_of(const Matrix& connected);

// For A, D, affine A, affine D and the exceptional classes.
std::optional<std::string> mutation_type(const Matrix& connected);

// Up to relabelling; nothing if it takes a search that goes over the limit. The quiver must be
// finite. A class that has been searched is remembered by its surface.
std::optional<std::int64_t> class_size(const Matrix& connected, const SearchLimits& limits);

// Vertices at which to mutate, in order, to reach an entry above 2. The quiver must be infinite.
std::vector<int> way_to_big_entry(const Matrix& connected, const StopTest& should_stop);

}  // namespace shadecat
