#include "structure/pattern/pattern.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "structure/pattern/search_plan.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

// Runs a SearchPlan on one quiver, by backtracking.
template <typename Quiver>
class Search {
 public:
  Search(const SearchPlan& plan, const Quiver& quiver, const StopTest& should_stop)
      : plan_(plan), quiver_(quiver), should_stop_(should_stop) {}

  // The sign of the first match, or 0.
  int run() {
    if (plan_.is_impossible || std::ssize(plan_.steps) > quiver_.size()) return 0;
    if (plan_.is_whole && std::ssize(plan_.steps) != quiver_.size()) return 0;
    if (has_match(0)) return 1;
    return !plan_.is_own_reverse && has_match(1) ? -1 : 0;
  }

  std::optional<Match> find() {
    Match match{run(), {}};
    if (match.sign == 0) return std::nullopt;
    for (std::size_t name = 0; name < plan_.steps.size(); ++name) {
      match.vertices.push_back(static_cast<int>(placed_[name] - &quiver_.neighbours(0)));
    }
    return match;
  }

 private:
  using Set = std::uint64_t;
  using Step = SearchPlan::Step;
  using Row = Neighbours<typename Quiver::Set>;

  static constexpr int placements_between_stop_tests = 1 << 14;

  bool has_match(int reversal) {
    reversal_ = reversal;
    screened_[0] = ~Set{0} >> (64 - quiver_.size());
    for (std::size_t i = 1; i < plan_.screens.size(); ++i) screened_[i] = pass(plan_.screens[i]);
    return place_match(plan_.steps.data(), 0);
  }

  Set pass(const SearchPlan::Screen& screen) const {
    Set passed = having(screen.degrees);
    if (screen.loops.least > 0) passed &= quiver_.looped(screen.loops.least);
    if (screen.loops.most != unbounded_count) passed &= ~Set{quiver_.looped(screen.loops.most + 1)};
    for (const Degrees& degrees : screen.excluded) passed &= ~having(degrees);
    for (int side = 0; side < 2; ++side) {
      if (!screen.has_double[side]) continue;
      Set ends = 0;
      for (int v = 0; v < quiver_.size(); ++v) {
        ends |= quiver_.neighbours(v)[side == reversal_ ? sources_set(2) : targets_set(2)];
      }
      passed &= ends;
    }
    return passed;
  }

  Set having(const Degrees& degrees) const {
    Set passed = screened_[0];
    for (int side = 0; side < 2; ++side) {
      const CountRange range = degrees[side];
      if (range == CountRange{}) continue;
      Set within = 0;
      for (int v = 0; v < quiver_.size(); ++v) {
        const int degree = side == reversal_ ? quiver_.out_degree(v) : quiver_.in_degree(v);
        within |= Set{range.holds(degree)} << v;
      }
      passed &= within;
    }
    return passed;
  }

  Set candidates(const Step& step) const {
    Set set = screened_[step.screen];
    for (const SearchPlan::Link link : step.links) {
      set &= (*placed_[link.name])[link.set ^ reversal_] ^ static_cast<Set>(link.complement);
    }
    return set;
  }

  // Puts the step's name on the first of the vertices, and returns that one as a set.
  Set place(const Step& step, Set vertices) {
    if (--until_stop_test_ == 0) test_stop();
    placed_[step.name] = &quiver_.neighbours(std::countr_zero(vertices));
    return vertices & -vertices;
  }

  [[gnu::noinline]] void test_stop() {
    until_stop_test_ = placements_between_stop_tests;
    check_stop(should_stop_);
  }

  bool place_match(const Step* step, Set used) {
    for (Set left = candidates(*step) & ~used; left != 0; left &= left - 1) {
      const Set now_used = used | place(*step, left);
      if (!is_excepted(*step, now_used) && (step->is_last || place_match(step + 1, now_used))) {
        return true;
      }
    }
    return false;
  }

  bool is_excepted(const Step& step, Set used) {
    for (const SearchPlan::Exception& exception : step.exceptions) {
      if (holds(exception, used)) return true;
    }
    return false;
  }

  bool holds(const SearchPlan::Exception& exception, Set used) {
    for (const Step& test : exception.tests) {
      const auto vertex = placed_[test.name] - &quiver_.neighbours(0);
      if ((candidates(test) >> vertex & 1) == 0) return false;
    }
    return exception.steps.empty() || place_clause(exception.steps.data(), used);
  }

  [[gnu::always_inline]] bool place_clause(const Step* step, Set used) {
    const Set vertices = candidates(*step) & ~used;
    return vertices != 0 && (step->is_last || try_in_clause(step, vertices, used));
  }

  bool try_in_clause(const Step* step, Set vertices, Set used) {
    for (Set left = vertices; left != 0; left &= left - 1) {
      if (place_clause(step + 1, used | place(*step, left))) return true;
    }
    return false;
  }

  const SearchPlan& plan_;
  const Quiver& quiver_;
  const StopTest& should_stop_;
  int reversal_ = 0;  // 1 while searching the opposite quiver
  int until_stop_test_ = placements_between_stop_tests;
  std::array<const Row*, max_pattern_names> placed_;
  // By SearchPlan::screens. A term gives at most one screen, and so does a name under `full`.
  std::array<Set, max_pattern_terms + max_pattern_names + 1> screened_;
};

bool bounds_no_degree(const Clause& clause, int max_degree) {
  return std::ranges::all_of(clause.degrees,
                             [&](const DegreeTerm& term) { return term.most >= max_degree; });
}

