// gap, sage and maple. They differ only in spelling, so each is a Dialect of one writer.
//
// A list holds whole records. Its generic forms are functions of their parameters, which keeps
// loading quick and the user's own v1 and c1 untouched. One shade is a few assignments to paste.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "catalogue/tables/lift_codec.hpp"
#include "report/record.hpp"
#include "report/triple_text.hpp"
#include "report/writers/writer.hpp"

namespace shadecat {
namespace {

// A pattern's {} stand for what its comment names.
struct Dialect {
  std::string_view usage;  // the list's name; a comment on how to use it
  std::string_view yes;
  std::string_view no;
  std::string_view null;
  std::string_view assign;
  std::string_view terminator;
  std::string_view record;           // its fields
  std::string_view field;            // name, value
  std::string_view function;         // parameters, result
  std::string_view integer_matrix;   // a list of rows
  std::string_view vector;           // a list of formulas
  std::string_view matrix;           // a list of rows of formulas
  std::string_view arrow;            // source, target, number
  std::string_view parameter;        // its name; empty if names need no declaration
  std::string_view quiver_in_words;  // the number of vertices
};

constexpr Dialect gap_dialect{
    .usage = "After Read, with s := {}[1], QPA builds Quiver(s.n, s.quiver_arrows).",
    .yes = "true",
    .no = "false",
    .null = "fail",
    .assign = ":=",
    .terminator = ";;",
    .record = "rec({})",
    .field = "{} := {}",
    .function = "{{{}}} -> {}",
    .integer_matrix = "{}",
    .vector = "{}",
    .matrix = "{}",
    .arrow = "[{},{},\"a{}\"]",
    .parameter = "Indeterminate(Rationals, \"{}\" : old)",
    .quiver_in_words = "for QPA's Quiver({}, quiver_arrows)"};

constexpr Dialect sage_dialect{
    .usage = "After load, DiGraph({}[0][\"quiver_arrows\"], multiedges=True, loops=True) has the arrows.",
    .yes = "True",
    .no = "False",
    .null = "None",
    .assign = "=",
    .terminator = "",
    .record = "{{{}}}",
    .field = "\"{}\": {}",
    .function = "lambda {}: {}",
    .integer_matrix = "matrix(ZZ, {})",
    .vector = "vector({})",
    .matrix = "matrix({})",
    .arrow = "({},{},\"a{}\")",
    .parameter = "SR.var(\"{}\")",
    .quiver_in_words = "on the vertices 1 to {}"};

constexpr Dialect maple_dialect{
    .usage = "After read, {}[1][\"quiver_arrows\"] has the arrows of the first.",
    .yes = "true",
    .no = "false",
    .null = "FAIL",
    .assign = ":=",
    .terminator = ":",
    .record = "table([{}])",
    .field = "\"{}\" = {}",
    .function = "(({}) -> {})",
    .integer_matrix = "Matrix({})",
    .vector = "Vector({})",
    .matrix = "Matrix({})",
    .arrow = "[{},{},\"a{}\"]",
    .parameter = "",
    .quiver_in_words = "on the vertices 1 to {}"};

template <typename... Values>
std::string spell(std::string_view pattern, const Values&... values) {
  return fmt::format(fmt::runtime(pattern), values...);
}

std::vector<std::string> parameters(char letter, int count) {
  std::vector<std::string> names;
  for (int k = 1; k <= count; ++k) names.push_back(fmt::format("{}{}", letter, k));
  return names;
}

std::vector<std::string> vector_parameters(const Entry& entry) {
  return parameters('v', entry.nullspace.nullity);
}

std::vector<std::string> cartan_parameters(const Entry& entry) {
  return parameters('c', entry.nullspace.nullity * (entry.nullspace.nullity + 1) / 2);
}

std::string list_of(const std::vector<std::string>& items) {
  return fmt::format("[{}]", fmt::join(items, ", "));
}

std::string rows_of(const TextGrid& grid) {
  std::vector<std::string> rows;
  for (const auto& row : grid) rows.push_back(list_of(row));
  return fmt::format("[\n  {}]", fmt::join(rows, ",\n  "));
}

class SystemWriter : public ListWriter {
 public:
  explicit SystemWriter(const Dialect& dialect) : dialect_(dialect) {}

