// Writes a static site: the pages, the data, and what a reader needs to check it.
#pragma once

#include <filesystem>

#include "catalogue/query/catalogue.hpp"
#include "web/published/published_site.hpp"

namespace shadecat {

// All that a site shows, read in one go. The limit counts the entries that pass the rules. Throws
// InputError if there would be too many pages.
web::Publication gather_publication(const Catalogue& catalogue, const Filter& filter,
                                    const Credits& credits, const ExportOptions& options);

// The bytes do not depend on `threads`. After an error, or Interrupted once stop_requested(), the
// folder is as it was.
void publish(const web::Publication& publication, const std::filesystem::path& folder, int threads);

}  // namespace shadecat
