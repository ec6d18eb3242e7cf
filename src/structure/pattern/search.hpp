// Runs a SearchPlan on one quiver, by backtracking.
#pragma once

#include <array>
#include <bit>
#include <vector>

#include "structure/pattern/pattern.hpp"
#include "structure/pattern/search_plan.hpp"
#include "support/errors.hpp"

namespace shadecat {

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

  // After run() found a match.
  std::vector<int> vertices() const {
    std::vector<int> result(plan_.steps.size());
    for (std::size_t name = 0; name < result.size(); ++name) {
      result[name] = static_cast<int>(placed_[name] - &quiver_.neighbours(0));
    }
    return result;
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
    if (should_stop_ && should_stop_()) throw Interrupted("the search for a pattern was stopped");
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
  // By SearchPlan::screens. A term gives rise to at most one screen, and so does a name under
  // `full`.
  std::array<Set, max_pattern_terms + max_pattern_names + 1> screened_;
};

}  // namespace shadecat
