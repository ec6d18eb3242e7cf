// The lifts, mutations, blocks and triangulation quivers of one quiver, in the user's own
// numbering. Vertices and arrows count from 0 here and from 1 in all output.
#pragma once

#include "report/prose/gabriel.hpp"
#include "structure/blocks/block.hpp"
#include "structure/entry.hpp"
#include "structure/triangulation/triangulation.hpp"
#include "support/stop_signal.hpp"

namespace shadecat {

constexpr int max_explained_size = max_key_size;

// A quiver with what the catalogue calls it.
struct NamedQuiver {
  BigMatrix matrix;
  std::optional<std::string> key;  // of its basic form; none if an entry is above 2
  std::optional<std::string> label;
  bool is_shade = false;
  bool is_shadow = false;
  bool is_essential = false;
  std::optional<int> mutated_at = {};  // if it is a mutation of the quiver given
};

struct ExplainedComponent {
  std::vector<int> vertices;
  bool is_mutation_finite = false;
  std::optional<std::string> type;     // "D5", "affine A(1,2)", "elliptic E6", "X7"
  std::optional<std::string> surface;  // "a disc with 5 marked points and 1 puncture"
};

// Mutating at `vertices` in turn leaves `arrows` > 2 arrows along `ends`, in a component of at
// least three vertices.
struct InfiniteProof {
  std::vector<int> vertices;
  ArrowEnds ends;
  mpz_class arrows;
};

struct Explanation {
  NamedQuiver quiver;
  std::vector<std::string> vertex_names;  // empty if the vertices are just 1…n
  std::vector<std::string> notes;         // sentences; they may hold the user's own text
  // What was given, if it is a candidate or has more arrows than A⁺.
  std::optional<JudgedQuiver> gabriel;
  Separation separation;  // of A⁺
  Lifts lifts;
  std::vector<NamedQuiver> mutations;  // by vertex
  std::vector<ExplainedComponent> components;
  std::optional<InfiniteProof> infinite;  // absent exactly if the quiver is mutation-finite
  // For a connected, finite quiver one of these is present: the size of its class up to
  // relabelling, or the limit at which counting stopped.
  std::optional<std::int64_t> class_size;
  std::optional<std::int64_t> class_exceeds;
  std::optional<Decomposition> blocks;
  std::vector<Triangulation> triangulations;

  bool is_mutation_finite() const { return !infinite; }
  // Of a connected quiver.
  std::optional<std::string> mutation_type() const;
};

// The label that goes with the key of a shade or a candidate, if it is known.
using LabelSource = std::function<std::optional<std::string>(const std::string& key)>;

struct ExplainOptions {
  std::vector<std::string> vertex_names = {};
  std::vector<std::string> notes = {};
  // Where a search of the class gives up. It keeps every quiver, at some 60 bytes.
  int max_class_size = 200'000;
  std::optional<BigMatrix> arrow_matrix = {};  // the quiver with its loops and 2-cycles
  bool lists_lifts = true;
  LabelSource label_of = {};
  StopTest should_stop = {};
};

// Throws InputError unless A is skew-symmetric, with at most max_explained_size rows. Thread-safe.
Explanation explain(const BigMatrix& a, const ExplainOptions& options = {});

// What an entry's page needs: for a candidate, its shadow without the lifts and the class's size.
Explanation explain(const Entry& entry, ExplainOptions options = {});

// What `label_of` does in the options, for a caller that must not hold a catalogue meanwhile.
void add_labels(Explanation& explanation, const LabelSource& label_of);

// Plain sentences that hold none of the user's text.
std::string finiteness_summary(const Explanation& explanation);  // the verdict and its proof
std::string triangulations_summary(const Explanation& explanation);
// "essential shadow", "shadow", "shade" or "not a shade".
std::string_view quiver_kind(const NamedQuiver& quiver);

// Print draws every mutation, and a page leaves out struck lifts if there are very many.
enum class Medium { terminal, print, page };
constexpr std::size_t most_struck_on_a_page = 60;

// The whole is the names and the matrix, and then these two.
Prose explanation_prose(const Explanation& explanation, Medium medium);
Prose gabriel_prose(const Explanation& explanation, Medium medium);
Prose structure_prose(const Explanation& explanation, Medium medium);

// Whether a triangulation quiver gives a Cartan matrix, and with which weights.
Section weights_section(const std::optional<CartanWeights>& found);

// Each ends in a newline.
std::string explanation_json(const Explanation& explanation);
std::string explanation_gap(const Explanation& explanation);

// The proofs of what an entry's record says, on one line. For a candidate, mutation, blocks and
// triangulation quivers are those of its shadow.
std::string certificates_json(const Entry& entry);

}  // namespace shadecat
