// A filter as SQL.
#pragma once

#include <string>

#include "structure/filter/filter.hpp"

namespace shadecat {

// Each is "1" if the filter has no such part.

// The flags and ranges that are columns of shade_rows, tallies and finite_rows alike.
std::string tallied_condition(const Filter& filter);

// What it asks about mutation, blocks and triangulations, as a condition on finite_rows.
std::string recognition_condition(const Filter& filter);

// What it asks about a candidate's lift, as a condition on gabriel_rows.
std::string lift_condition(const Filter& filter);
// The user's own condition, in brackets.
std::string where_condition(const Filter& filter);

// The view of which that condition speaks.
inline std::string_view where_view(bool is_gabriel) {
  return is_gabriel ? "gabriel_details" : "shades";
}

// A SELECT that gives the same shades: in a stock sqlite3, unless the filter has patterns, which
// need the functions of `shadecat sql`.
std::string filter_select(const Filter& filter);

}  // namespace shadecat
