// Shades in the formats that other systems read, for the command line and the web server alike.
//
// A list is streamed in constant memory. Where the format has room it opens with the filter and
// with whether it is complete, and a list that an error cuts off ends in the middle of an entry, so
// that it does not parse.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "catalogue/query/catalogue.hpp"

namespace shadecat {

class Writer;

struct ExportFormat {
  std::string_view name;        // as given to --format
  std::string_view title;       // for people, such as "JSON Lines"
  std::string_view extension;   // without the dot
  std::string_view media_type;  // for Content-Type
  bool holds_lists = true;      // svg holds one shade only
  const Writer* writer = nullptr;
};

std::span<const ExportFormat> export_formats();

// Throws an InputError that names the formats there are.
const ExportFormat& export_format_named(std::string_view name);

struct ExportOptions {
  bool fragment = false;     // LaTeX without a preamble, for \input
  bool latex_names = false;  // the names of rules are LaTeX source, not text
};

// What a list is the answer to.
struct Provenance {
  Filter filter;
  Coverage coverage;
  bool is_truncated = false;  // filter.limit leaves out shades that match

  // Whether the list holds every shade that matches the filter, its limit aside.
  bool is_complete() const { return coverage.is_complete() && !is_truncated; }
};

// Throws what Catalogue::require_answerable does.
Provenance provenance_of(const Catalogue& catalogue, const Filter& filter);

// Takes the output in pieces of some 64 kB, none empty. It stops the export by throwing.
using Sink = std::function<void(std::string_view)>;

// Writes the stored shades that match, complete or not, and returns what the list says of itself.
// A filter.where that does not compile, or a format that holds no lists, throws InputError before
// the sink is called.
Provenance export_shades(const Catalogue& catalogue, const Filter& filter,
                         const ExportFormat& format, const Sink& sink,
                         const ExportOptions& options = {});

// One shade, ending in a line break: the bare record for json, and for gap, sage, maple and a latex
// fragment a snippet fit for pasting. Each holds the key.
std::string export_shade(const Entry& entry, const ExportFormat& format,
                         const ExportOptions& options = {});

}  // namespace shadecat
