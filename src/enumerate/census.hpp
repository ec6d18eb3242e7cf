// Counts shades, shadows and essential shadows without listing them; census/walk.hpp has the
// method. It is independent of the orderly generator, so each checks the other.
//
// A unit is a root: a class of small tame matrices, sources and sinks allowed. One class of the
// full size may be shared among several roots, so a unit's counts are fractions.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <string>
#include <vector>

#include "enumerate/census/roots.hpp"
#include "enumerate/census/walk.hpp"

namespace shadecat {

struct CensusSums {
  mpq_class shades;  // stays 0 for odd sizes
  mpq_class shadows;
  mpq_class essential;

  // From text(), or zero from an empty text.
  static CensusSums parse(const std::string& text);
  std::string text() const;

  CensusSums& operator+=(const CensusSums& other);
};

// Throws std::runtime_error unless the sum is one, and fits.
std::int64_t whole_number(const mpq_class& sum);

// From the sum over all units. For odd n the shades come from Burnside's lemma. Throws
// std::runtime_error unless the fractions add up to whole numbers.
Counts census_totals(int n, const CensusSums& sums);

class CensusPlan {
 public:
  explicit CensusPlan(int n, census::Instructions instructions = census::best_instructions());

  std::int64_t unit_count() const { return static_cast<std::int64_t>(roots_.size()); }

  // Safe to call from several threads at once.
  CensusSums count(std::int64_t unit) const;

 private:
  census::Instructions instructions_;
  census::Tables tables_;
  std::vector<census::Root> roots_;
};

}  // namespace shadecat
