// The pages of a static site: the same as the server's, with links that work from a disk.
//
//   index.html             the question, the sieve, the first page of the list, and the data
//   list-P.html            further pages of the list
//   struck-R-P.html        what rule R strikes first
//   shade/KEY.html         one shade or candidate
//   assets/
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "report/citation.hpp"
#include "report/export.hpp"
#include "report/sieve/strikes.hpp"
#include "report/sieve/table.hpp"

namespace shadecat::web {

struct PublishedEntry : Entry {
  std::optional<Strike> strike;
};

struct Publication {
  Provenance provenance;  // the whole question, its rules included
  Credits credits;
  ExportOptions options;
  SieveTable sieve;
  // By n and then key: those that pass the filter, and also those that only its rules strike.
  std::vector<PublishedEntry> entries = {};
  std::vector<SizeStatus> sizes = {};  // those of the coverage, for their digests
  std::string bibtex = {};
};

struct SiteFile {
  std::string path;
  std::string description;  // of a file that the first page lists
  // Thread-safe, and the same bytes for the same publication.
  std::function<std::string()> content;
};

// The first page lists the data files. Both arguments must outlive the result.
std::vector<SiteFile> plan_pages(const Publication& publication,
                                 const std::vector<SiteFile>& data_files);

}  // namespace shadecat::web
