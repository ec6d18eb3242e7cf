// Second routes to what recognise() and family_shades() say, for `verify`. They decide finiteness
// by mutating alone, and count triangulation quivers by listing the permutations f.
#pragma once

#include <functional>
#include <map>
#include <mutex>
#include <string>

#include "math/shade.hpp"
#include "structure/listings.hpp"
#include "structure/triangulation/triangulation.hpp"

namespace shadecat {

// All triangulation quivers of a size, one for each isomorphism class of (Q, f), straight from the
// definition: no blocks, and no matrices.
std::vector<Triangulation> all_triangulations(int n);

// Visits each finite class of connected quivers with 3 to `max_size` vertices, the small first.
//
// A connected quiver stays connected without some vertex, and what is left can be mutated to any
// quiver of its class. So each class holds a chosen quiver of the size below with one vertex added.
void for_each_finite_class(int max_size, const std::function<void(const QuiverSet&)>& visit,
                           const StopTest& should_stop);

// For each basic shade of size n that has any, its `triangulations`, from a list of all (Q, f).
std::map<Matrix, int> triangulation_counts(int n);

// What family_shades() lists, found without blocks: by adding a vertex to each finite mutation
// class of the size below in every way. Size 12 visits millions of quivers.
std::vector<Matrix> family_shades_by_search(Family family, int n, const StopTest& should_stop = {});

// Remembers the finite classes and the lists of (Q, f) that it has worked out. Thread-safe.
class CrossCheck {
 public:
  // A clause that says what is wrong with `stored` as the facts about this basic shade, if any is.
  std::optional<std::string> fault(const Matrix& basic, const Recognition& stored) const;

 private:
  bool is_finite_component(const Matrix& a) const;
  int triangulations(const Matrix& basic) const;

  mutable std::mutex mutex_;
  mutable std::map<int, QuiverSet> finite_;  // by size
  mutable std::array<std::once_flag, max_key_size + 1> is_listed_;
  mutable std::array<std::map<Matrix, int>, max_key_size + 1> counts_;
};

}  // namespace shadecat
