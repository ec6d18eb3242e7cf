// A pattern: a piece of a quiver, as a lemma would describe it. docs/sieve.md has the language.
//
//   a => b -> c, in(a) = 1-2 unless c -> a unless c -> d -> a
//   full n3-bdb
//   a -> a, out(a) >= 3
#pragma once

#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "structure/pattern/bit_quiver.hpp"
#include "support/stop_signal.hpp"

namespace shadecat {

constexpr int unbounded_count = std::numeric_limits<int>::max();

// Terms name vertices by their place in their clause's `names`.
struct ArrowTerm {
  int from = 0;
  int to = 0;
  int multiplicity = 1;  // 1 for ->, 2 for =>

  bool operator==(const ArrowTerm&) const = default;
};

struct DegreeTerm {
  int name = 0;
  bool is_out = false;
  int least = 0;
  int most = unbounded_count;

  bool operator==(const DegreeTerm&) const = default;
};

struct Clause {
  std::vector<std::string> names;  // of an `unless` clause: those of the match, then its own
  std::vector<ArrowTerm> arrows;
  std::vector<DegreeTerm> degrees;
};

// What a pattern says, as it was written.
struct PatternTerms {
  Clause match;  // what stands before the first `unless`
  std::vector<Clause> unless;
  bool is_full = false;   // between the vertices of a match there are exactly the arrows written
  bool is_whole = false;  // `exactly`: it is full, and the quiver has no other vertex
  // It was written for quivers with loops and 2-cycles. This decides what is refused and what can
  // be proved; what a match is does not depend on it.
  bool is_gabriel = false;
};

// The names of the match and of any one `unless` clause together.
constexpr int max_pattern_names = max_key_size;
constexpr int max_pattern_terms = 256;
constexpr int max_unless_clauses = 32;
constexpr int max_pattern_length = 4096;

// No shade or candidate has a larger in- or out-degree.
constexpr int max_shade_degree = 4;

// The terms hold in the quiver, or for sign −1 in its opposite, with name i on vertices[i].
struct Match {
  int sign = 1;
  std::vector<int> vertices;

  bool operator==(const Match&) const = default;
};

// Immutable, so threads may share one, and cheap to copy. parse.hpp makes them.
class Pattern {
 public:
  // The terms must be within the limits, and be what the text says.
  Pattern(std::string text, PatternTerms terms);

  // One line of ASCII that parses to the same pattern without a catalogue or a file.
  const std::string& text() const;
  const PatternTerms& terms() const;
  const std::vector<std::string>& names() const { return terms().match.names; }

  // Whether the quiver or its opposite has a match. A long search asks `should_stop` every 0.1 ms.
  bool occurs_in(const BitQuiver& quiver, const StopTest& should_stop = {}) const;

  // Always the same match, and one of sign 1 if there is any.
  std::optional<Match> find(const BitQuiver& quiver, const StopTest& should_stop = {}) const;
  std::optional<Match> find(const WideQuiver& quiver, const StopTest& should_stop = {}) const;

  // For pruning a search whose quivers have no degree above `max_degree`: whether a match stays one
  // when arrows are added anywhere, or when vertices are added with their arrows. The first implies
  // the second, which holds for `full` too, and for a clause that has only arrows and no new name.
  bool outlasts_new_arrows(int max_degree = max_shade_degree) const;
  bool outlasts_new_vertices(int max_degree = max_shade_degree) const;

  // A clause of a sentence, if the pattern evidently has no match in any quiver of its kind.
  std::optional<std::string> contradiction() const;
  // Likewise for each place where it probably does not say what was meant.
  std::vector<std::string> doubts() const;

  bool operator==(const Pattern& other) const { return text() == other.text(); }

 private:
  struct Parts;
  std::shared_ptr<const Parts> parts_;
};

// Whether every shade that contains `narrow` provably contains `wide`; then also every shade that
// avoids `wide` avoids `narrow`. False says only that no proof was found. Equal patterns give true.
// If either was written for candidates, the proof holds for candidates too.
bool implies(const Pattern& narrow, const Pattern& wide);

}  // namespace shadecat
