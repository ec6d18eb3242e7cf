
#include <fmt/format.h>

#include "math/certificate.hpp"
#include "math/components.hpp"
#include "math/conditions.hpp"
#include "math/generic_forms.hpp"
#include "math/key.hpp"
#include "structure/filter/property.hpp"
#include "structure/gabriel/check.hpp"
#include "verify/row_audit.hpp"

namespace shadecat {
namespace {

Traits traits_by_definition(const Matrix& a, const Symmetry& symmetry, int nullity, bool is_shadow,
                            const Separation& separation) {
  Traits traits;
  for (int i = 0; i < a.size(); ++i) {
    int in = 0;
    int out = 0;
    for (int j = 0; j < a.size(); ++j) {
      in += std::max(a(j, i), 0);
      out += std::max(a(i, j), 0);
      traits.double_arrows += a(i, j) == 2;
      if (j < i || a(i, j) <= 0) continue;
      for (int k = i + 1; k < a.size(); ++k) traits.triangles += a(j, k) > 0 && a(k, i) > 0;
    }
    traits.arrows += out;
    traits.isolated_vertices += in + out == 0;
    traits.max_degree = std::max({int{traits.max_degree}, in, out});
  }
  traits.is_connected = components_of(a).size() == 1;
  traits.is_self_opposite = symmetry.is_self_opposite;
  traits.nullity = nullity;
  traits.ps4 = !ps4_violation(a);
  traits.ps5 = !ps5_violation(a);
  traits.is_separated_tame = !separation.wild_part;
  traits.is_shadow = is_shadow;
  traits.is_essential = is_shadow && is_essential_shadow(a);
  return traits;
}

std::optional<std::string> compare_traits(const Entry& stored, const Traits& traits) {
  if (stored.traits == traits) return std::nullopt;
  Entry right;
  right.traits = traits;
  for (const Property* property : tallied_properties) {
    const int is = property->value_of(stored);
    const int should_be = property->value_of(right);
    if (is != should_be)
      return fmt::format("{} is {} and should be {}", property->column, is, should_be);
  }
  return "isolated_vertices is wrong";
}

// That it has no wild tree has no certificate, so the search for one is made again.
std::optional<std::string> candidate_fault(const Candidate& stored) {
  const ArrowMatrix& r = stored.quiver;
  const Judgement judgement = judge(r);
  if (!certificates_hold(judgement)) return "the proof of its verdict fails";
  if (!judgement.is_candidate) return fmt::format("it is no candidate: {}", judgement.failure());
  if (judgement.key != encode_gabriel_key(r))
    return "it is a relabelled copy of " + judgement.key.value();
  if (!proves_growth({stored.growth.begin(), stored.growth.end()}, r)) return "its growth is wrong";
  const bool has_right_pieces = stored.pieces ? proves(*stored.pieces, r) : !judgement.pieces;
  return has_right_pieces ? std::nullopt : std::optional("its pieces are wrong");
}

bool has_right_cartan(const Nullspace& basis, const CartanEntries& entries) {
  for (int i = 0; i < basis.n; ++i) {
    for (int j = i; j < basis.n; ++j) {
      const auto found = entries.find(packed_column_pair(basis, i, j));
      if (found == entries.end() || found->second != cartan_entry(basis, i, j)) return false;
    }
  }
  return true;
}

}  // namespace

std::optional<std::string> find_fault(const Entry& row, const CartanEntries& cartan_entries) {
  const Matrix& a = row.matrix;
  if (!is_tame(a)) return "its matrix is not tame";
  if (ps2_violation(a)) return "its matrix fails PS2";
  const CanonicalForm form = canonical_form(a);
  if (form.basic != a) return "it is not basic, but a relabelled copy of " + encode_key(form.basic);
  const Nullspace nullspace = nullspace_by_reduction(a);
  if (nullspace.nullity == 0) return "its matrix is not singular";
  if (row.nullspace != nullspace) return "its nullspace is wrong";
  if (row.witness) {
    if (!is_witness(a, *row.witness)) return "its witness is not a positive null vector";
    if (!has_right_cartan(nullspace, cartan_entries)) return "its Cartan matrix is wrong";
  } else if (const auto y = find_obstruction(a, nullspace); !y || !is_obstruction(a, *y)) {
    return "it is a shadow, but is not stored as one";
  }
  if (row.automorphisms != form.symmetry.automorphisms) return "automorphisms is wrong";
  const ArrowMatrix quiver(a);
  const Separation separation = separate(quiver);
  if (!proves(separation, quiver)) return "the proof about its separated quiver fails";
  if (auto fault = row.candidate ? candidate_fault(*row.candidate) : std::nullopt) return fault;
  return compare_traits(row, traits_by_definition(a, form.symmetry, nullspace.nullity,
                                                  row.witness.has_value(), separation));
}

}  // namespace shadecat
