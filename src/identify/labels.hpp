// Labels of shades and candidates: computed for small sizes, and above that from a catalogue.
#pragma once

#include "read/matrix_input.hpp"

namespace shadecat {

class Catalogue;

// Called only when a label needs the catalogue, so that it can be opened late. It may give null.
// The pointer is used at once and not kept.
using CatalogueSource = std::function<const Catalogue*()>;

// The key of a shade or a candidate. Throws InputError if there is no such one, and IncompleteError
// if only a fuller catalogue knows.
std::string key_of(const Label& label, const CatalogueSource& catalogue);

ReadOptions read_options(bool arrow_counts, Dashed dashed, const CatalogueSource& catalogue);

// For the key of a shade or a candidate. Nothing unless its position among all of its size is
// known; a subset does not tell it.
std::optional<std::string> label_of(const std::string& key, const CatalogueSource& catalogue);

// Where a shade stands in the printed lists of J. Białkowski and A. Skowyrski, "Periodicity shadows
// II. Computational aspects" (arXiv:2411.19682): all shades of sizes 3 and 4, and the essential
// shadows of size 5.
std::optional<int> paper_item(std::string_view key);

}  // namespace shadecat
