#include "report/latex.hpp"

#include <cctype>
#include <map>
#include <utility>

#include "draw/drawing.hpp"
#include "report/record.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"
#include "support/utf8.hpp"

namespace shadecat {
namespace {

// "4*c1 - m12" -> "4c_{1} - m_{12}"
std::string latex_formula(std::string_view entry) {
  std::string text;
  for (std::size_t i = 0; i < entry.size(); ++i) {
    if (entry[i] != '*') text += entry[i];
    if (std::isalpha(static_cast<unsigned char>(entry[i])) == 0) continue;
    const std::string_view index = entry.substr(i + 1, entry.find(' ', i) - i - 1);
    text += fmt::format("_{{{}}}", index);
    i += index.size();
  }
  return text;
}

// "$name = [grid]$", where the entries are formulas and `alignment` is l, c or r.
std::string latex_matrix(std::string_view name, const TextGrid& grid, char alignment) {
  const auto rows =
      mapped(grid, [](auto& row) { return "  " + joined(mapped(row, latex_formula), " & "); });
  return fmt::format("${} = \\left[\\begin{{array}}{{{}}}\n{}\n\\end{{array}}\\right]$", name,
                     std::string(grid.front().size(), alignment), joined(rows, " \\\\\n"));
}

// Whether the source stays within a pair of braces put round it.
bool is_closed_latex(std::string_view source) {
  int depth = 0;
  bool is_math = false;
  for (std::size_t i = 0; i < source.size(); ++i) {
    depth += source[i] == '{' ? 1 : source[i] == '}' ? -1 : 0;
    is_math ^= source[i] == '$';
    if (depth < 0 || source[i] == '%' || (source[i] == '\\' && ++i == source.size())) return false;
  }
  return depth == 0 && !is_math;
}

constexpr std::size_t longest_word = 40;

// Text that may break within a word too long for a line, as a large key or number is.
std::string breakable(std::string_view text) {
  std::string escaped;
  std::size_t word_length = 0;
  for (const std::string_view character : characters_of(text)) {
    word_length = character == " " ? 0 : word_length + character.size();
    if (word_length > longest_word || character.size() > 1) escaped += "\\allowbreak{}";
    escaped += latex_text(character);
  }
  return escaped;
}

std::string typeset(const Phrase& phrase) {
  if (phrase.style == Phrase::Style::verbatim) return "\\texttt{" + breakable(phrase.text) + "}";
  static const std::map<std::string_view, std::string_view> symbols{
      {"→", "\\to "}, {"·", "\\cdot "},  {"ᵀ", "^{T}"},          {"⁺", "^{+}"},
      {"²", "^{2}"},  {"′", "'"},        {"Σ", "\\sum "},        {"≤", "\\le "},
      {"≥", "\\ge "}, {":", "\\colon "}, {",", ",\\allowbreak "}};
  std::string text = rewrite_formulas(phrase.text, [](Token token, std::string_view piece) {
    if (piece == "{" || piece == "}") return fmt::format("\\{}", piece);
    if (token == Token::index) return fmt::format("_{{{}}}", piece);
    if (token == Token::gap) return std::string("\\;\\allowbreak ");
    if (piece.size() > longest_word) return breakable(piece);
    const auto symbol = symbols.find(piece);
    return std::string(token == Token::symbol && symbol != symbols.end() ? symbol->second : piece);
  });
  if (phrase.style != Phrase::Style::words) text = "\\emph{" + text + "}";
  if (!phrase.colour) return text;
  return fmt::format("\\textcolor{{{}}}{{{}}}", xcolor_of(Ink::nth(*phrase.colour)), text);
}

std::string typeset(const std::vector<Phrase>& phrases, std::string_view separator) {
  return joined(mapped(phrases, [](const Phrase& phrase) { return typeset(phrase); }), separator);
}

struct Typesetter {
  std::string operator()(const Phrase& phrase) const { return typeset(phrase); }

  std::string operator()(const Field& list) const {
    // In a group, because LaTeX's lists carry an indent on to later paragraphs.
    return fmt::format("{{\\hangindent=7em\\makebox[7em][l]{{\\emph{{{}}}}}{}\\par}}", list.name,
                       typeset(list.items, ",\\enspace\\allowbreak "));
  }

