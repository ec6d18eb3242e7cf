// A basic shade with everything the catalogue says about it. The key, the label, the generic forms
// and the obstruction follow from these members; see key.hpp, generic_forms.hpp, certificate.hpp.
#pragma once

#include "math/canonical_form.hpp"
#include "math/nullspace.hpp"
#include "support/checked.hpp"

namespace shadecat {

// The three columns of the paper's table.
struct Counts {
  std::int64_t shades = 0;
  std::int64_t shadows = 0;
  std::int64_t essential = 0;

  bool operator==(const Counts&) const = default;

  Counts& operator+=(const Counts& other) {
    shades = checked_add(shades, other.shades);
    shadows = checked_add(shadows, other.shadows);
    essential = checked_add(essential, other.essential);
    return *this;
  }
};

// The flags and small counts by which shades are filtered.
struct Traits {
  bool is_shadow = false;  // for a shade, the same as PS3
  bool is_essential = false;
  bool ps4 = false;
  bool ps5 = false;
  bool is_connected = false;
  bool is_self_opposite = false;
  bool is_separated_tame = false;
  std::uint8_t nullity = 0;
  std::uint8_t arrows = 0;
  std::uint8_t double_arrows = 0;
  std::uint8_t triangles = 0;
  std::uint8_t isolated_vertices = 0;
  std::uint8_t max_degree = 0;

  bool operator==(const Traits&) const = default;
};

// What structure/recognition.hpp finds. classify() leaves it as it is here.
struct Recognition {
  bool is_mutation_finite = false;
  // Bit S is set if some decomposition uses only the block types in S, a set with one bit for each
  // of I, II, IIIa, IIIb, IV and V, the lowest first.
  std::uint64_t block_sets = 0;
  int triangulations = 0;

  bool is_block_decomposable() const { return block_sets != 0; }
  bool operator==(const Recognition&) const = default;
};

struct Shade {
  Matrix matrix;
  std::optional<std::int64_t> position;  // empty where it is not known, as in a lone shard
  Nullspace nullspace;
  Traits traits;
  std::int64_t automorphisms = 1;
  std::optional<Vector> witness;  // present iff traits.is_shadow
  Recognition recognition = {};
};

// `a` must be a shade of catalogue size.
Shade classify(const Matrix& a, const Symmetry& symmetry);

// The part of classify() that needs neither the nullspace nor the symmetries: all but is_shadow,
// is_essential, is_self_opposite and nullity. For any tame matrix of catalogue size.
Traits quiver_traits(const Matrix& a);

// The part of classify() that follows from the nullspace, for a shade that has its quiver_traits().
void add_nullspace(Shade& shade);

}  // namespace shadecat
