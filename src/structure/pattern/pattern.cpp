#include "structure/pattern/pattern.hpp"

#include <algorithm>
#include <utility>

#include "structure/pattern/demands.hpp"
#include "structure/pattern/implication.hpp"
#include "structure/pattern/search.hpp"
#include "structure/pattern/search_plan.hpp"

namespace shadecat {

struct Pattern::Parts {
  std::string text;
  PatternTerms terms;
  SearchPlan plan;
};

namespace {

template <typename Quiver>
std::optional<Match> find_match(const SearchPlan& plan, const Quiver& quiver,
                                const StopTest& should_stop) {
  Search<Quiver> search(plan, quiver, should_stop);
  const int sign = search.run();
  if (sign == 0) return std::nullopt;
  return Match{sign, search.vertices()};
}

bool bounds_no_degree(const Clause& clause, int max_degree) {
  return std::all_of(clause.degrees.begin(), clause.degrees.end(),
                     [&](const DegreeTerm& term) { return term.most >= max_degree; });
}

}  // namespace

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
  return find_match(parts_->plan, quiver, should_stop);
}

std::optional<Match> Pattern::find(const WideQuiver& quiver, const StopTest& should_stop) const {
  return find_match(parts_->plan, quiver, should_stop);
}

bool Pattern::outlasts_new_arrows(int max_degree) const {
  return !terms().is_full && terms().unless.empty() && bounds_no_degree(terms().match, max_degree);
}

bool Pattern::outlasts_new_vertices(int max_degree) const {
  return !terms().is_whole && bounds_no_degree(terms().match, max_degree) &&
         std::all_of(terms().unless.begin(), terms().unless.end(), [&](const Clause& clause) {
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

}  // namespace shadecat
