// The pages of a static site: the same as the server's, with links that work from a disk.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include "catalogue/model/status.hpp"
#include "catalogue/query/catalogue.hpp"
#include "math/shade.hpp"
#include "structure/filter/filter.hpp"

namespace shadecat::web {

// A file that the caller puts beside the pages, and to which they link.
struct DataFile {
  std::string path;         // "shades.json"
  std::string description;  // "the records, with their certificates"
};

struct Publication {
  Filter filter;  // the whole question, its rules included
  Coverage coverage;
  bool is_truncated = false;      // the filter's limit leaves out shades that match
  std::vector<SizeStatus> sizes;  // those of the coverage, for their digests
  // By n and then key: the shades that pass the filter, and also those that only its rules strike.
  std::vector<Shade> shades;
  std::string bibtex;
  std::vector<DataFile> data_files;
};

struct SiteFile {
  std::string path;  // such as "index.html", "assets/base.css" or "shade/n3-aea.html"
  std::string content;
};

class PublishedSite {
 public:
  // The publication must outlive the site.
  explicit PublishedSite(const Publication& publication);
  ~PublishedSite();
  PublishedSite(const PublishedSite&) = delete;
  PublishedSite& operator=(const PublishedSite&) = delete;

  std::size_t file_count() const;

  // Thread-safe, and the same bytes for the same publication. Each call makes the file anew.
  SiteFile file(std::size_t index) const;

 private:
  class Contents;
  std::unique_ptr<const Contents> contents_;
};

}  // namespace shadecat::web