  std::string single(const Entry& entry, const ExportOptions&) const override {
    const Triple triple = triple_of(entry);
    std::string text = "# " + headline(entry) + '\n';
    text += assignment(entry.candidate ? "arrow_matrix" : "A",
                       spell(dialect_.integer_matrix,
                             rows_of(entry.candidate ? arrow_grid(entry.quiver()) : triple.a)));
    text += "# The arrows, " + spell(dialect_.quiver_in_words, entry.matrix.size()) + ".\n";
    text += assignment("quiver_arrows", arrows(entry.quiver()));
    if (entry.candidate) return text + assignment("growth", growth_json(*entry.candidate));
    text += "# The general solutions of A*x = 0 and, with C symmetric, of A*C = 0.\n";
    text += declarations(vector_parameters(entry));
    text += assignment("x", spell(dialect_.vector, list_of(triple.x)));
    text += declarations(cartan_parameters(entry));
    return text + assignment("C", spell(dialect_.matrix, rows_of(triple.c)));
  }

  std::string opening(const Provenance& provenance, const ExportOptions&) const override {
    return fmt::format(
        "{}# {}\n{}{} {} [", provenance_comment(provenance, "#"),
        spell(dialect_.usage, list_name(provenance)),
        provenance.filter.gabriel
            ? ""
            : "# generic_vector and cartan are functions of v1, v2, ... and c1, c2, ...\n",
        list_name(provenance), dialect_.assign);
  }

  void append_entry(std::string& text, const Entry& entry, std::int64_t number) const override {
    std::vector<std::string> fields;
    for (const RecordField& field : record_fields(entry.candidate.has_value())) {
      fields.push_back(spell(dialect_.field, field.name, value(field, entry)));
    }
    fields.push_back(spell(dialect_.field, "quiver_arrows", arrows(entry.quiver())));
    text += number == 1 ? "\n" : ",\n";
    text += spell(dialect_.record, fmt::format("{}", fmt::join(fields, ", ")));
  }

  std::string closing(const Provenance& provenance, const ExportOptions&,
                      std::int64_t count) const override {
    return fmt::format("\n]{}\n{}# {}\n", dialect_.terminator,
                       assignment(fmt::format("{}_complete", list_name(provenance)),
                                  provenance.is_complete() ? dialect_.yes : dialect_.no),
                       end_of_list(provenance, count));
  }

 private:
  std::string assignment(std::string_view name, std::string_view value) const {
    return fmt::format("{} {} {}{}\n", name, dialect_.assign, value, dialect_.terminator);
  }

  std::string declarations(const std::vector<std::string>& names) const {
    std::string text;
    if (dialect_.parameter.empty()) return text;
    for (const std::string& name : names) text += assignment(name, spell(dialect_.parameter, name));
    return text;
  }

  // A double arrow is two arrows with names of their own.
  std::string arrows(const ArrowMatrix& a) const {
    std::vector<std::string> items;
    for (int i = 0; i < a.size(); ++i) {
      for (int j = 0; j < a.size(); ++j) {
        for (int k = 0; k < a(i, j); ++k) {
          items.push_back(spell(dialect_.arrow, i + 1, j + 1, items.size() + 1));
        }
      }
    }
    return list_of(items);
  }

  std::string pieces(const std::vector<Piece>& glued) const {
    std::vector<std::string> records;
    for (Piece piece : glued) {
      for (int& vertex : piece.vertices) ++vertex;
      const std::string type = spell(dialect_.field, "type", fmt::format("\"{}\"", piece.name()));
      const std::string vertices = fmt::format("[{}]", fmt::join(piece.vertices, ","));
      records.push_back(
          spell(dialect_.record, type + ", " + spell(dialect_.field, "vertices", vertices)));
    }
    return list_of(records);
  }

  std::string function(const std::vector<std::string>& names, std::string_view pattern,
                       std::string json) const {
    std::erase(json, '"');
    return spell(dialect_.function, fmt::format("{}", fmt::join(names, ",")), spell(pattern, json));
  }

  // JSON's numbers, strings and lists are spelt the same in all three systems.
  std::string value(const RecordField& field, const Entry& entry) const {
    std::string json;
    field.append_json(json, entry);
    if (json == "null") return std::string(dialect_.null);
    if (field.kind == RecordField::Kind::flag) {
      return std::string(json == "true" ? dialect_.yes : dialect_.no);
    }
    if (field.name.ends_with("matrix") || field.name == "nullspace") {
      return spell(dialect_.integer_matrix, json);
    }
    if (field.name == "generic_vector") {
      return function(vector_parameters(entry), dialect_.vector, json);
    }
    if (field.name == "pieces") return pieces(entry.candidate.value().pieces.value());
    if (field.name == "cartan") return function(cartan_parameters(entry), dialect_.matrix, json);
    return json;
  }

  const Dialect& dialect_;
};

}  // namespace

const ListWriter& gap_writer() {
  static const SystemWriter writer(gap_dialect);
  return writer;
}

const ListWriter& sage_writer() {
  static const SystemWriter writer(sage_dialect);
  return writer;
}

const ListWriter& maple_writer() {
  static const SystemWriter writer(maple_dialect);
  return writer;
}

}  // namespace shadecat
