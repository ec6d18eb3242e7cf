// Mutation of Fomin and Zelevinsky, and its classes.
#pragma once

#include <limits>
#include <string_view>

#include "structure/mutation/quiver_code.hpp"
#include "support/stop_signal.hpp"

namespace shadecat {

class BigMatrix;

BigMatrix mutated(const BigMatrix& a, int vertex);

// Takes entries in −2…2, and gives entries in −6…6. Returns whether all are still in −2…2.
bool mutate(Matrix& a, int vertex);

// Whether one of `steps` mutations, at vertices in a fixed scrambled order, gives an entry above 2,
// which proves A mutation-infinite. The entries must lie in −2…2.
bool is_refuted_by_walk(const Matrix& a, int steps);

// A breadth-first search of a mutation class, up to relabelling. There are finitely many quivers
// with entries in −2…2, so it either closes or meets a greater entry: it decides, given the time.
struct SearchLimits {
  int max_quivers = std::numeric_limits<int>::max() - 1;
  StopTest should_stop = {};
};

struct ClassSearch {
  enum class Outcome { finite, infinite, over_limit };

  Outcome outcome = Outcome::finite;
  QuiverSet members;               // the whole class, if it is finite
  std::vector<int> sequence = {};  // if infinite: a shortest way to an entry above 2
};

// The entries must lie in −2…2.
ClassSearch search_class(const Matrix& a, const SearchLimits& limits = {});

// The eleven finite mutation classes without blocks (Felikson, Shapiro and Tumarkin). Each is
// worked out from one of its quivers when it is first needed. Thread-safe.
struct ExceptionalClass {
  std::string_view name;  // "E6", "affine E7", "elliptic E8", "X6"
  QuiverSet members;
};

// Those whose quivers have n vertices.
const std::vector<ExceptionalClass>& exceptional_classes(int n);

// Null if the quiver lies in none.
const ExceptionalClass* exceptional_class_of(const Matrix& a);

}  // namespace shadecat
