#include "report/export.hpp"

#include "draw/drawing.hpp"
#include "report/json.hpp"
#include "report/record.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

constexpr std::size_t piece_size = 1 << 16;
constexpr std::string_view plain_media_type = "text/plain; charset=utf-8";

// It rises only if a field changes its meaning; added fields leave it alone.
constexpr int export_format_version = 1;

Json filter_json(const Filter& filter) {
  Json json = Json::object();
  if (!filter.sizes.empty()) json["n"] = filter.sizes;
  if (filter.gabriel) json["gabriel"] = true;
  for (const Property& property : properties) {
    const std::optional<Range>& bound = filter[property];
    if (!bound) continue;
    json[std::string(property.option)] = property.is_flag
                                             ? Json(bound->least > 0)
                                             : Json{{"min", bound->least}, {"max", bound->most}};
  }
  for (const TextField& field : text_fields) {
    const std::vector<std::string> values = field.values(filter);
    if (values.empty() || field.option == "rule") continue;
    json[std::string(field.option)] = field.is_repeatable ? Json(values) : Json(values.front());
  }
  for (const Rule& rule : filter.rules) {
    json["rules"].push_back({{"name", rule.name}, {"pattern", rule.pattern.text()}});
  }
  if (!filter.where.empty()) json["where"] = filter.where;
  if (filter.limit) json["limit"] = *filter.limit;
  return json;
}

std::string json_opening(const Provenance& provenance, const ExportOptions& /*options*/) {
  std::string text = json_text({{"format_version", export_format_version},
                                {"filter", filter_json(provenance.filter)},
                                {"complete", provenance.is_complete()},
                                {"truncated", provenance.is_truncated},
                                {"sizes", provenance.coverage.sizes},
                                {"gaps", provenance.coverage.gaps}});
  text.back() = ',';
  return fmt::format("{}\"{}\":[", text, list_name(provenance.filter));
}

constexpr auto no_text = [](const auto&...) { return std::string(); };
constexpr auto record_line = [](const Entry& entry, auto&) { return record_json(entry) + '\n'; };

Writer json_writer() {
  const auto append_item = [](std::string& text, const Entry& entry, std::int64_t number) {
    append_record(text += number == 1 ? "\n" : ",\n", entry);
  };
  return {record_line, append_item, json_opening, [](const auto&...) { return "\n]}\n"; }};
}

Writer json_lines_writer() {
  const auto append_line = [](std::string& text, const Entry& entry, auto) {
    append_record(text, entry);
    text += '\n';
  };
  return {record_line, append_line, no_text, no_text};
}

Writer csv_writer() {
  const auto single = [](const Entry& entry, auto&) {
    std::string text = csv_header(entry.candidate.has_value());
    append_csv_row(text, entry);
    return text;
  };
  return {single, [](std::string& text, const Entry& entry, auto) { append_csv_row(text, entry); },
          [](const Provenance& list, auto&) { return csv_header(list.filter.gabriel); }, no_text};
}

Writer dot_writer() {
  const auto graph = [](const Entry& entry, const auto&...) {
    return quiver_dot(picture_of(entry.quiver()), entry.key(), entry.name());
  };
  return {
      graph, [=](std::string& text, const Entry& entry, auto) { text += graph(entry); },
      [](const Provenance& list, auto&) { return provenance_comment(list, "//"); },
      [](auto& list, auto&, auto count) { return comment_line("//", end_of_list(list, count)); }};
}

std::string svg_file(const Entry& entry, const ExportOptions& /*options*/) {
  return quiver_svg(picture_of(entry.quiver()), headline(entry)) + '\n';
}

}  // namespace

std::span<const ExportFormat> export_formats() {
  static const auto formats = std::to_array<ExportFormat>({
      {"json", "JSON", "json", "application/json", json_writer()},
      {"jsonl", "JSON Lines", "jsonl", "application/x-ndjson", json_lines_writer()},
      {"csv", "CSV", "csv", "text/csv; charset=utf-8", csv_writer()},
      {"latex", "LaTeX", "tex", "application/x-tex", latex_writer()},
      {"gap", "GAP", "g", plain_media_type, algebra_writer("gap")},
      {"sage", "Sage", "sage", plain_media_type, algebra_writer("sage")},
      {"maple", "Maple", "mpl", plain_media_type, algebra_writer("maple")},
      {"dot", "Graphviz", "dot", "text/vnd.graphviz; charset=utf-8", dot_writer()},
      {"svg", "SVG", "svg", "image/svg+xml", {svg_file}},
  });
  return formats;
}

const ExportFormat& export_format_named(std::string_view name) {
  std::vector<std::string_view> names;
  for (const ExportFormat& format : export_formats()) {
    if (format.name == name) return format;
    names.push_back(format.name);
  }
  throw InputError("there is no format {}; the formats are {}", quoted_excerpt(name),
                   joined(names));
}

Provenance export_shades(const Catalogue& catalogue, const Filter& filter,
                         const ExportFormat& format, const Sink& sink,
                         const ExportOptions& options) {
  if (!format.holds_lists()) throw InputError("{} holds one shade, not a list", format.name);
  const Writer& writer = format.writer;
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

std::string export_entries(const std::vector<const Entry*>& entries, const Provenance& provenance,
                           const ExportFormat& format, const ExportOptions& options) {
  std::string text = format.writer.opening(provenance, options);
  std::int64_t count = 0;
  for (const Entry* entry : entries) format.writer.append_entry(text, *entry, ++count);
  return text + format.writer.closing(provenance, options, count);
}

}  // namespace shadecat
