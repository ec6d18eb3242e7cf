#include "structure/pattern/demands.hpp"

#include <algorithm>
#include <functional>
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

// Where the names of one list of demands stand among the names of another.
using Embedding = std::array<int, max_key_size>;

// Proves that one pattern's match holds a match of another.
class Prover {
 public:
  Prover(const PatternDemands& given, const PatternDemands& wanted, const QuiverKind& kind)
      : given_(given), wanted_(wanted), kind_(kind), known_(given.match.with_consequences(kind)) {}

  bool prove() {
    if (known_.is_impossible()) return true;
    if (wanted_.is_whole && (!given_.is_whole || known_.size != wanted_.match.size)) return false;
    Embedding places{};
    return embed(wanted_.match, known_, places, 0, 0, [&] { return refutes_clauses(places); });
  }

 private:
  // Whether the demands on `name` and the names before it follow from what is known.
  static bool follows(const Demands& wanted, const Demands& known, const Embedding& places,
                      int name) {
    const int place = places[name];
    for (int side = 0; side < 2; ++side) {
      if (!wanted.degrees[name][side].includes(known.degrees[place][side])) return false;
    }
    for (int other = 0; other <= name; ++other) {
      if (!wanted.arrows[name][other].includes(known.arrows[place][places[other]]) ||
          !wanted.arrows[other][name].includes(known.arrows[places[other]][place])) {
        return false;
      }
    }
    return true;
  }

  // Places the names from `name` on, outside `used`, until `accept` is content.
  bool embed(const Demands& wanted, const Demands& known, Embedding& places, int name,
             unsigned used, const std::function<bool()>& accept) {
    if (name == wanted.size) return accept();
    for (int place = 0; place < known.size && --budget_ > 0; ++place) {
      places[name] = place;
      if ((used >> place & 1) == 0 && follows(wanted, known, places, name) &&
          embed(wanted, known, places, name + 1, used | 1U << place, accept)) {
        return true;
      }
    }
    return false;
  }

  bool refutes_clauses(const Embedding& places) {
    return std::ranges::all_of(wanted_.unless,
                               [&](const Demands& clause) { return refutes(clause, places); });
  }

  // Supposes that a clause of `wanted` holds, and derives nonsense or a clause of `given`.
  bool refutes(const Demands& clause, Embedding places) {
    const int given_names = given_.match.size;
    const int wanted_names = wanted_.match.size;
    // Its new names could stand on vertices of the given match, which the given clauses may not.
    if (clause.size > wanted_names && given_names > wanted_names) return false;
    for (int name = wanted_names; name < clause.size; ++name) places[name] = name;

    Demands supposed(std::max(given_names, clause.size));
    for (int i = 0; i < clause.size; ++i) {
      supposed.degrees[places[i]] = clause.degrees[i];
      for (int j = 0; j < clause.size; ++j) {
        supposed.arrows[places[i]][places[j]] = clause.arrows[i][j];
      }
    }
    const Demands known = supposed.joined(given_.match).with_consequences(kind_);
    budget_ -= known.size * known.size;
    return known.is_impossible() || std::ranges::any_of(given_.unless, [&](const Demands& other) {
             return clause_holds(other, known);
           });
  }

  bool clause_holds(const Demands& clause, const Demands& known) {
    const int names = given_.match.size;
    Embedding places{};
    for (int name = 0; name < names; ++name) {
      places[name] = name;
      if (!follows(clause, known, places, name)) return false;
    }
    return embed(clause, known, places, names, (1U << names) - 1, [] { return true; });
  }

  const PatternDemands& given_;
  const PatternDemands& wanted_;
  QuiverKind kind_;
  Demands known_;
  int budget_ = 200'000;
};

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

bool match_implies(const PatternDemands& given, const PatternDemands& wanted,
                   const QuiverKind& kind) {
  return Prover(given, wanted, kind).prove();
}

}  // namespace shadecat
