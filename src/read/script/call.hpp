// A call of a function, and the exact lists of the functions that are understood or harmless.
#pragma once

#include "read/core/value.hpp"
#include "read/script/tokens.hpp"

namespace shadecat::reading {

struct Call {
  std::string name;    // without its module
  std::string module;  // such as "np" or "nx"
  Language language = Language::unknown;
  int line = 0;
  Values arguments = {};
  Values options = {};  // pairs of a name and a value

  ValuePtr option(std::string_view names) const;

  // Refuses an option that is not in the list, whose names are parted by spaces.
  void check_options(std::string_view known) const;

  [[noreturn]] void refuse_arguments() const;
};

// A ring, or a space of matrices over one; null if the call makes neither.
ValuePtr construct_space(const Call& call);

// The constructors refuse arguments that they cannot evaluate.
bool constructs_matrix(const Call& call);
ValuePtr construct_matrix(const Call& call);
bool constructs_quiver(const Call& call);
ValuePtr construct_quiver(const Call& call);

// A method such as add_edge, on a graph that was made without arrows.
bool adds_to_graph(const Call& call);
void add_to_graph(Graph& graph, const Call& call);

// Whether the function or method gives its first argument back in another form.
bool keeps_value(std::string_view name);

// Whether it gives a truth value or a number.
bool measures(std::string_view name);

// Whether it leaves its arguments as they are, and gives no other matrix or quiver in their place.
bool is_harmless(std::string_view name);

// Whether it makes, of an algebra, the algebra of another quiver.
bool changes_algebra(std::string_view name);

bool is_ring_name(std::string_view name);
bool is_module_name(std::string_view name);

}  // namespace shadecat::reading
