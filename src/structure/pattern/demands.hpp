// A pattern as bounds on the numbers of arrows and on degrees: the form from which searches are
// planned and implications proved.
#pragma once

#include "math/matrix.hpp"
#include "structure/pattern/pattern.hpp"

namespace shadecat {

struct CountRange {
  int least = 0;
  int most = unbounded_count;

  bool holds(int count) const { return least <= count && count <= most; }
  bool includes(const CountRange& other) const { return holds(other.least) && holds(other.most); }
  bool is_empty() const { return least > most; }
  bool operator==(const CountRange&) const = default;
};

using Degrees = std::array<CountRange, 2>;  // out, then in

// What is known beforehand of the quivers that a proof is about.
struct QuiverKind {
  int max_degree = unbounded_count;
  bool has_short_cycles = true;  // loops and 2-cycles
};

struct Demands {
  explicit Demands(int names) : size(names) {}

  int size;
  std::array<std::array<CountRange, max_key_size>, max_key_size> arrows;  // bounds are 0, 1 or 2
  std::array<Degrees, max_key_size> degrees;

  bool has_impossible_degree(int name) const;
  bool is_impossible() const;

  // Both these demands and those of `other`, whose names are the first of ours.
  Demands joined(const Demands& other) const;
  // With what follows from them in quivers of that kind.
  Demands with_consequences(const QuiverKind& kind) const;
};

struct PatternDemands {
  Demands match;  // includes `full`, and each `unless` that is one arrow between its own names
  std::vector<Demands> unless;
  bool is_whole = false;
};

PatternDemands demands_of(const PatternTerms& terms);

// What the same pattern demands of the opposite quiver.
PatternDemands reversed(PatternDemands demands);

// Whether, in every quiver of that kind, a match of `given` yields one of `wanted` without
// reversal. True is proved; the search for a proof gives up after a few milliseconds.
bool match_implies(const PatternDemands& given, const PatternDemands& wanted,
                   const QuiverKind& kind);

}  // namespace shadecat
