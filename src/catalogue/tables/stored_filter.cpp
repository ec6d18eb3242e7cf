#include "catalogue/tables/stored_filter.hpp"

#include "structure/filter/implication.hpp"

namespace shadecat {

Filter stored_filter(Scope scope, const std::string& filters) {
  if (scope == Scope::subset) return parse_filter_options(filters);
  Filter filter;
  filter.gabriel = scope == Scope::gabriel;
  if (scope == Scope::essential) filter.set_flag(essential_flag, true);
  if (scope == Scope::shadows) filter.set_flag(shadow_flag, true);
  return filter;
}

bool includes(const Task& wide, const Task& narrow) {
  if (wide.n != narrow.n || !are_rivals(wide.scope, narrow.scope)) return false;
  if (narrow.scope != Scope::subset) return wide.scope >= narrow.scope;
  return wide.filters == narrow.filters || implies(stored_filter(narrow.scope, narrow.filters),
                                                   stored_filter(wide.scope, wide.filters), wide.n);
}

bool needs_force(const Build& stored, const Task& wanted) {
  if (stored.n != wanted.n || !are_rivals(stored.scope, wanted.scope)) return false;
  // Each subset is cut into units in its own way, so a shard of one is in no shard of another.
  if (stored.is_split() && !wanted.shard.is_whole()) return stored.filters != wanted.filters;
  return !includes(wanted, stored.goal()) && !includes(stored.goal(), wanted);
}

}  // namespace shadecat
