#include "identify/explain/explanation.hpp"

#include <utility>

#include "math/analysis.hpp"
#include "math/components.hpp"
#include "math/key.hpp"
#include "structure/recognition.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

void require_quiver(const BigMatrix& a) {
  if (a.size() > max_explained_size) {
    throw InputError("explain takes at most {} vertices, and this quiver has {}",
                     max_explained_size, a.size());
  }
  if (const auto fault = skew_violation(a)) {
    const std::string mirror =
        fault->i == fault->j ? "" : " and " + entry_text('a', a, fault->j, fault->i);
    throw InputError("the matrix is not skew-symmetric, as {}{}; if it counts arrows, add --arrows",
                     entry_text('a', a, fault->i, fault->j), mirror);
  }
}

NamedQuiver named(BigMatrix a) {
  NamedQuiver quiver;
  const Matrix small = clamped(a);
  quiver.matrix = std::move(a);
  if (t1_violation(small)) return quiver;
  const Matrix basic = canonical_form(small).basic;
  quiver.key = encode_key(basic);
  if (ps2_violation(small) || !is_tame(small)) return quiver;
  const Analysis analysis = analyse(quiver.matrix);
  quiver.is_shade = analysis.is_shade;
  quiver.is_shadow = analysis.is_shadow;
  quiver.is_essential = analysis.is_essential;
  return quiver;
}

ExplainedComponent explained_component(const Matrix& a, const std::vector<int>& vertices) {
  const Matrix part = full_subquiver(a, vertices);
  ExplainedComponent component{vertices, is_mutation_finite(part), {}, {}};
  if (!component.is_mutation_finite) return component;
  component.type = mutation_type(part);
  if (const auto surface = surface_of(part)) component.surface = surface_in_words(*surface);
  return component;
}

// Follows the way in exact integers, so what is reported has been multiplied out.
InfiniteProof infinite_proof(BigMatrix a, const std::vector<int>& component,
                             const ExplainOptions& options) {
  std::vector<int> way =
      way_to_big_entry(full_subquiver(clamped(a), component), options.should_stop);
  for (int& vertex : way) {
    vertex = component[vertex];
    a = mutated(a, vertex);
  }
  for (const int i : component) {
    for (const int j : component) {
      if (a(i, j) > 2) return {way, {i, j}, a(i, j)};
    }
  }
  throw std::logic_error("a mutation sequence does not lead to an entry above 2");
}

Lifts judged_lifts(const Matrix& a) {
  try {
    return {mapped(judge_lifts(a), [](auto& lift) {
      return JudgedQuiver{BigMatrix(lift.quiver), lift};
    })};
  } catch (const TooManyLifts&) {
    return {.are_too_many = true};
  }
}

}  // namespace

std::optional<std::string> Explanation::mutation_type() const {
  return components.size() == 1 ? components.front().type : std::nullopt;
}

Explanation explain(const BigMatrix& a, const ExplainOptions& options) {
  require_quiver(a);
  Explanation result;
  result.quiver = named(a);
  result.vertex_names = options.vertex_names;
  result.notes = options.notes;
  for (int v = 0; v < a.size(); ++v)
    result.mutations.emplace_back(named(mutated(a, v))).mutated_at = v;

  const Matrix small = clamped(a);
  const ArrowMatrix bare = capped_arrows(a);
  result.separation = separate(bare);
  if (options.lists_lifts) result.lifts = judged_lifts(small);
  if (const auto& r = options.arrow_matrix) {
    const JudgedQuiver given{*r, judge(capped_arrows(*r))};
    if (given.judgement.is_candidate || given.judgement.quiver != bare) result.gabriel = given;
  }
  if (options.label_of) add_labels(result, options.label_of);
  for (const std::vector<int>& vertices : components_of(small)) {
    result.components.push_back(explained_component(small, vertices));
    if (!result.infinite && !result.components.back().is_mutation_finite) {
      result.infinite = infinite_proof(a, vertices, options);
    }
  }
  if (result.infinite) return result;
  if (result.components.size() == 1) {
    result.class_size = class_size(small, {options.max_class_size, options.should_stop});
    if (!result.class_size) result.class_exceeds = options.max_class_size;
  }
  result.blocks = find_decomposition(small);
  result.triangulations = triangulations_of(small);
  return result;
}

void add_labels(Explanation& explanation, const LabelSource& label_of) {
  const auto label_shade = [&](NamedQuiver& quiver) {
    if (quiver.is_shade && quiver.key) quiver.label = label_of(*quiver.key);
  };
  const auto label_candidate = [&](JudgedQuiver& quiver) {
    if (quiver.judgement.key) quiver.label = label_of(*quiver.judgement.key);
  };
  label_shade(explanation.quiver);
  for (NamedQuiver& result : explanation.mutations) label_shade(result);
  for (JudgedQuiver& lift : explanation.lifts.classes) label_candidate(lift);
  if (explanation.gabriel) label_candidate(*explanation.gabriel);
}

Explanation explain(const Entry& entry, ExplainOptions options) {
  if (entry.candidate) {
    options.lists_lifts = false;
    options.max_class_size = 0;
  }
  return explain(BigMatrix(entry.matrix), options);
}

}  // namespace shadecat
