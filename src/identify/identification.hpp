// The answer to "what is this matrix or quiver?", in the user's own numbering.
#pragma once

#include "identify/labels.hpp"
#include "read/batch/read_batch.hpp"
#include "report/prose/gabriel.hpp"
#include "report/shade_text.hpp"
#include "report/sieve/sieve.hpp"
#include "structure/triangulation/triangulation.hpp"

namespace shadecat {

struct IdentifyRequest {
  std::string_view input;  // bytes, in any form that read_matrix takes
  bool arrow_counts = false;
  std::optional<std::string_view> cartan = {};  // the bytes of a candidate Cartan matrix
  // The generic Cartan matrix grows as n⁴; it is left out where its text would be longer.
  std::size_t max_cartan_bytes = 16'000'000;
  std::optional<Rules> rules = {};  // to hold against the quiver
  StopTest should_stop = {};        // asked while they are matched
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
  std::optional<Rules> rules;            // those of the request
  std::optional<std::vector<Strike>> strikes;          // if there are rules and A is skew-symmetric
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

// A line of the answer's table, in the terminal and on a page. It may hold the user's text.
struct Fact {
  std::string_view name;
  std::vector<std::string> items;
};

// What was read, with `arrow` between the ends of each arrow; and what the quiver is called.
std::vector<Fact> reading_facts(const MatrixInput& input, std::string_view arrow);
std::vector<Fact> naming_facts(const Identification& identification);

// Both end in a newline.
std::string identification_json(const Identification& identification);
std::string identification_text(const Identification& identification);

// The answer for one quiver of a stream.
struct BatchAnswer {
  std::int64_t index = 0;  // from 1
  std::int64_t line = 0;   // of the input, where the item starts
  std::optional<Identification> found = {};
  std::string error = {};        // why nothing was found; it may hold the user's text
  bool needs_catalogue = false;  // the error is a label that could not be looked up
};

// Visits the answers in order, each as soon as its item is read; to stop, throw from `visit`. Of
// the request, `input` and `cartan` are not used. Throws InputError if the stream is not text.
void identify_each(const ByteSource& source, const IdentifyRequest& request,
                   const CatalogueSource& catalogue,
                   const std::function<void(const BatchAnswer&)>& visit);

// Each ends in a newline. The JSON is that of identification_json, after `index` and `line`.
std::string batch_json(const BatchAnswer& answer);
std::string batch_csv_header(const IdentifyRequest& request);
std::string batch_csv_row(const BatchAnswer& answer, const IdentifyRequest& request);

// The user's own names, or else 1…n.
std::vector<std::string> names_of(const MatrixInput& input);

}  // namespace shadecat
