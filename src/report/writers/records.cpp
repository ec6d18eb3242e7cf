// json, jsonl and csv: the record as it is.
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "report/record.hpp"
#include "report/writers/writer.hpp"

namespace shadecat {
namespace {

using Json = nlohmann::ordered_json;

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

class JsonLinesWriter : public ListWriter {
 public:
  std::string single(const Entry& entry, const ExportOptions&) const override {
    return record_json(entry) + '\n';
  }

  void append_entry(std::string& text, const Entry& entry, std::int64_t) const override {
    append_record(text, entry);
    text += '\n';
  }
};

class JsonWriter : public JsonLinesWriter {
 public:
  std::string opening(const Provenance& provenance, const ExportOptions&) const override {
    const Json envelope{
        {"format_version", export_format_version}, {"filter", filter_json(provenance.filter)},
        {"complete", provenance.is_complete()},    {"truncated", provenance.is_truncated},
        {"sizes", provenance.coverage.sizes},      {"gaps", provenance.coverage.gaps}};
    std::string text = envelope.dump(-1, ' ', false, Json::error_handler_t::replace);
    text.back() = ',';
    return fmt::format("{}\"{}\":[", text, list_name(provenance));
  }

  void append_entry(std::string& text, const Entry& entry, std::int64_t number) const override {
    text += number == 1 ? "\n" : ",\n";
    append_record(text, entry);
  }

  std::string closing(const Provenance&, const ExportOptions&, std::int64_t) const override {
    return "\n]}\n";
  }
};

class CsvWriter : public ListWriter {
 public:
  std::string single(const Entry& entry, const ExportOptions&) const override {
    std::string text = header(entry.candidate.has_value());
    append_csv_row(text, entry);
    return text;
  }

  std::string opening(const Provenance& provenance, const ExportOptions&) const override {
    return header(provenance.filter.gabriel);
  }

  void append_entry(std::string& text, const Entry& entry, std::int64_t) const override {
    append_csv_row(text, entry);
  }

 private:
  static std::string header(bool is_gabriel) {
    std::string text;
    append_csv_header(text, is_gabriel);
    return text;
  }
};

}  // namespace

const ListWriter& json_writer() {
  static const JsonWriter writer;
  return writer;
}

const ListWriter& json_lines_writer() {
  static const JsonLinesWriter writer;
  return writer;
}

const ListWriter& csv_writer() {
  static const CsvWriter writer;
  return writer;
}

}  // namespace shadecat
