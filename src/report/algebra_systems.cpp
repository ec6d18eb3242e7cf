// gap, sage and maple. They differ only in spelling, so each is a Dialect of one writer.
//
// A list holds whole records. Its generic forms are functions of their parameters, which keeps
// loading quick and the user's own v1 and c1 untouched. One shade is a few assignments to paste.

#include "catalogue/tables/row_codec.hpp"
#include "report/export.hpp"
#include "report/prose/prose.hpp"
#include "report/record.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

// A pattern's {} stand for what its comment names. Defaults are the plainest or commonest spelling.
struct Dialect {
  std::string_view usage;  // the list's name; a comment on how to use it
  std::string_view yes = "true";
  std::string_view no = "false";
  std::string_view null;
  std::string_view assign = ":=";
  std::string_view terminator = {};
  std::string_view record;                     // its fields
  std::string_view field;                      // name, value
  std::string_view function;                   // parameters, result
  std::string_view integer_matrix = "{}";      // a list of rows
  std::string_view vector = "{}";              // a list of formulas
  std::string_view matrix = "{}";              // a list of rows of formulas
  std::string_view arrow = "[{},{},\"a{}\"]";  // source, target, number
  std::string_view parameter = {};             // its name; empty if names need no declaration
  std::string_view quiver_in_words = "on the vertices 1 to {}";  // the number of vertices
};

constexpr Dialect gap_dialect{
    .usage = "After Read, with s := {}[1], QPA builds Quiver(s.n, s.quiver_arrows).",
    .null = "fail",
    .terminator = ";;",
    .record = "rec({})",
    .field = "{} := {}",
    .function = "{{{}}} -> {}",
    .parameter = "Indeterminate(Rationals, \"{}\" : old)",
    .quiver_in_words = "for QPA's Quiver({}, quiver_arrows)"};

constexpr Dialect sage_dialect{
    .usage =
        R"(After load, DiGraph({}[0]["quiver_arrows"], multiedges=True, loops=True) has the arrows.)",
    .yes = "True",
    .no = "False",
    .null = "None",
    .assign = "=",
    .record = "{{{}}}",
    .field = "\"{}\": {}",
    .function = "lambda {}: {}",
    .integer_matrix = "matrix(ZZ, {})",
    .vector = "vector({})",
    .matrix = "matrix({})",
    .arrow = "({},{},\"a{}\")",
    .parameter = "SR.var(\"{}\")"};

constexpr Dialect maple_dialect{
    .usage = "After read, {}[1][\"quiver_arrows\"] has the arrows of the first.",
    .null = "FAIL",
    .terminator = ":",
    .record = "table([{}])",
    .field = "\"{}\" = {}",
    .function = "(({}) -> {})",
    .integer_matrix = "Matrix({})",
    .vector = "Vector({})",
    .matrix = "Matrix({})"};

template <typename... Values>
std::string spell(std::string_view pattern, const Values&... values) {
  return fmt::format(fmt::runtime(pattern), values...);
}

// Those of the generic vector have the letter v, and those of the Cartan matrix c.
std::vector<std::string> parameters(char letter, const Entry& entry) {
  const int nullity = entry.nullspace.nullity;
  const int count = letter == 'v' ? nullity : nullity * (nullity + 1) / 2;
  std::vector<std::string> names;
  for (int k = 1; k <= count; ++k) names.push_back(fmt::format("{}{}", letter, k));
  return names;
}

std::string rows_of(const TextGrid& grid) {
  return "[\n  " + joined(mapped(grid, [](auto& row) { return bracketed(row); }), ",\n  ") + ']';
}

std::string assignment(const Dialect& dialect, std::string_view name, std::string_view value) {
  return fmt::format("{} {} {}{}\n", name, dialect.assign, value, dialect.terminator);
}

std::string declarations(const Dialect& dialect, const std::vector<std::string>& names) {
  std::string text;
  if (dialect.parameter.empty()) return text;
  for (const std::string& name : names)
    text += assignment(dialect, name, spell(dialect.parameter, name));
  return text;
}

// A double arrow is two arrows with names of their own.
std::string arrows(const Dialect& dialect, const ArrowMatrix& a) {
  std::vector<std::string> items;
  for (int i = 0; i < a.size(); ++i) {
    for (int j = 0; j < a.size(); ++j) {
      for (int k = 0; k < a(i, j); ++k) {
        items.push_back(spell(dialect.arrow, i + 1, j + 1, items.size() + 1));
      }
    }
  }
  return bracketed(items);
}

