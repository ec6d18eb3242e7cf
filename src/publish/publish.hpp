// Writes a static site: the pages, the data, and what a reader needs to check it.
#pragma once

#include "report/citation.hpp"
#include "report/sieve/sieve.hpp"
#include "support/embedded_file.hpp"

namespace shadecat {

std::span<const EmbeddedFile> publish_assets();  // defined by the build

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

// All that a site shows, read in one go. The limit counts the entries that pass the rules. Throws
// InputError if there would be too many pages.
Publication gather_publication(const Catalogue& catalogue, const Filter& filter,
                               const Credits& credits, const ExportOptions& options);

// The bytes do not depend on `threads`. After an error or Interrupted, the folder is as it was.
void publish(const Publication& publication, const std::filesystem::path& folder, int threads);

// A site is told from other folders with checksums by the start of this file.
constexpr std::string_view signed_file = "certificates.json";
constexpr std::string_view signature = R"({"published_by":"shadecat",)";

// Throws InputError unless a site may be written there, with these names at its top.
void require_replaceable(const std::filesystem::path& folder,
                         const std::vector<std::string>& new_names = {});

// Writes the files and their SHA256SUMS to a folder, which may be a checkout with files of its
// owner. The site is made in a hidden folder beside it, and then moved in. Only files that are as
// an earlier run wrote them are replaced, and no other is moved, so no one's work is lost.
void write_site(const std::vector<SiteFile>& files, const std::filesystem::path& folder,
                int threads);

}  // namespace shadecat