  std::string operator()(const Table& table) const {
    std::string rows = fmt::format("{}\\\\\\hline\n", joined(table.headings, " & "));
    for (const std::vector<Phrase>& row : table.rows) rows += typeset(row, " & ") + "\\\\\n";
    return within_line(fmt::format("\\begin{{tabular}}{{@{{}}{}@{{}}}}\n{}\\end{{tabular}}",
                                   std::string(table.headings.size(), 'l'), rows));
  }

  std::string operator()(const NamedMatrix& matrix) const {
    const bool has_sums = matrix.grid[0][0].find('m') != std::string::npos;
    return within_line(latex_matrix(matrix.name, matrix.grid, has_sums ? 'c' : 'r'));
  }
};

// A passage with a heading stays on one page.
std::string typeset(const Passage& passage) {
  const std::string_view end = passage.heading.empty() ? "\\par\n" : "\\par\\nopagebreak\n";
  std::string text;
  if (!passage.heading.empty()) {
    text += fmt::format("\\textbf{{{}}}{}", typeset(passage.heading, "\\quad "), end);
  }
  for (const auto& statement : passage.statements) {
    text.append(std::visit(Typesetter(), statement)).append(end);
  }
  for (const Figure& figure : passage.figures) {
    text += within_line(
        fmt::format("\\begin{{tabular}}{{@{{}}c@{{}}}}{}\\\\\\noalign{{\\smallskip}}\\footnotesize "
                    "{}\\end{{tabular}}",
                    quiver_tikz(figure.picture), typeset(Phrase{figure.caption})));
    text += "\\hskip 2em\n";
  }
  return text + "\\par\\medskip\\pagebreak[1]\n";
}

// An export has numbered triples (A, x, C) as in the paper, each with its quiver; for a candidate,
// Q with its arrow matrix and growth vector. TeX breaks the line between them where it must.
constexpr std::string_view body_opening = R"(\begin{flushleft}
\small\setlength{\arraycolsep}{4pt}\setlength{\lineskip}{8pt}\interlinepenalty=9999
)";

// In characters of plain text. Shrinking a wider C to the line would make it unreadable.
constexpr std::size_t widest_matrix = 210;

std::string cartan(const TextGrid& c) {
  if (matrix_text("C", c).find('\n') <= widest_matrix) {
    return within_line(latex_matrix("C", c, 'c'));
  }
  std::vector<std::string> entries;
  for (std::size_t i = 0; i < c.size(); ++i) {
    for (std::size_t j = i; j < c.size(); ++j) {
      entries.push_back(fmt::format("$C_{{{}{}{}}} = {}$", i + 1, c.size() > 9 ? "," : "", j + 1,
                                    latex_formula(c[i][j])));
    }
  }
  // The penalties keep each entry on one line unless it is longer than a line.
  return fmt::format(
      "\\par\\smallskip{{\\relpenalty=10000 \\binoppenalty=9999 $C$ is symmetric, with\n{}.\\par}}",
      joined(entries, ",\\quad\n"));
}

std::string triple_formulas(const Shade& shade) {
  const Triple triple = triple_of(shade);
  return fmt::format("{}\\qquad\n{}\\qquad\n{}", latex_matrix("A", triple.a, 'r'),
                     latex_matrix("x", column_of(triple.x), 'c'), cartan(triple.c));
}

std::string candidate_formulas(const Candidate& candidate) {
  const TextGrid x = column_of(decimals({candidate.growth.begin(), candidate.growth.end()}));
  return fmt::format("{}\\qquad\n{}", latex_matrix("R", grid_of(BigMatrix(candidate.quiver)), 'r'),
                     latex_matrix("x", x, 'c'));
}

std::string item(const Entry& entry, std::string_view number) {
  const std::string label = entry.label() ? "\\textbf{" + entry.name() + "}\\quad " : "";
  return fmt::format(
      "\n\\par\\bigskip {}{}\\texttt{{{}}}\\quad {}\\\\*\n{}\\qquad\n{}\n", number, label,
      entry.key(), shade_kind(entry), quiver_tikz(picture_of(entry.quiver())),
      entry.candidate ? candidate_formulas(*entry.candidate) : triple_formulas(entry));
}

// A paragraph of small print: what made a list, and whether it is complete.
std::string provenance_latex(const Provenance& provenance, const ExportOptions& options) {
  const auto rule_line = [&](const Rule& rule) {
    return fmt::format("Rule \\textrm{{{}}}: {}", rule_name_latex(rule, options),
                       latex_text(rule.pattern.text()));
  };
  const auto lines = provenance_lines(provenance, latex_text, rule_line);
  return fmt::format("{{\\raggedright\\small\\ttfamily\n{}\\par}}\n", joined(lines, "\\par\n"));
}

std::string latex_opening(const Provenance& provenance, const ExportOptions& options) {
  std::string text = provenance_comment(provenance, "%").append(latex_head(options.fragment));
  if (options.fragment) return text.append(body_opening);
  text += provenance.filter.gabriel
              ? "\\section*{Candidate Gabriel quivers with arrow matrix $R$ and growth $x$}\n"
              : "\\section*{Shades $A$ with generic vector $x$ and generic Cartan matrix $C$}\n";
  return text.append(provenance_latex(provenance, options)).append(body_opening);
}

std::string_view tail(const ExportOptions& options) {
  return options.fragment ? "\\end{flushleft}\n" : "\\end{flushleft}\n\\end{document}\n";
}

}  // namespace

