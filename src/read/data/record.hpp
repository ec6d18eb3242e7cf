// Finds the matrix or the quiver in a value: a list of rows or of arrows, or a record's fields.
#pragma once

#include "read/core/value.hpp"

namespace shadecat::reading {

enum class Wanted { signed_matrix, arrow_counts, cartan };

struct Found {
  std::string name;  // in lower case; empty if it has none
  int line = 0;
  bool is_quiver = false;
  // It is put off so that a fault in a value that is not wanted does no harm.
  std::function<MatrixInput()> read;
};

// That of a constructor, or of a list of rows. Refuses any other value.
BigMatrix matrix_of(const Value& value);

// `siblings` is the record of which the value is a field; it may state the vertices.
std::vector<Found> find_data(const std::string& name, const ValuePtr& value,
                             const ValuePtr& siblings, Wanted wanted);

// A name such as "cartan" or "nullspace": the input only if nothing else could be.
bool is_by_product(const std::string& name);

// The one matrix or quiver that all of them give, or a refusal. `line` is for there being none.
MatrixInput read_agreeing(std::vector<Found> found, Wanted wanted, int line);

}  // namespace shadecat::reading
