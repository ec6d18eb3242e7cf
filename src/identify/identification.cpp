#include "identify/identification.hpp"

#include <algorithm>
#include <utility>

#include "math/generic_forms.hpp"
#include "read/read_matrix.hpp"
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
  const bool is_plainly_struck =
      analysis.is_skew && (!analysis.is_essential ||
                           (analysis.canonical && !is_separated_tame(analysis.canonical->basic)));
  if (is_plainly_struck && !request.wants_proofs) return;
  if (std::optional<BigMatrix> r = result.input.arrow_matrix()) {
    Judgement judgement = judge(capped_arrows(*r));
    const auto label = judgement.key ? label_of(*judgement.key, catalogue) : std::nullopt;
    result.gabriel = {std::move(*r), std::move(judgement), label};
  }
  if (!analysis.is_skew || !request.wants_proofs) return;
  // Without loops and 2-cycles, the quiver's proof is that of its shadow.
  const ArrowMatrix shadow = capped_arrows(analysis.matrix);
  const bool is_same = result.gabriel && result.gabriel->judgement.quiver == shadow;
  result.separation = is_same ? result.gabriel->judgement.separation : separate(shadow);
}

MatrixInput read_cartan_matrix(std::string_view bytes) {
  try {
    return read_cartan(bytes);
  } catch (const InputError& error) {
    throw InputError("in the Cartan matrix, {}", error.what());
  }
}

// If both name the same vertices, the candidate is put in the input's order.
BigMatrix in_order_of(const MatrixInput& input, const MatrixInput& candidate) {
  const std::vector<std::string> wanted = names_of(input);
  const std::vector<std::string>& given = candidate.vertex_names;
  if (!std::ranges::is_permutation(wanted, given)) return candidate.matrix;
  const auto place = [&](int v) {
    return static_cast<int>(std::find(given.begin(), given.end(), wanted[v]) - given.begin());
  };
  BigMatrix c(candidate.matrix.size());
  for (int i = 0; i < c.size(); ++i) {
    for (int j = 0; j < c.size(); ++j) c(i, j) = candidate.matrix(place(i), place(j));
  }
  return c;
}

std::optional<std::string> fault_of(const BigMatrix& c, const BigMatrix& a) {
  const int n = a.size();
  if (c.size() != n) return fmt::format("C has {} rows, but A has {}.", c.size(), n);
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < n; ++j) {
      if (c(i, j) != c(j, i)) {
        return fmt::format("C is not symmetric: {} but {}.", entry_text('C', c, i, j),
                           entry_text('C', c, j, i));
      }
      if (c(i, j) < 0) return fmt::format("C has a negative entry: {}.", entry_text('C', c, i, j));
    }
  }
  for (int j = 0; j < n; ++j) {
    const BigVector& column = c.rows()[j];
    if (column == BigVector(n)) return fmt::format("Column {} of C is zero.", j + 1);
    for (int i = 0; i < n; ++i) {
      const mpz_class product = dot(a.rows()[i], column);
      if (product == 0) continue;
      return fmt::format("A·C is not zero: row {} of A times column {} of C is {}.", i + 1, j + 1,
                         product.get_str());
    }
  }
  return std::nullopt;
}

// A Cartan matrix is symmetric, with entries 0, 1, 2, …, no zero column, and A·C = 0.
CartanCheck check_cartan(const MatrixInput& candidate, const MatrixInput& input,
                         const BigRows& nullspace) {
  const BigMatrix c = in_order_of(input, candidate);
  if (const auto fault = fault_of(c, input.matrix)) return {false, *fault};
  return {true, "C is symmetric, has no negative entry and no zero column, and A·C = 0.",
          cartan_parameters(nullspace, c), cartan_weights(input.matrix, c)};
}

}  // namespace

Identification identify(MatrixInput input, const IdentifyRequest& request,
                        const CatalogueSource& catalogue) {
  Identification result;
  result.input = std::move(input);
  const BigMatrix& a = result.input.matrix;
  result.analysis = analyse(a);
  const auto is_natural = [](const BigVector& row) { return std::ranges::min(row) >= 0; };
  result.may_count_arrows = !result.analysis.is_skew && std::ranges::all_of(a.rows(), is_natural);
  if (result.may_count_arrows) result.input.notes.emplace_back(arrow_counts_hint);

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
  if (request.rules && !result.analysis.is_skew) {
    result.omissions.emplace_back("The rules are not tried: the matrix is not skew-symmetric.");
  } else if (request.rules) {
    result.strikes = all_strikes(*request.rules, WideQuiver(capped_arrows(a)), request.should_stop);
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

void identify_each(const ByteSource& source, const IdentifyRequest& request,
                   const CatalogueSource& catalogue,
                   const std::function<void(const BatchAnswer&)>& visit) {
  std::int64_t index = 0;
  read_batch(
      source, read_options(request.arrow_counts, request.dashed, catalogue), [&](BatchItem item) {
        BatchAnswer answer{++index, item.line, {}, std::move(item.error), item.needs_catalogue};
        if (item.input) answer.found = identify(std::move(*item.input), request, catalogue);
        visit(answer);
      });
}

std::vector<std::string> names_of(const MatrixInput& input) {
  std::vector<std::string> names = input.vertex_names;
  while (std::ssize(names) < input.matrix.size()) names.push_back(std::to_string(names.size() + 1));
  return names;
}

}  // namespace shadecat
