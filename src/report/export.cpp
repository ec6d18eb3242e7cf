#include "report/export.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <limits>

#include "report/writers/writer.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

constexpr std::size_t piece_size = 1 << 16;
constexpr std::string_view plain_media_type = "text/plain; charset=utf-8";

}  // namespace

std::span<const ExportFormat> export_formats() {
  static const auto formats = std::to_array<ExportFormat>({
      {"json", "JSON", "json", "application/json", true, &json_writer()},
      {"jsonl", "JSON Lines", "jsonl", "application/x-ndjson", true, &json_lines_writer()},
      {"csv", "CSV", "csv", "text/csv; charset=utf-8", true, &csv_writer()},
      {"latex", "LaTeX", "tex", "application/x-tex", true, &latex_writer()},
      {"gap", "GAP", "g", plain_media_type, true, &gap_writer()},
      {"sage", "Sage", "sage", plain_media_type, true, &sage_writer()},
      {"maple", "Maple", "mpl", plain_media_type, true, &maple_writer()},
      {"dot", "Graphviz", "dot", "text/vnd.graphviz; charset=utf-8", true, &dot_writer()},
      {"svg", "SVG", "svg", "image/svg+xml", false, &svg_writer()},
  });
  return formats;
}

const ExportFormat& export_format_named(std::string_view name) {
  std::vector<std::string_view> names;
  for (const ExportFormat& format : export_formats()) {
    if (format.name == name) return format;
    names.push_back(format.name);
  }
  throw InputError(fmt::format("there is no format {}; the formats are {}", quoted_excerpt(name),
                               fmt::join(names, ", ")));
}

Provenance provenance_of(const Catalogue& catalogue, const Filter& filter) {
  Provenance provenance{filter, catalogue.coverage(filter)};
  if (filter.limit && *filter.limit < std::numeric_limits<std::int64_t>::max()) {
    // Counting one past the limit shows whether it cuts.
    Filter probe = filter;
    probe.limit = *filter.limit + 1;
    provenance.is_truncated = catalogue.count(probe) > *filter.limit;
  }
  return provenance;
}

Provenance export_shades(const Catalogue& catalogue, const Filter& filter,
                         const ExportFormat& format, const Sink& sink,
                         const ExportOptions& options) {
  if (!format.holds_lists) {
    throw InputError(fmt::format("{} holds one shade, not a list", format.name));
  }
  const auto& writer = dynamic_cast<const ListWriter&>(*format.writer);
  Provenance provenance = provenance_of(catalogue, filter);
  std::string text = writer.opening(provenance, options);
  std::int64_t count = 0;
  catalogue.for_each(filter, [&](const Entry& entry) {
    const std::size_t start = text.size();
    writer.append_entry(text, entry, ++count);
    if (text.size() >= piece_size) {
      // Every piece but the last ends inside an entry, so that even a format with no closing text
      // shows that it was cut off, whatever stopped it.
      const std::size_t cut = (start + text.size()) / 2;
      sink(std::string_view(text).substr(0, cut));
      text.erase(0, cut);
    }
    return true;
  });
  text += writer.closing(provenance, options, count);
  if (!text.empty()) sink(text);
  return provenance;
}

std::string export_shade(const Entry& entry, const ExportFormat& format,
                         const ExportOptions& options) {
  return format.writer->single(entry, options);
}

}  // namespace shadecat
