#include "report/record.hpp"

#include <stdexcept>
#include <utility>

#include "catalogue/tables/row_codec.hpp"
#include "math/certificate.hpp"
#include "math/generic_forms.hpp"
#include "math/key.hpp"
#include "report/tables.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

template <typename AppendItem>
void append_list(std::string& text, int count, const AppendItem& append_item) {
  text += '[';
  for (int i = 0; i < count; ++i) {
    if (i > 0) text += ',';
    append_item(i);
  }
  text += ']';
}

void append_quoted(std::string& text, std::string_view word) {
  text.append(1, '"').append(word) += '"';
}

void append_label(std::string& text, const Entry& entry) {
  const std::optional<Label> label = entry.label();
  text += label ? '"' + format_label(*label) + '"' : "null";
}

void append_position(std::string& text, const Entry& entry) {
  if (entry.position) return append_integer(text, *entry.position);
  text += "null";
}

void append_matrix(std::string& text, const Entry& entry) {
  const int n = entry.matrix.size();
  append_list(text, n, [&](int i) { append_json_integers(text, entry.matrix.row(i), n); });
}

void append_nullspace(std::string& text, const Entry& entry) {
  const Nullspace& basis = entry.nullspace;
  append_list(text, basis.nullity,
              [&](int k) { append_json_integers(text, basis.rows[k], basis.n); });
}

void append_generic_vector(std::string& text, const Entry& entry) {
  append_list(text, entry.matrix.size(), [&](int i) {
    text += '"';
    append_vector_entry(text, entry.nullspace, i);
    text += '"';
  });
}

// Most of a record is this matrix. It is symmetric, so each entry is worked out once and copied.
void append_cartan(std::string& text, const Entry& entry) {
  struct Place {
    std::size_t start;
    std::size_t length;
  };
  std::array<std::array<Place, max_catalogue_size>, max_catalogue_size> places;
  const int n = entry.matrix.size();
  append_list(text, n, [&](int i) {
    append_list(text, n, [&](int j) {
      if (j < i) {
        text.append(text, places[j][i].start, places[j][i].length);
        return;
      }
      const std::size_t start = text.size();
      text += '"';
      append_cartan_entry(text, entry.nullspace, i, j);
      text += '"';
      places[i][j] = {start, text.size() - start};
    });
  });
}

void append_witness(std::string& text, const Entry& entry) {
  if (entry.witness) return append_json_integers(text, *entry.witness, entry.matrix.size());
  text += "null";
}

void append_obstruction(std::string& text, const Entry& entry) {
  if (entry.witness) {
    text += "null";
    return;
  }
  const auto obstruction = find_obstruction(entry.matrix, entry.nullspace);
  if (!obstruction) {
    throw std::runtime_error(entry.name() +
                             " is a shadow but is not stored as one; run 'shadecat verify'");
  }
  append_json_integers(text, *obstruction, entry.matrix.size());
}

void append_pieces(std::string& text, const Entry& entry) {
  const std::optional<std::vector<Piece>>& pieces = entry.candidate.value().pieces;
  text += pieces ? pieces_json(*pieces) : "null";
}

using FieldKind = RecordField::Kind;

RecordField field_of(const Property& property) {
  return {property.column, property.is_flag ? FieldKind::flag : FieldKind::integer, nullptr,
          property.access.get};
}

RecordField count_field(std::string_view name, int (*value)(const Entry& entry)) {
  return {name, FieldKind::integer, nullptr, value};
}

RecordField field_of(std::string_view option) { return field_of(property_named(option)); }

// Properties that have no place among its own fields go at the end, so that no field ever moves.
std::vector<RecordField> whole_record(std::vector<RecordField> fields, bool is_gabriel) {
  fields.insert(
      fields.begin(),
      {{"key", FieldKind::text, [](auto& text, auto& entry) { append_quoted(text, entry.key()); }},
       {"label", FieldKind::text, append_label},
       count_field("n", [](const Entry& entry) { return entry.matrix.size(); })});
  for (const Property& property : properties) {
    if ((property.basis == Property::Basis::lift) != is_gabriel) continue;
    if (std::ranges::count(fields, property.column, &RecordField::name) > 0) continue;
    fields.push_back(field_of(property));
  }
  return fields;
}