std::string_view latex_head(bool is_fragment) {
  if (is_fragment) return "% The preamble needs the package tikz.\n";
  return R"(\documentclass[a4paper]{article}
\usepackage[margin=2cm]{geometry}
\usepackage{tikz}
\begin{document}
)";
}

std::string rule_name_latex(const Rule& rule, const ExportOptions& options) {
  if (!options.latex_names) return latex_prose(rule.name);
  if (!is_closed_latex(rule.name)) {
    throw InputError(
        "with --latex-names, the name {} is not LaTeX: it has an unpaired brace or $, "
        "a bare %, or a final backslash",
        quoted_excerpt(rule.name));
  }
  // Letters that are not ASCII are set as in text, since not every one compiles as it is.
  std::string source;
  for (const std::string_view character : characters_of(rule.name)) {
    source += character.size() == 1 ? std::string(character) : latex_prose(character);
  }
  return '{' + source + '}';
}

// Options and keys are full of hyphens, which stay legible here; "{}" keeps two from making a dash.
std::string code_latex(std::string_view options) {
  std::string text = "\\texttt{";
  for (const std::string_view piece : split(options, '-')) {
    if (piece.data() != options.data()) text += text.ends_with('-') ? "{}-" : "-";
    text += latex_text(piece);
  }
  return text + '}';
}

std::string question_latex(Filter filter, const ExportOptions& options) {
  const Rules rules = std::exchange(filter.rules, {});
  std::vector<std::string> parts;
  if (const std::string text = filter_options(filter); !text.empty())
    parts.push_back(code_latex(text));
  for (const Rule& rule : rules) {
    parts.push_back(fmt::format("the rule {}: {}", rule_name_latex(rule, options),
                                code_latex(rule.pattern.text())));
  }
  return joined(parts, "; ");
}

std::string within_line(std::string_view box) {
  return fmt::format(R"(\resizebox{{\ifdim\width>\linewidth\linewidth\else\width\fi}}{{!}}{{{}}})",
                     box);
}

std::string prose_latex(const Prose& prose) {
  std::string text =
      "\\begin{flushleft}\n\\small\\setlength{\\arraycolsep}{4pt}\\setlength{\\lineskip}{6pt}"
      "\\setlength{\\parskip}{2pt}\n";
  for (const Section& section : prose) {
    if (!section.title.empty()) {
      text +=
          fmt::format("\n\\medskip{{\\large\\textbf{{{}}}}}\\par\\nopagebreak\n", section.title);
    }
    for (const Passage& passage : section.passages) text += typeset(passage);
  }
  return text + "\\end{flushleft}\n";
}

Writer latex_writer() {
  return {[](const Entry& entry, const ExportOptions& options) {
            return fmt::format("% {}\n{}{}{}{}", headline(entry), latex_head(options.fragment),
                               body_opening, item(entry, ""), tail(options));
          },
          [](std::string& text, const Entry& entry, std::int64_t number) {
            text += item(entry, fmt::format("({})\\quad ", number));
          },
          latex_opening,
          [](const Provenance& provenance, const ExportOptions& options, std::int64_t count) {
            return fmt::format("\n{} {}\n{}", options.fragment ? "%" : "\\par\\bigskip",
                               end_of_list(provenance, count), tail(options));
          }};
}

}  // namespace shadecat