std::string pieces(const Dialect& dialect, const std::vector<Piece>& glued) {
  std::vector<std::string> records;
  for (const Piece& piece : glued) {
    const std::string type = spell(dialect.field, "type", fmt::format("\"{}\"", piece.name()));
    const std::string vertices = bracketed(from_one(piece.vertices), ",");
    records.push_back(
        spell(dialect.record, type + ", " + spell(dialect.field, "vertices", vertices)));
  }
  return bracketed(records);
}

std::string function(const Dialect& dialect, const std::vector<std::string>& names,
                     std::string_view pattern, std::string json) {
  std::erase(json, '"');
  return spell(dialect.function, joined(names, ","), spell(pattern, json));
}

// JSON's numbers, strings and lists are spelt the same in all three systems.
std::string value(const Dialect& dialect, const RecordField& field, const Entry& entry) {
  std::string json;
  field.append_json(json, entry);
  if (json == "null") return std::string(dialect.null);
  if (field.kind == RecordField::Kind::flag) {
    return std::string(json == "true" ? dialect.yes : dialect.no);
  }
  if (field.name.ends_with("matrix") || field.name == "nullspace") {
    return spell(dialect.integer_matrix, json);
  }
  if (field.name == "generic_vector") {
    return function(dialect, parameters('v', entry), dialect.vector, json);
  }
  if (field.name == "pieces") return pieces(dialect, entry.candidate.value().pieces.value());
  if (field.name == "cartan")
    return function(dialect, parameters('c', entry), dialect.matrix, json);
  return json;
}

std::string snippet(const Dialect& dialect, const Entry& entry) {
  const Triple triple = triple_of(entry);
  std::string text = "# " + headline(entry) + '\n';
  text +=
      assignment(dialect, entry.candidate ? "arrow_matrix" : "A",
                 spell(dialect.integer_matrix,
                       rows_of(entry.candidate ? grid_of(BigMatrix(entry.quiver())) : triple.a)));
  text += "# The arrows, " + spell(dialect.quiver_in_words, entry.matrix.size()) + ".\n";
  text += assignment(dialect, "quiver_arrows", arrows(dialect, entry.quiver()));
  if (entry.candidate) return text + assignment(dialect, "growth", growth_json(*entry.candidate));
  text += "# The general solutions of A*x = 0 and, with C symmetric, of A*C = 0.\n";
  text += declarations(dialect, parameters('v', entry));
  text += assignment(dialect, "x", spell(dialect.vector, bracketed(triple.x)));
  text += declarations(dialect, parameters('c', entry));
  return text + assignment(dialect, "C", spell(dialect.matrix, rows_of(triple.c)));
}

std::string opening(const Dialect& dialect, const Provenance& provenance) {
  const std::string_view name = list_name(provenance.filter);
  std::string text =
      provenance_comment(provenance, "#") + comment_line("#", spell(dialect.usage, name));
  if (!provenance.filter.gabriel) {
    text += "# generic_vector and cartan are functions of v1, v2, ... and c1, c2, ...\n";
  }
  return fmt::format("{}{} {} [", text, name, dialect.assign);
}

std::string record(const Dialect& dialect, const Entry& entry) {
  std::vector<std::string> fields;
  for (const RecordField& field : record_fields(entry.candidate.has_value())) {
    fields.push_back(spell(dialect.field, field.name, value(dialect, field, entry)));
  }
  fields.push_back(spell(dialect.field, "quiver_arrows", arrows(dialect, entry.quiver())));
  return spell(dialect.record, joined(fields));
}

std::string closing(const Dialect& dialect, const Provenance& provenance, std::int64_t count) {
  return fmt::format("\n]{}\n{}# {}\n", dialect.terminator,
                     assignment(dialect, fmt::format("{}_complete", list_name(provenance.filter)),
                                provenance.is_complete() ? dialect.yes : dialect.no),
                     end_of_list(provenance, count));
}

}  // namespace

Writer algebra_writer(std::string_view system) {
  const Dialect& dialect = system == "gap"    ? gap_dialect
                           : system == "sage" ? sage_dialect
                                              : maple_dialect;
  return {[&](const Entry& entry, auto&) { return snippet(dialect, entry); },
          [&](std::string& text, const Entry& entry, std::int64_t number) {
            text.append(number == 1 ? "\n" : ",\n").append(record(dialect, entry));
          },
          [&](const Provenance& list, auto&) { return opening(dialect, list); },
          [&](const Provenance& list, auto&, auto count) { return closing(dialect, list, count); }};
}

}  // namespace shadecat
