#include "read/read_matrix.hpp"

#include "read/core/remarks.hpp"
#include "read/data/formats.hpp"
#include "read/input_text.hpp"
#include "read/script/script.hpp"
#include "read/script/tokens.hpp"
#include "read/tex/tex.hpp"
#include "read/text/plain.hpp"

namespace shadecat {
namespace {

using namespace reading;

// Three backticks or tildes, and perhaps the name of a language.
bool is_fence(std::string_view line) {
  line = trimmed(line);
  if (!line.starts_with("```") && !line.starts_with("~~~")) return false;
  const std::string_view language = trimmed(without_leading(line, "`~"));
  return language.empty() || (words_of(language).size() == 1 && !is_digit(language[0]) &&
                              !contains_any(language, {"`", "[", "(", "->"}));
}

bool is_prose(const Line& line, Side side) {
  const auto words = words_of(line.text);
  const auto numbers = count_if(words, is_number);
  return is_remark(line.text, side) && !stated_size(line) && 2 * numbers < std::ssize(words) &&
         !contains_any(line.text, {"->", "<-", "⇉", "⇇", "=", "[", "{", "|", "\\", "ertices:"});
}

// The text without fences, quotation marks (">") and backticks, each line where it was. Outside a
// fence, remarks go as well; anything else stays, for a grammar to read or refuse.
std::string without_markdown(std::string text) {
  if (!contains_any(text, {"`", "~~~"}) && !trimmed(text).starts_with("> ")) return text;
  const std::vector<Line> lines = lines_of(text);
  const auto blank = [&](std::string_view part) {
    std::fill_n(text.begin() + (part.data() - text.data()), part.size(), ' ');
  };
  if (all_of(lines, [](const Line& l) { return l.text[0] == '>'; })) {
    for (const Line& line : lines) blank(line.text.substr(0, 1));
  }
  const bool has_fence = any_of(lines, [](const Line& line) { return is_fence(line.text); });
  bool is_inside = false;
  Side side = Side::before;
  for (const Line& line : lines) {
    const std::string_view content = trimmed(line.text);
    if (is_fence(content)) {
      blank(content);
      is_inside = !is_inside;
      side = Side::after;
    } else if (has_fence && !is_inside && is_prose(line, side)) {
      blank(content);
    } else if (!is_inside && content.starts_with('`') && content.find_last_not_of('.') > 0 &&
               content[content.find_last_not_of('.')] == '`') {
      const auto start = text.begin() + (content.data() - text.data());
      std::replace(start, start + content.size(), '`', ' ');
    }
  }
  return text;
}

using Attempt = std::optional<MatrixInput>;

std::string text_of(std::string_view bytes) {
  if (bytes.size() > max_input_bytes) {
    throw InputError(
        "the input is longer than {} MiB, which is the limit; give one matrix or quiver",
        max_input_bytes >> 20);
  }
  std::string text = without_output_labels(without_markdown(decode_text(bytes)));
  return text.erase(text.find_last_not_of(" \t\n") + 1) + '\n';
}

// Notations that are recognised only to say how to get a readable one.
void refuse_foreign(std::string_view text, const Line& first) {
  const auto refuse_if = [&](bool is_it, const char* notation, const char* cause) {
    if (is_it) throw Refusal(notation, first.number, cause);
  };
  refuse_if(first.text.starts_with('<') && contains(text, "<graphml"), "GraphML",
            "this format is not read; Graphviz's graphml2gv turns it into DOT");
  refuse_if(first.text.starts_with("<?xml") || first.text.starts_with("<gexf"), "XML",
            "this format is not read; save the graph as DOT or as a table of arrows");
  refuse_if(contains_any(text, {"graph [", "graph\n["}) &&
                contains_any(text, {"node [", "node\n"}) && !contains(text, "{"),
            "GML", "this format is not read; Graphviz's gml2gv turns it into DOT");
  refuse_if(first.text.starts_with("Graph ") && contains(first.text, ", order "), "nauty's listing",
            "it does not say whether edges are arrows; give the digraph6 line");
  refuse_if(first.text.starts_with(">>graph6<<") || first.text.starts_with(">>sparse6<<"), "graph6",
            "a graph has no arrows; orient it with nauty's directg");
}

// JSON, or a record in a table.
Attempt read_record(const char* notation, ValuePtr (*parse)(std::string_view),
                    std::string_view text, Wanted wanted) {
  return in_notation(notation, [&]() -> Attempt {
    const ValuePtr value = parse(text);
    if (!value) return std::nullopt;
    const ValuePtr none = make_list("{", value->line);
    MatrixInput input = read_agreeing(find_data("", value, none, wanted), wanted, value->line);
    input.kind = fmt::format("{} in {}", input.kind, notation);
    return input;
  });
}

// The notations that announce themselves.
Attempt read_marked(std::string_view text, const ReadOptions& options, Wanted wanted) {
  const std::vector<Line> lines = lines_of(text);
  if (lines.empty()) throw InputError("the input holds no matrix, quiver, key or label");
  const Line& first = lines[0];
  const auto as = [&](const char* notation, auto grammar) {
    return in_notation(notation, [&] { return grammar(text); });
  };
  if (looks_like_digraph6(first.text)) {
    if (lines.size() == 1) return read_digraph6(first.text, first.number);
    throw Refusal("digraph6", lines[1].number, "a second line follows; give one, or add --each");
  }
  if (Attempt input = as("Matrix Market", read_matrix_market)) return input;
  if (Attempt input = as("quiver mutation applet", read_applet_file)) return input;
  if (first.text.starts_with('<') && contains(text, "<svg")) return as("SVG", read_svg);
  refuse_foreign(text, first);
  if (looks_like_triple(text)) return as("shade as text", read_triple);
  if (Attempt input = read_record(
          "JSON", [](auto all) { return parse_json(all); }, text, wanted))
    return input;
  if (Attempt input = read_record("CSV", parse_record_table, text, wanted)) return input;
  if (Attempt input = as("DOT", [&](auto) { return read_dot(text, options.dashed); })) return input;
  std::string_view bare = trimmed(text);
  if (bare.size() > 2 && bare.front() == '"' && bare.back() == '"')
    bare = bare.substr(1, bare.size() - 2);
  if (!looks_like_qpa2(bare)) return std::nullopt;
  return in_notation("QPA2", [&] {
    MatrixInput input = read_graph(read_qpa2(bare, first.number), first.number);
    input.kind = "a quiver in QPA2";
    return input;
  });
}

MatrixInput read_plain(std::string_view text, Wanted wanted) {
  if (wanted != Wanted::cartan) {
    // One arrow sign can be part of a table's title.
    const int arrow_lines = count_arrow_lines(text);
    if (arrow_lines > 1 || (arrow_lines == 1 && !has_rows_of_numbers(text)))
      return in_notation("list of arrows",
                         [&] { return read_arrow_text(text, "a list of arrows"); });
    if (Attempt input = in_notation("nauty's text", [&] { return read_nauty_line(text); }))
      return *input;
    const Attempt input = in_notation("table of arrows", [&] {
      const Attempt headed = read_arrow_table(text);
      return headed || wanted != Wanted::arrow_counts ? headed : read_number_pairs(text);
    });
    if (input) return *input;
  }
  return in_notation("table", [&] { return read_table(text); });
}

MatrixInput read_text(std::string_view text, const ReadOptions& options, Wanted wanted) {
  if (Attempt input = read_marked(text, options, wanted)) return *input;
  if (has_prompt(text) || contains(text, "\\[DirectedEdge]")) return read_script(text, wanted);
  if (looks_like_tex(text)) return read_tex(text, options, wanted == Wanted::cartan);
  return looks_like_code(text) ? read_script(text, wanted) : read_plain(text, wanted);
}

// Three rows of a source, a target and a multiplicity are a square too.
void check_not_three_arrows(const MatrixInput& input, int line) {
  const BigMatrix& a = input.matrix;
  if (input.is_quiver || a.size() != 3 || a == transpose(a)) return;
  std::set<mpz_class> vertices;
  for (int i = 0; i < 3; ++i) {
    if (a(i, 0) == a(i, 1) || a(i, 2) < 1 || a(i, 2) > 2) return;
    vertices.insert({a(i, 0), a(i, 1)});
  }
  if (vertices.size() < 3 || *vertices.begin() < 0 || *vertices.rbegin() > 6) return;
  throw Refusal(input.kind, line,
                "the rows may be a matrix, or three arrows with their multiplicities; add --arrows "
                "if the entries count arrows, or head the columns source, target, count");
}

}  // namespace

MatrixInput read_matrix(std::string_view bytes, const ReadOptions& options) {
  const std::string text = text_of(bytes);
  if (Attempt named = read_name(text, options)) return *named;
  const int line = line_at(text, text.find_first_not_of(" \t\n"));
  try {
    MatrixInput input = read_text(
        text, options, options.arrow_counts ? Wanted::arrow_counts : Wanted::signed_matrix);
    if (!options.arrow_counts) check_not_three_arrows(input, line);
    return in_notation(std::string(input.kind),
                       [&] { return finished(std::move(input), options, line); });
  } catch (const InputError&) {
    check_single_key(text);
    throw;
  }
}

MatrixInput read_cartan(std::string_view bytes) {
  const std::string text = text_of(bytes);
  MatrixInput input = read_text(text, {}, Wanted::cartan);
  if (input.is_quiver || looks_like_triple(text))
    throw Refusal(input.kind, 1, "this is a quiver; give the rows of the Cartan matrix");
  return input;
}

std::optional<BigMatrix> MatrixInput::arrow_matrix() const {
  const auto is_natural = [](const BigVector& row) { return std::ranges::min(row) >= 0; };
  if (!is_quiver && all_of(matrix.rows(), is_natural)) return matrix;
  if (!is_quiver && arrows.empty()) return std::nullopt;
  BigMatrix counts(matrix.size());
  for (const InputArrows& some : arrows) counts(some.source, some.target) = some.count;
  return counts;
}

Dashed parse_dashed(std::string_view word) {
  if (word.empty()) return Dashed::refused;
  if (word == "arrows") return Dashed::arrows;
  if (word == "relations") return Dashed::relations;
  throw InputError("dashed lines are 'arrows' or 'relations', not {}", quoted_excerpt(word));
}

}  // namespace shadecat
