#include "structure/pattern/search_plan.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "structure/pattern/bit_quiver.hpp"

namespace shadecat {
namespace {

using Step = SearchPlan::Step;

// Keeps the step's vertex among those with so many arrows from `other`, or to it.
void add_links(Step& step, int other, bool is_target, const CountRange& arrows) {
  const auto add = [&](int multiplicity, std::int8_t complement) {
    const int set = is_target ? targets_set(multiplicity) : sources_set(multiplicity);
    step.links.push_back(
        {static_cast<std::uint8_t>(other), static_cast<std::uint8_t>(set), complement});
  };
  if (arrows.least > 0) add(arrows.least, 0);
  if (arrows.most != unbounded_count) add(arrows.most + 1, -1);
}

// Roughly, how many bits of choice are removed by the arrows i → j, or by the lack of any back.
int strength(const Demands& demands, int i, int j) {
  const int least = demands.arrows[i][j].least;
  return least == 2 ? 12 : least == 1 ? 4 : demands.arrows[j][i].most == 0 ? 1 : 0;
}

// The name of the match whose degrees are all that a clause speaks of, if there is one.
std::optional<int> sole_subject(const Demands& clause, int match_size) {
  std::vector<int> subjects;
  for (int i = 0; i < clause.size; ++i) {
    if (clause.degrees[i] != Degrees{}) subjects.push_back(i);
    for (int j = 0; j < clause.size; ++j) {
      if (clause.arrows[i][j] != CountRange{}) return std::nullopt;
    }
  }
  if (clause.size > match_size || subjects.size() != 1) return std::nullopt;
  return subjects.front();
}

// For each name, the degrees that it must not have.
using Exclusions = std::array<std::vector<Degrees>, max_key_size>;

// Names that hang on placed ones come first, and among them the most demanding.
int urgency(const Demands& demands, int name, const std::vector<int>& placed,
            const Exclusions& exclusions) {
  int score = exclusions[name].empty() ? 0 : 8;
  for (int other = 0; other < demands.size; ++other) {
    const bool is_placed = std::find(placed.begin(), placed.end(), other) != placed.end();
    score +=
        (is_placed ? 32 : 1) * (strength(demands, name, other) + strength(demands, other, name));
  }
  for (const CountRange& range : demands.degrees[name]) score += range == CountRange{} ? 0 : 8;
  return score;
}

class Planner {
 public:
  SearchPlan plan(const PatternDemands& demands) && {
    plan_.is_impossible = demands.match.is_impossible();
    plan_.is_whole = demands.is_whole;
    plan_.is_own_reverse = match_implies(reversed(demands), demands, {});
    Exclusions exclusions;
    std::vector<Demands> clauses;
    for (const Demands& clause : demands.unless) {
      if (const auto name = sole_subject(clause, demands.match.size)) {
        exclusions[*name].push_back(clause.degrees[*name]);
      } else {
        clauses.push_back(clause);
      }
    }
    plan_.steps = order(demands.match, {}, exclusions);
    // Clauses with few names are the cheapest to try.
    std::stable_sort(clauses.begin(), clauses.end(),
                     [](const Demands& a, const Demands& b) { return a.size < b.size; });
    for (const Demands& clause : clauses) add_exception(clause, demands.match.size);
    return std::move(plan_);
  }

 private:
  Step step_for(const Demands& demands, int name, const std::vector<int>& placed,
                const std::vector<Degrees>& excluded = {}) {
    Step step;
    step.name = name;
    SearchPlan::Screen screen{demands.degrees[name], demands.arrows[name][name], excluded};
    for (int other = 0; other < demands.size; ++other) {
      const CountRange& to = demands.arrows[name][other];
      const CountRange& from = demands.arrows[other][name];
      if (std::find(placed.begin(), placed.end(), other) == placed.end()) {
        screen.has_double[0] |= to.least == 2;
        screen.has_double[1] |= from.least == 2;
        continue;
      }
      add_links(step, other, false, to);
      add_links(step, other, true, from);
    }
    const auto known = std::find(plan_.screens.begin(), plan_.screens.end(), screen);
    step.screen = static_cast<int>(known - plan_.screens.begin());
    if (known == plan_.screens.end()) plan_.screens.push_back(screen);
    return step;
  }

  std::vector<Step> order(const Demands& demands, std::vector<int> placed,
                          const Exclusions& exclusions = {}) {
    std::vector<int> waiting;
    for (int name = static_cast<int>(placed.size()); name < demands.size; ++name) {
      waiting.push_back(name);
    }
    std::vector<Step> steps;
    while (!waiting.empty()) {
      const auto next = std::ranges::max_element(waiting, [&](int a, int b) {
        return urgency(demands, a, placed, exclusions) < urgency(demands, b, placed, exclusions);
      });
      steps.push_back(step_for(demands, *next, placed, exclusions[*next]));
      placed.push_back(*next);
      waiting.erase(next);
    }
    if (!steps.empty()) steps.back().is_last = true;
    return steps;
  }

  void add_exception(const Demands& clause, int match_size) {
    SearchPlan::Exception exception;
    std::vector<int> placed;
    Step* decided_at = &plan_.steps.front();
    for (Step& step : plan_.steps) {
      Step test = step_for(clause, step.name, placed);
      placed.push_back(step.name);
      if (test.screen == 0 && test.links.empty()) continue;
      exception.tests.push_back(std::move(test));
      decided_at = &step;
    }
    // New names must keep off every vertex of the match, so they wait until it is whole.
    if (clause.size > match_size) decided_at = &plan_.steps.back();
    exception.steps = order(clause, placed);
    decided_at->exceptions.push_back(std::move(exception));
  }

  SearchPlan plan_;
};

}  // namespace

SearchPlan plan_search(const PatternDemands& demands) { return Planner().plan(demands); }

}  // namespace shadecat
