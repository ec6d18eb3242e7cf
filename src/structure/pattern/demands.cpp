#include "structure/pattern/demands.hpp"

#include <algorithm>
#include <utility>

namespace shadecat {
namespace {

void narrow(CountRange& range, const CountRange& other) {
  range = {std::max(range.least, other.least), std::min(range.most, other.most)};
}

Demands clause_demands(const Clause& clause) {
  Demands demands(static_cast<int>(clause.names.size()));
  for (const ArrowTerm& term : clause.arrows) {
    narrow(demands.arrows[term.from][term.to], {term.multiplicity});
  }
  for (const DegreeTerm& term : clause.degrees) {
    narrow(demands.degrees[term.name][term.is_out ? 0 : 1], {term.least, term.most});
  }
  return demands;
}

void make_exact(Demands& demands) {
  for (int i = 0; i < demands.size; ++i) {
    for (int j = 0; j < demands.size; ++j) demands.arrows[i][j].most = demands.arrows[i][j].least;
  }
}

void reverse(Demands& demands) {
  for (int i = 0; i < demands.size; ++i) {
    std::swap(demands.degrees[i][0], demands.degrees[i][1]);
    for (int j = 0; j < i; ++j) std::swap(demands.arrows[i][j], demands.arrows[j][i]);
  }
}

}  // namespace

bool Demands::has_impossible_degree(int name) const {
  return degrees[name][0].is_empty() || degrees[name][1].is_empty();
}

bool Demands::is_impossible() const {
  for (int i = 0; i < size; ++i) {
    if (has_impossible_degree(i)) return true;
    for (int j = 0; j < size; ++j) {
      if (arrows[i][j].is_empty()) return true;
    }
  }
  return false;
}

Demands Demands::joined(const Demands& other) const {
  Demands both = *this;
  for (int i = 0; i < other.size; ++i) {
    for (int side = 0; side < 2; ++side) narrow(both.degrees[i][side], other.degrees[i][side]);
    for (int j = 0; j < other.size; ++j) narrow(both.arrows[i][j], other.arrows[i][j]);
  }
  return both;
}

Demands Demands::with_consequences(const QuiverKind& kind) const {
  Demands known = *this;
  for (int i = 0; i < size; ++i) {
    int out = 0;
    int in = 0;
    for (int j = 0; j < size; ++j) {
      out += arrows[i][j].least;
      in += arrows[j][i].least;
      if (!kind.has_short_cycles && (i == j || arrows[j][i].least > 0)) known.arrows[i][j].most = 0;
    }
    narrow(known.degrees[i][0], {out, kind.max_degree});
    narrow(known.degrees[i][1], {in, kind.max_degree});
  }
  return known;
}

PatternDemands demands_of(const PatternTerms& terms) {
  PatternDemands demands{clause_demands(terms.match), {}, terms.is_whole};
  if (terms.is_full) make_exact(demands.match);
  for (const Clause& clause : terms.unless) {
    if (clause.names.size() == terms.match.names.size() && clause.arrows.size() == 1 &&
        clause.degrees.empty()) {
      const ArrowTerm& term = clause.arrows.front();
      narrow(demands.match.arrows[term.from][term.to], {0, term.multiplicity - 1});
    } else {
      demands.unless.push_back(clause_demands(clause));
    }
  }
  return demands;
}

PatternDemands reversed(PatternDemands demands) {
  reverse(demands.match);
  for (Demands& clause : demands.unless) reverse(clause);
  return demands;
}

}  // namespace shadecat
