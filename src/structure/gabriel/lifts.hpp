// The lifts of a matrix A are the connected, separated-tame quivers A⁺ + S, with S symmetric.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>

#include "math/arrow_matrix.hpp"
#include "support/errors.hpp"

namespace shadecat {

// Thrown where the lifts of a large shadow would take more than about a second.
struct TooManyLifts : InputError {
  using InputError::InputError;
};

// Visits each lift at least once up to a permutation of A's isolated vertices, in A's numbering.
// Returns false if it gave up, after trying `most_steps` quivers that are separated-tame.
bool for_each_lift(const Matrix& a, const std::function<void(const ArrowMatrix&)>& visit,
                   std::int64_t most_steps = std::numeric_limits<std::int64_t>::max());

// One lift of each class, in A's numbering, in the order of their basic forms' digits. The
// lifts of a basic shade are basic. Throws TooManyLifts, never for a shadow up to size 8.
std::vector<ArrowMatrix> lifts_of(const Matrix& a);

}  // namespace shadecat
