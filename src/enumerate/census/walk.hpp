// The census of one root: adds vertices one at a time, each a least vertex of the result, and
// weighs the shades that come out.
//
// Taking away a least vertex leads from any matrix to a root. Where k vertices tie, each way counts
// 1/k, so all ways from one labelled matrix add up to 1. A class has 2·n!/|Aut±| labelled members,
// hence a matrix found from a root stands for |Aut±(matrix)| / |Aut±(root)| of a class, times those
// fractions. No canonical form is needed.
#pragma once

#include "enumerate/census/borders.hpp"
#include "math/shade.hpp"

namespace shadecat::census {

// Every number of ties divides it, and it is the unit of weight for each added vertex.
constexpr std::int64_t ties_multiple = 2520;

// Part of generator_version.
constexpr int root_size(int n) { return std::clamp(n - 2, 0, 6); }

enum class Instructions { portable, avx2 };

// `tables` are from border_tables(). The counts are multiplied by |Aut±(root)| and by ties_multiple
// for each added vertex. For odd n, shades are not counted.
Counts walk(const Matrix& root, const Tables& tables, Instructions instructions);

Instructions best_instructions();

}  // namespace shadecat::census
