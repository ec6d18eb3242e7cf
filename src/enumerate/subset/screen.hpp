// A subset's filter as its searches use it: what it proves of every shade, tests that cut a search
// short, and tests for what a search finds. No test depends on how the vertices are numbered.
//
// Every search keeps by itself to the greatest degree and the range of arrows, and leaves out
// double arrows, shades that are no shadows, and those that fail PS4 or PS5 where the filter bars
// both. The other terms are left to matches(), and prune as far as the table of properties allows.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <optional>
#include <vector>

#include "structure/filter/filter.hpp"
#include "structure/listings.hpp"

namespace shadecat::subset {

// How a search enlarges a quiver: by arrows anywhere, or by a vertex with its arrows.
enum class Growth { by_arrows, by_vertices };

class Screen {
 public:
  // The filter must be one for shades.
  Screen(int n, const Filter& filter);

  int size() const { return n_; }
  // Whether provably no shade passes. The rest then means nothing.
  bool is_empty() const { return is_empty_; }

  // What the filter proves.
  const Range& range(const Property& property) const { return ranges_[index_of(property)]; }
  bool demands(const Property& flag) const { return range(flag).least > 0; }
  bool demands_ps4_and_ps5() const { return demands(ps4_flag) && demands(ps5_flag); }
  int degree() const { return static_cast<int>(range(max_degree_range).most); }
  bool allows_doubles() const { return range(double_arrows_range).most > 0; }
  // The narrowest that holds the subset.
  std::optional<Family> family() const;
  // Whether so few rows fit that a search can try them all. Part of subset_version.
  bool is_sparse() const {
    return degree() <= 2 || range(arrows_range).most <= 16 || tests_arrows();
  }

  // Whether admits_arrows() can say no.
  bool tests_arrows() const { return !quick_tests_.empty(); }
  // False if no shade of the subset holds `part` with this entry from v to each of `others`. It
  // asks only the quick tests, and leaves those entries zero.
  bool admits_arrows(Matrix& part, int v, unsigned others, int entry) const {
    const auto set = [&](int value) {
      for (unsigned rest = others; rest != 0; rest &= rest - 1) {
        part.set(v, std::countr_zero(rest), value);
      }
    };
    set(entry);
    const bool passes = passes_quick_tests(part);
    set(0);
    return passes;
  }

  // Whether admits_part() can say no.
  bool tests_parts(Growth growth) const { return tests_arrows() || !lasting(growth).empty(); }
  // False if no shade of the subset grows out of this tame quiver.
  bool admits_part(const Matrix& part, Growth growth) const {
    return passes_quick_tests(part) && passes(lasting(growth), part);
  }

  // A shade that a search has found is in the subset if it is admitted, and its symmetry too.
  bool tests_shades() const { return !for_finds_.empty(); }
  bool admits(const Matrix& a) const { return passes(for_finds_, a); }
  bool tests_symmetry() const { return for_symmetry_.has_value(); }
  bool admits(const Symmetry& symmetry) const;

  // For any shade, of the family if there is one: its symmetry, if it is in the subset.
  std::optional<Symmetry> select(const Matrix& a) const;

 private:
  // Terms of one basis. The cheapest come first, so that most shades never need the others.
  struct Stage {
    Property::Basis basis;
    bool adds_traits;  // those of the quiver, which patterns do not need
    Filter terms;
  };
  using Stages = std::vector<Stage>;

  static Stages stages_of(const Filter& filter);
  static bool passes(const Stages& stages, const Matrix& a);

  const Stages& lasting(Growth growth) const { return for_parts_[static_cast<int>(growth)]; }
  bool passes_quick_tests(const Matrix& part) const {
    return std::ranges::all_of(quick_tests_, [&](auto test) { return test(part); });
  }

  int n_;
  bool is_empty_ = true;
  std::array<Range, properties.size()> ranges_{};
  std::vector<bool (*)(const Matrix&)> quick_tests_;
  std::array<Stages, 2> for_parts_;  // by growth
  Stages for_finds_;
  Stages for_members_;  // of the family
  std::optional<Filter> for_symmetry_;
};

}  // namespace shadecat::subset
