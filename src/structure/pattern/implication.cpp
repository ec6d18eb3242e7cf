#include "structure/pattern/implication.hpp"

#include <algorithm>
#include <functional>

namespace shadecat {
namespace {

// Where the names of one list of demands stand among the names of another.
using Embedding = std::array<int, max_key_size>;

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
    return std::all_of(wanted_.unless.begin(), wanted_.unless.end(),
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
    return known.is_impossible() ||
           std::any_of(given_.unless.begin(), given_.unless.end(),
                       [&](const Demands& other) { return clause_holds(other, known); });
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

bool match_implies(const PatternDemands& given, const PatternDemands& wanted,
                   const QuiverKind& kind) {
  return Prover(given, wanted, kind).prove();
}

}  // namespace shadecat
