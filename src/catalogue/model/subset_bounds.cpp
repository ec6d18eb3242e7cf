#include "catalogue/model/subset_bounds.hpp"

#include "structure/filter/implication.hpp"
#include "structure/filter/matching.hpp"

namespace shadecat {
namespace {

std::optional<Family> narrowest_family(const Filter& filter) {
  const auto demands = [&](const Property& flag) { return filter.flag(flag) == true; };
  if (demands(triangulation_flag)) return Family::triangulation;
  if (demands(block_decomposable_flag) || filter.blocks) return Family::block_decomposable;
  if (demands(mutation_finite_flag)) return Family::mutation_finite;
  return std::nullopt;
}

// What the family does not settle.
Filter recognition_terms(const Filter& filter) {
  Filter terms;
  for (const Property* flag :
       {&mutation_finite_flag, &block_decomposable_flag, &triangulation_flag}) {
    if (filter.flag(*flag) == false) terms.set_flag(*flag, false);
  }
  terms.blocks = filter.blocks;
  terms.no_blocks = filter.no_blocks;
  return terms;
}

}  // namespace

std::optional<SubsetBounds> subset_bounds(const Filter& filter, int n) {
  const std::optional<Filter> implied = consequences(filter, n);
  if (!implied) return std::nullopt;
  const auto bound = [&](const Property& field) {
    const std::optional<Range>& range = (*implied)[field];
    return range ? Bound{range->least, range->most} : Bound();
  };
  SubsetBounds bounds;
  bounds.is_shadow = implied->flag(shadow_flag);
  bounds.is_essential = implied->flag(essential_flag);
  bounds.is_connected = implied->flag(property_named("connected"));
  bounds.is_self_opposite = implied->flag(self_opposite_flag);
  bounds.ps4 = implied->flag(ps4_flag);
  bounds.ps5 = implied->flag(ps5_flag);
  bounds.nullity = bound(nullity_range);
  bounds.arrows = bound(arrows_range);
  bounds.double_arrows = bound(double_arrows_range);
  bounds.triangles = bound(triangles_range);
  bounds.max_degree = bound(max_degree_range);
  bounds.family = narrowest_family(*implied);
  // Patterns and recognition cost time for each shade, so only those that were asked for are tried.
  bounds.contains = filter.contains;
  bounds.avoids = filter.avoided();
  if (const Filter terms = recognition_terms(filter);
      terms.asks_about(Property::Basis::recognition)) {
    bounds.recognition = [terms](const Recognition& recognition) {
      Shade shade;
      shade.recognition = recognition;
      return matches(terms, shade);
    };
  }
  return bounds;
}

}  // namespace shadecat
