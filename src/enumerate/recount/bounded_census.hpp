// The census of a subset, for any catalogue size. It weighs its finds as census/walk.hpp explains,
// but makes the borders that the filter leaves as it goes, where that walk looks them up. With the
// orderly generators it shares neither the search nor the test for PS3.
#pragma once

#include <gmpxx.h>

#include <cstdint>

#include "enumerate/census/roots.hpp"
#include "enumerate/subset/screen.hpp"

namespace shadecat::recount {

class BoundedCensus {
 public:
  explicit BoundedCensus(subset::Screen screen);

  std::int64_t unit_count() const { return std::ssize(roots_); }

  // The sum over all units is the number of shades in the subset. Thread-safe.
  mpq_class count(std::int64_t unit) const;

 private:
  subset::Screen screen_;
  std::vector<census::Root> roots_;
};

}  // namespace shadecat::recount
