// A pattern compiled to an order of placement, in which each step is an intersection of bit sets.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "structure/pattern/demands.hpp"

namespace shadecat {

struct SearchPlan {
  // A step's vertex must lie in, or outside, one of the Neighbours of a name placed earlier.
  struct Link {
    std::uint8_t name = 0;
    std::uint8_t set = 0;
    std::int8_t complement = 0;  // −1, which is all bits, for "outside"
  };

  // What a vertex needs whatever the other names do; worked out once for each quiver.
  struct Screen {
    Degrees degrees;
    CountRange loops = {};
    std::vector<Degrees> excluded = {};  // by clauses that speak of nothing else
    std::array<bool, 2> has_double{};    // out, then in

    bool operator==(const Screen&) const = default;
  };

  struct Exception;

  struct Step {
    int name = 0;
    int screen = 0;
    bool is_last = false;
    std::vector<Link> links;
    std::vector<Exception> exceptions;  // those that can be decided once this name is placed
  };

  // An `unless` clause.
  struct Exception {
    std::vector<Step> tests;  // on names of the match
    std::vector<Step> steps;  // its own names
  };

  std::vector<Step> steps;
  std::vector<Screen> screens{Screen{}};  // the first lets every vertex through
  bool is_impossible = false;
  bool is_whole = false;
  bool is_own_reverse = false;  // then the opposite quiver need not be searched
};

SearchPlan plan_search(const PatternDemands& demands);

}  // namespace shadecat
