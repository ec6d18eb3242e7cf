#include "enumerate/subset/screen.hpp"

#include <limits>
#include <stdexcept>
#include <utility>

#include "structure/filter/implication.hpp"
#include "structure/recognition.hpp"
#include "support/stop_signal.hpp"

namespace shadecat::subset {
namespace {

using Basis = Property::Basis;
using Trend = Property::Trend;

// In the order of Family.
constexpr std::array family_flags{&triangulation_flag, &block_decomposable_flag,
                                  &mutation_finite_flag};

// A fresh entry would cost as much as a test. Each test first sets all that its terms read.
Entry& scratch_entry() {
  thread_local Entry entry;
  return entry;
}

// Testing costs time, so the bounds that follow from `given` are dropped.
Filter without_settled_bounds(Filter filter, const Filter& given, int n) {
  const Filter known = consequences(given, n).value_or(given);
  for (const Property& property : properties) {
    std::optional<Range>& bound = filter[property];
    const std::optional<Range>& range = known[property];
    if (bound && range && bound->holds(range->least) && bound->holds(range->most)) bound.reset();
  }
  return filter;
}

Filter terms_of_basis(const Filter& filter, Basis basis) {
  Filter terms;
  for (const Property& property : properties) {
    if (property.basis == basis) terms[property] = filter[property];
  }
  if (basis == Basis::quiver) {
    terms.contains = filter.contains;
    terms.avoids = filter.avoided();
  } else if (basis == Basis::recognition) {
    terms.blocks = filter.blocks;
    terms.no_blocks = filter.no_blocks;
  }
  return terms;
}

// The bounds that every part of a quiver meets, if the whole meets those of the filter.
Filter bounds_on_parts(const Filter& filter) {
  constexpr std::int64_t unbounded = std::numeric_limits<std::int64_t>::max();
  Filter lasting;
  for (const Property& property : properties) {
    const std::optional<Range>& bound = filter[property];
    if (!bound || property.basis != Basis::quiver) continue;
    if (property.trend == Trend::never_falls) lasting[property] = Range{0, bound->most};
    if (property.trend == Trend::never_rises && bound->least > 0) {
      lasting[property] = Range{bound->least, unbounded};
    }
  }
  return lasting;
}

}  // namespace

Screen::Screen(int n, const Filter& filter) : n_(n) {
  if (n < 1 || n > max_catalogue_size) throw std::invalid_argument("no subsets of this size");
  if (filter.gabriel || filter.asks_about(Basis::lift)) {
    throw std::invalid_argument("a subset is made of shades");
  }
  const std::optional<Filter> known = consequences(filter, n);
  if (!known) return;
  is_empty_ = false;
  for (const Property& property : properties) {
    ranges_[index_of(property)] = (*known)[property].value_or(Range{0, 1});  // an open flag
  }

  Filter enforced;
  enforced[max_degree_range] = Range{0, degree()};
  enforced[arrows_range] = range(arrows_range);
  if (!allows_doubles()) enforced[double_arrows_range] = Range{0, 0};
  if (demands(shadow_flag)) enforced.set_flag(shadow_flag, true);
  if (demands_ps4_and_ps5()) enforced[ps4_flag] = enforced[ps5_flag] = Range{1, 1};
  for_finds_ = stages_of(without_settled_bounds(filter, enforced, n));

  Filter membership;
  if (const auto narrowest = family()) {
    membership.set_flag(*family_flags.at(static_cast<int>(*narrowest)), true);
  }
  for_members_ = stages_of(without_settled_bounds(filter, membership, n));
  if (filter.asks_about(Basis::symmetry)) for_symmetry_ = terms_of_basis(filter, Basis::symmetry);

  Filter on_parts = without_settled_bounds(bounds_on_parts(*known), enforced, n);
  for (const Property& property : properties) {
    if (property.quick_test == nullptr || !on_parts[property]) continue;
    quick_tests_.push_back(property.quick_test);
    on_parts[property].reset();
  }
  for (const Growth growth : {Growth::by_arrows, Growth::by_vertices}) {
    on_parts.avoids = filter.avoided();
    std::erase_if(on_parts.avoids, [&](const Pattern& pattern) {
      return growth == Growth::by_arrows ? !pattern.outlasts_new_arrows(degree())
                                         : !pattern.outlasts_new_vertices(degree());
    });
    for_parts_.at(static_cast<int>(growth)) = stages_of(on_parts);
  }
}

std::optional<Family> Screen::family() const {
  for (std::size_t i = 0; i < family_flags.size(); ++i) {
    if (demands(*family_flags[i])) return static_cast<Family>(i);
  }
  return std::nullopt;
}

Screen::Stages Screen::stages_of(const Filter& filter) {
  Stages stages;
  for (const Basis basis : {Basis::quiver, Basis::nullspace, Basis::recognition}) {
    Filter terms = terms_of_basis(filter, basis);
    if (!terms.asks_about(basis) && !terms.has_patterns()) continue;
    const Basis first_with_traits =
        filter.asks_about(Basis::quiver) ? Basis::quiver : Basis::nullspace;
    stages.push_back({basis, basis == first_with_traits, std::move(terms)});
  }
  return stages;
}

bool Screen::passes(const Stages& stages, const Matrix& a) {
  if (stages.empty()) return true;
  // Some patterns take long enough to keep a stop signal waiting.
  static const StopTest should_stop = stop_requested;
  Entry& entry = scratch_entry();
  entry.matrix = a;
  for (const Stage& stage : stages) {
    if (stage.adds_traits) entry.traits = quiver_traits(a);
    if (stage.basis == Basis::nullspace) add_nullspace(entry);
    if (stage.basis == Basis::recognition) entry.recognition = recognise(a);
    if (!matches(stage.terms, entry, should_stop)) return false;
  }
  return true;
}

bool Screen::admits(const Symmetry& symmetry) const {
  if (!for_symmetry_) return true;
  Entry& entry = scratch_entry();
  entry.automorphisms = symmetry.automorphisms;
  entry.traits.is_self_opposite = symmetry.is_self_opposite;
  return matches(*for_symmetry_, entry);
}

std::optional<Symmetry> Screen::select(const Matrix& a) const {
  if (!passes(for_members_, a)) return std::nullopt;
  const Symmetry symmetry = canonical_form(a).symmetry;
  return admits(symmetry) ? std::optional(symmetry) : std::nullopt;
}

}  // namespace shadecat::subset
