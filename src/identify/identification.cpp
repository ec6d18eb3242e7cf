#include "identify/identification.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "identify/cartan_check.hpp"
#include "identify/paper_items.hpp"
#include "math/big_generic_forms.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

std::string why_no_key(const BigMatrix& a) {
  if (skew_violation(a)) return "No key or label: the matrix is not skew-symmetric.";
  if (t1_violation(a)) return "No key or label: a key spells only entries in -2..2.";
  return fmt::format("No key or label: keys are given up to {} vertices.", max_key_size);
}

std::string why_no_label(const Analysis& analysis) {
  const int n = analysis.matrix.size();
  if (!analysis.is_shade) return "No label: only shades have one.";
  if (n > max_whole_size) {
    return fmt::format("No label: the shades are listed only up to size {}.", max_whole_size);
  }
  return fmt::format(
      "No label: it takes a catalogue that holds this shade and its position, as 'shadecatd ingest "
      "{}' makes.",
      n);
}

void name_shade(Identification& result, const CatalogueSource& catalogue) {
  const Analysis& analysis = result.analysis;
  if (!analysis.canonical) return result.omissions.push_back(why_no_key(analysis.matrix));
  const Matrix& basic = analysis.canonical->basic;
  result.key = encode_key(basic);
  result.paper_item = paper_item(*result.key);
  if (analysis.is_shade) result.label = label_of(*result.key, catalogue);
  if (!result.label) result.omissions.push_back(why_no_label(analysis));
}

void judge_quiver(Identification& result, const IdentifyRequest& request,
                  const CatalogueSource& catalogue) {
  const Analysis& analysis = result.analysis;
  const bool is_skew = analysis.canonical || !skew_violation(analysis.matrix);
  if (request.wants_proofs) {
    if (is_skew) result.separation = separate(capped_arrows(analysis.matrix));
  } else if (is_skew && (!analysis.is_essential ||
                         (analysis.canonical && !is_separated_tame(analysis.canonical->basic)))) {
    return;
  }
  std::optional<BigMatrix> r = result.input.arrow_matrix();
  if (!r) return;
  Judgement judgement = judge(capped_arrows(*r));
  const auto label = judgement.key ? label_of(*judgement.key, catalogue) : std::nullopt;
  result.gabriel = {std::move(*r), std::move(judgement), label};
}

MatrixInput read_cartan_matrix(std::string_view bytes) {
  try {
    return read_cartan(bytes);
  } catch (const InputError& error) {
    throw InputError(fmt::format("in the Cartan matrix, {}", error.what()));
  }
}

bool looks_like_arrow_counts(const BigMatrix& a) {
  return skew_violation(a) &&
         std::all_of(a.rows().begin(), a.rows().end(), [](const BigVector& row) {
           return *std::min_element(row.begin(), row.end()) >= 0;
         });
}

}  // namespace

Identification identify(MatrixInput input, const IdentifyRequest& request,
                        const CatalogueSource& catalogue) {
  Identification result;
  result.input = std::move(input);
  const BigMatrix& a = result.input.matrix;
  result.may_count_arrows = looks_like_arrow_counts(a);
  if (result.may_count_arrows) result.input.notes.emplace_back(arrow_counts_hint);

  result.analysis = analyse(a);
  result.verdicts = verdicts_of(result.analysis);
  name_shade(result, catalogue);
  judge_quiver(result, request, catalogue);
  const BigRows& basis = result.analysis.nullspace;
  result.generic_vector = generic_vector(basis, a.size());
  result.cartan = generic_cartan(basis, a.size(), request.max_cartan_bytes);
  if (result.cartan.empty()) {
    result.omissions.push_back(fmt::format(
        "The generic Cartan matrix would take more than {} and is left out; it is Bᵀ·S·B for the "
        "nullspace basis B and a symmetric S.",
        format_bytes(static_cast<std::int64_t>(request.max_cartan_bytes))));
  }
  result.rules = request.rules;
  if (request.rules && skew_violation(a)) {
    result.omissions.emplace_back("The rules are not tried: the matrix is not skew-symmetric.");
  } else if (request.rules) {
    result.strikes = all_strikes(*request.rules, a, request.should_stop);
  }
  if (request.rules && result.gabriel) {
    result.gabriel_strikes = all_strikes(
        *request.rules, WideQuiver(result.gabriel->judgement.quiver), request.should_stop);
    if (result.input.is_named) result.strikes = result.gabriel_strikes;
  }
  return result;
}

Identification identify(const IdentifyRequest& request, const Catalogue* catalogue) {
  const CatalogueSource source = [catalogue] { return catalogue; };
  MatrixInput input =
      read_matrix(request.input, read_options(request.arrow_counts, request.dashed, source));
  const auto candidate =
      request.cartan ? std::optional(read_cartan_matrix(*request.cartan)) : std::nullopt;
  Identification result = identify(std::move(input), request, source);
  if (candidate)
    result.cartan_check = check_cartan(*candidate, result.input, result.analysis.nullspace);
  return result;
}

Prose gabriel_prose(const Identification& found) {
  Prose prose;
  if (found.gabriel) prose.push_back(gabriel_section(*found.gabriel));
  if (found.separation) prose.push_back(separated_section(found.input.matrix, *found.separation));
  return prose;
}

}  // namespace shadecat
