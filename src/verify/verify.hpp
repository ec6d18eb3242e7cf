// Re-checks a catalogue without trusting the generator that filled it.
//
// Rows that are basic and have different keys are different classes. So once every row has passed,
// a size is complete iff it has as many rows as there are classes, and that number comes from
// Burnside's lemma or from the census, neither of which lists anything. For a subset it comes from
// enumerate/recount.hpp, where there is a second route.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "catalogue/query/catalogue.hpp"

namespace shadecat {

// Checks the sizes, or all if none is named, and calls `report` with a line for each thing proved.
// Throws std::runtime_error at the first fault, and IncompleteError if a named size is not whole.
void verify(const Catalogue& catalogue, const std::vector<int>& sizes, int threads,
            const std::function<void(const std::string&)>& report);

}  // namespace shadecat