// Once for each term that is written more than once.
template <typename Term>
std::vector<Term> repeated_terms(const std::vector<Term>& terms) {
  std::vector<Term> repeated;
  for (auto term = terms.begin(); term != terms.end(); ++term) {
    if (std::count(terms.begin(), term, *term) == 1) repeated.push_back(*term);
  }
  return repeated;
}

void doubt_repetitions(const Clause& clause, std::vector<std::string>& doubts) {
  for (const ArrowTerm& term : repeated_terms(clause.arrows)) {
    doubts.push_back(fmt::format(
        fmt::runtime(
            term.multiplicity == 1
                ? "it repeats {0} -> {1}, which still asks for one arrow; two are {0} => {1}"
                : "it repeats {0} => {1}, which still asks for two arrows"),
        clause.names[term.from], clause.names[term.to]));
  }
  for (const DegreeTerm& term : repeated_terms(clause.degrees)) {
    doubts.push_back(fmt::format("it repeats a term about {}({})", term.is_out ? "out" : "in",
                                 clause.names[term.name]));
  }
}

bool mentions_a_name_below(const Clause& clause, int bound) {
  return std::ranges::any_of(
             clause.arrows,
             [&](const ArrowTerm& term) { return std::min(term.from, term.to) < bound; }) ||
         std::ranges::any_of(clause.degrees,
                             [&](const DegreeTerm& term) { return term.name < bound; });
}

// A new name, one from `first` on, that is an earlier one but for capitals.
void doubt_letter_case(const Clause& clause, std::size_t first, std::vector<std::string>& doubts) {
  for (std::size_t i = first; i < clause.names.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (lower_case(clause.names[i]) != lower_case(clause.names[j])) continue;
      doubts.push_back(
          fmt::format("{} and {} are different vertices", clause.names[j], clause.names[i]));
    }
  }
}

}  // namespace

struct Pattern::Parts {
  std::string text;
  PatternTerms terms;
  SearchPlan plan;
};

Pattern::Pattern(std::string text, PatternTerms terms) {
  SearchPlan plan = plan_search(demands_of(terms));
  parts_ = std::make_shared<Parts>(Parts{std::move(text), std::move(terms), std::move(plan)});
}

const std::string& Pattern::text() const { return parts_->text; }

const PatternTerms& Pattern::terms() const { return parts_->terms; }

bool Pattern::occurs_in(const BitQuiver& quiver, const StopTest& should_stop) const {
  return Search<BitQuiver>(parts_->plan, quiver, should_stop).run() != 0;
}

std::optional<Match> Pattern::find(const BitQuiver& quiver, const StopTest& should_stop) const {
  return Search(parts_->plan, quiver, should_stop).find();
}

std::optional<Match> Pattern::find(const WideQuiver& quiver, const StopTest& should_stop) const {
  return Search(parts_->plan, quiver, should_stop).find();
}

bool Pattern::outlasts_new_arrows(int max_degree) const {
  return !terms().is_full && terms().unless.empty() && bounds_no_degree(terms().match, max_degree);
}

bool Pattern::outlasts_new_vertices(int max_degree) const {
  return !terms().is_whole && bounds_no_degree(terms().match, max_degree) &&
         std::ranges::all_of(terms().unless, [&](const Clause& clause) {
           return clause.names.size() == names().size() && clause.degrees.empty();
         });
}

bool implies(const Pattern& narrow, const Pattern& wide) {
  if (narrow == wide) return true;
  const PatternDemands given = demands_of(narrow.terms());
  const PatternDemands wanted = demands_of(wide.terms());
  const QuiverKind kind{max_shade_degree, narrow.terms().is_gabriel || wide.terms().is_gabriel};
  return match_implies(given, wanted, kind) || match_implies(given, reversed(wanted), kind);
}

std::optional<std::string> Pattern::contradiction() const {
  const Demands match = demands_of(terms()).match;
  for (int i = 0; i < match.size; ++i) {
    for (int j = i; j < match.size; ++j) {
      if (!terms().is_gabriel && match.arrows[i][j].least > 0 && match.arrows[j][i].least > 0) {
        return fmt::format("it has arrows both ways between {} and {}, and such arrows cancel",
                           names()[i], names()[j]);
      }
      if (match.arrows[i][j].is_empty() || match.arrows[j][i].is_empty()) {
        return i == j ? fmt::format("'unless' excludes its own loop at {}", names()[i])
                      : fmt::format("'unless' excludes its own arrow between {} and {}", names()[i],
                                    names()[j]);
      }
    }
  }
  const Demands known = match.with_consequences({});
  for (int i = 0; i < known.size; ++i) {
    if (known.has_impossible_degree(i)) {
      return fmt::format("its terms disagree about a degree of {}", names()[i]);
    }
  }
  return std::nullopt;
}

std::vector<std::string> Pattern::doubts() const {
  std::vector<std::string> doubts;
  doubt_repetitions(terms().match, doubts);
  for (std::size_t i = 0; i < terms().unless.size(); ++i) {
    const Clause& clause = terms().unless[i];
    doubt_repetitions(clause, doubts);
    if (!mentions_a_name_below(clause, static_cast<int>(names().size()))) {
      doubts.push_back(
          fmt::format("'unless' clause {} shares no vertex with the rest, so it may hold anywhere "
                      "else in the quiver",
                      i + 1));
    } else {
      doubt_letter_case(clause, names().size(), doubts);
    }
  }
  return doubts;
}

}  // namespace shadecat