std::vector<RecordField> shade_fields() {
  return {
      {"position", FieldKind::integer, append_position},
      {"matrix", FieldKind::list, append_matrix},
      count_field("rank",
                  [](auto& entry) { return entry.matrix.size() - entry.nullspace.nullity; }),
      field_of("nullity"),
      {"nullspace", FieldKind::list, append_nullspace},
      {"generic_vector", FieldKind::list, append_generic_vector},
      {"cartan", FieldKind::list, append_cartan},
      {"ps3", FieldKind::flag, nullptr, shadow_flag.access.get},
      field_of("ps4"),
      field_of("ps5"),
      field_of("shadow"),
      field_of("essential"),
      {"witness", FieldKind::list, append_witness},
      {"obstruction", FieldKind::list, append_obstruction},
      field_of("connected"),
      field_of("self-opposite"),
      {"automorphisms", FieldKind::integer,
       [](auto& text, auto& entry) { append_integer(text, entry.automorphisms); }},
      field_of("arrows"),
      field_of("double-arrows"),
      field_of("triangles"),
      count_field("isolated_vertices", [](auto& e) -> int { return e.traits.isolated_vertices; }),
      field_of("max-degree"),
      field_of("mutation-finite"),
      field_of("block-decomposable"),
      count_field("triangulations", [](auto& e) -> int { return e.recognition.triangulations; })};
}

std::vector<RecordField> candidate_fields() {
  return {{"shadow", FieldKind::text,
           [](auto& text, auto& entry) { append_quoted(text, encode_key(entry.matrix)); }},
          {"arrow_matrix", FieldKind::list,
           [](auto& text, auto& entry) { text += arrow_matrix_json(entry.quiver()); }},
          field_of("loops"),
          field_of("two-cycles"),
          {"growth", FieldKind::list,
           [](auto& text, auto& entry) { text += growth_json(entry.candidate.value()); }},
          field_of("glued"),
          {"pieces", FieldKind::list, append_pieces}};
}

void append_csv_cell(std::string& text, FieldKind kind, std::string_view json) {
  if (json == "null") return;
  if (kind == FieldKind::list) return append_csv_quoted(text, json);
  if (kind == FieldKind::flag) return text.push_back(json == "true" ? '1' : '0');
  text += kind == FieldKind::text ? json.substr(1, json.size() - 2) : json;
}

}  // namespace

void RecordField::append_json(std::string& text, const Entry& entry) const {
  if (value == nullptr) return append(text, entry);
  if (kind == Kind::integer) return append_integer(text, value(entry));
  text += value(entry) != 0 ? std::string_view("true") : std::string_view("false");
}

std::span<const RecordField> record_fields(bool is_gabriel) {
  static const auto of_shades = whole_record(shade_fields(), false);
  static const auto of_candidates = whole_record(candidate_fields(), true);
  return is_gabriel ? of_candidates : of_shades;
}

void append_record(std::string& text, const Entry& entry) {
  char separator = '{';
  for (const RecordField& field : record_fields(entry.candidate.has_value())) {
    text += std::exchange(separator, ',');
    text += '"';
    text.append(field.name).append("\":", 2);
    field.append_json(text, entry);
  }
  text += '}';
}

std::string record_json(const Entry& entry) {
  std::string text;
  append_record(text, entry);
  return text;
}

std::string csv_header(bool is_gabriel) {
  std::string text;
  for (const RecordField& field : record_fields(is_gabriel)) text.append(field.name) += ',';
  text.back() = '\n';
  return text;
}

void append_csv_row(std::string& text, const Entry& entry) {
  std::string json;
  for (const RecordField& field : record_fields(entry.candidate.has_value())) {
    json.clear();
    field.append_json(json, entry);
    append_csv_cell(text, field.kind, json);
    text += ',';
  }
  text.back() = '\n';
}

std::string_view shade_kind(const Entry& entry) {
  if (entry.candidate) return entry.candidate->pieces ? "glued candidate" : "candidate";
  if (entry.traits.is_essential) return "essential shadow";
  return entry.traits.is_shadow ? "shadow" : "shade";
}

std::string headline(const Entry& entry) {
  const std::string key = entry.label() ? fmt::format(" ({})", entry.key()) : "";
  return fmt::format("{}{}: {}", entry.name(), key, shade_kind(entry));
}

}  // namespace shadecat
