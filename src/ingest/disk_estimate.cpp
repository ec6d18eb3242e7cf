#include "ingest/disk_estimate.hpp"

#include "catalogue/tables/stored_filter.hpp"
#include "structure/filter/implication.hpp"

namespace shadecat {

std::int64_t bytes_per_row(const Task& task) {
  if (task.scope == Scope::counts) return 0;
  const int n = task.n;
  const int key = 3 + n * (n - 1) / 2;
  const int nullspace = n % 2 == 1 ? n : 2 * n;
  const int row = key + nullspace + 42;
  // A shadow has a witness, and its key in up to two indexes.
  const int shadow = 2 * n + 2 * (key + 20);
  // A candidate's key is twice as long, and its arrows and pieces are spelt out.
  if (task.scope == Scope::gabriel) return 2 * (row + shadow) + 2 * key + 2 * n * n + 40 * n;
  if (task.scope == Scope::shades) return row + 8;
  const bool has_only_shadows =
      implies(stored_filter(task.scope, task.filters), stored_filter(Scope::shadows, ""), n);
  return row + (has_only_shadows ? shadow : shadow / 3);
}

}  // namespace shadecat
