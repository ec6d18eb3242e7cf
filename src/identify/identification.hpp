// The answer to "what is this matrix or quiver?", in the user's own numbering.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "identify/labels.hpp"
#include "math/analysis.hpp"
#include "read/read_matrix.hpp"
#include "report/prose/gabriel.hpp"
#include "report/sieve/strikes.hpp"
#include "report/verdicts.hpp"
#include "structure/pattern/rules.hpp"
#include "structure/triangulation/cartan_weights.hpp"

namespace shadecat {

struct IdentifyRequest {
  std::string_view input;  // bytes, in any form that read_matrix takes
  bool arrow_counts = false;
  std::optional<std::string_view> cartan = {};  // the bytes of a candidate Cartan matrix
  // The generic Cartan matrix grows as n⁴; it is left out where its text would be longer.
  std::size_t max_cartan_bytes = 16'000'000;
  std::optional<Rules> rules = {};  // to hold against the quiver
  StopTest should_stop = {};        // polled while they are matched; then Interrupted is thrown
  Dashed dashed = Dashed::refused;
  // If not, there is no `separation`, and `gabriel` only for a quiver that may be a candidate.
  bool wants_proofs = true;
};

struct CartanCheck {
  bool ok = false;
  std::string reason;                         // one sentence, whichever the verdict
  BigVector parameters = {};                  // c1, c2, … of the generic Cartan matrix, if ok
  std::optional<CartanWeights> weights = {};  // of a triangulation quiver, if any give it
};

constexpr std::string_view arrow_counts_hint =
    "The matrix has no negative entry and is not skew-symmetric; if it counts arrows, add "
    "--arrows.";

struct Identification {
  MatrixInput input;
  bool may_count_arrows = false;  // if so, arrow_counts_hint is among the input's notes
  Analysis analysis;              // its `canonical` holds the permutation (from 0) and the sign
  Verdicts verdicts;
  std::optional<std::string> key;
  std::optional<std::string> label;
  std::optional<int> paper_item;  // in the paper's list for this size
  std::vector<std::string> generic_vector;
  std::vector<std::vector<std::string>> cartan;  // empty if too long
  std::optional<CartanCheck> cartan_check;
  std::optional<Separation> separation;  // of A⁺, if A is skew-symmetric
  std::optional<JudgedQuiver> gabriel;   // the input with its loops and 2-cycles, if it has arrows
  std::optional<Rules> rules;                  // those of the request
  std::optional<std::vector<Strike>> strikes;  // if there are rules and A is skew-symmetric
  std::optional<std::vector<Strike>> gabriel_strikes;  // the same with the loops and 2-cycles
  // Sentences: why there is no key, label, `cartan` or `strikes`.
  std::vector<std::string> omissions;

  bool is_candidate() const { return gabriel && gabriel->judgement.is_candidate; }
};

// The catalogue may be null. Throws InputError for unreadable input, and IncompleteError for a
// label that cannot be resolved. Thread-safe.
Identification identify(const IdentifyRequest& request, const Catalogue* catalogue);

// The same for what has been read already; the request's `input` and `cartan` are not used.
Identification identify(MatrixInput input, const IdentifyRequest& request,
                        const CatalogueSource& catalogue);

// The verdict on the input as a Gabriel quiver, and on the separated quiver of its shadow.
Prose gabriel_prose(const Identification& identification);

// Both end in a newline.
std::string identification_json(const Identification& identification);
std::string identification_text(const Identification& identification);

}  // namespace shadecat
