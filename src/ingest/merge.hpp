// Combines shards, or whole sizes and subsets, from other catalogues into one.
//
// If all shards are at hand they are read side by side, so that each row is written once, in its
// final place and with its label. Otherwise they are gathered into a split build, which a later
// merge reads with the rest. All writing is under checkpoints.
#pragma once

#include "ingest/merge_survey.hpp"

namespace shadecat {

// Throws InputError, before any change, if the inputs do not go together, and IncompleteError,
// after taking what there is, if something is missing.
void merge_catalogues(const Merge& merge);

}  // namespace shadecat
