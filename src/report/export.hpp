// Shades in the formats that other systems read, for the command line and the web server alike.
//
// A list is streamed in constant memory. Where the format has room it opens with the filter and
// with whether it is complete, and a list that an error cuts off ends in the middle of an entry, so
// that it does not parse.
#pragma once

#include <cstdint>
#include <functional>
#include <span>

#include "report/provenance.hpp"

namespace shadecat {

struct ExportOptions {
  bool fragment = false;     // LaTeX without a preamble, for \input
  bool latex_names = false;  // the names of rules are LaTeX source, not text
};

// A list is its opening, its entries numbered from 1, and its closing.
struct Writer {
  // One entry, ending in a line break: the bare record for json, and for gap, sage, maple and a
  // latex fragment a snippet fit for pasting. Each holds the key.
  std::function<std::string(const Entry&, const ExportOptions&)> single;
  std::function<void(std::string& text, const Entry&, std::int64_t number)> append_entry = {};
  std::function<std::string(const Provenance&, const ExportOptions&)> opening = {};
  std::function<std::string(const Provenance&, const ExportOptions&, std::int64_t count)> closing =
      {};
};

Writer latex_writer();
Writer algebra_writer(std::string_view system);  // "gap", "sage" or "maple"

struct ExportFormat {
  std::string_view name;        // as given to --format
  std::string_view title;       // for people, such as "JSON Lines"
  std::string_view extension;   // without the dot
  std::string_view media_type;  // for Content-Type
  Writer writer;

  bool holds_lists() const { return writer.append_entry != nullptr; }  // svg does not
};

std::span<const ExportFormat> export_formats();

// Throws an InputError that names the formats there are.
const ExportFormat& export_format_named(std::string_view name);

// Takes the output in pieces of some 64 kB, none empty. It stops the export by throwing.
using Sink = std::function<void(std::string_view)>;

// Writes the stored shades that match, complete or not, and returns what the list says of itself.
// A bad filter.where, or a format that holds no lists, throws InputError before the sink is called.
Provenance export_shades(const Catalogue& catalogue, const Filter& filter,
                         const ExportFormat& format, const Sink& sink,
                         const ExportOptions& options = {});

// The same for entries that are at hand.
std::string export_entries(const std::vector<const Entry*>& entries, const Provenance& provenance,
                           const ExportFormat& format, const ExportOptions& options);

}  // namespace shadecat
