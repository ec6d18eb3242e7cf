#include "report/prose/latex.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cctype>
#include <map>
#include <utility>

#include "draw/drawing.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"
#include "support/utf8.hpp"

namespace shadecat {
namespace {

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

// Typewriter text that may break within a word too long for a line, as a large key is.
std::string typewriter(std::string_view text) {
  std::string escaped;
  std::size_t word_length = 0;
  for (const std::string_view character : characters_of(text)) {
    word_length = character == " " ? 0 : word_length + character.size();
    if (word_length > longest_word || character.size() > 1) escaped += "\\allowbreak{}";
    escaped += latex_text(character);
  }
  return "\\texttt{" + escaped + "}";
}

std::string typeset(const Phrase& phrase) {
  if (phrase.style == Phrase::Style::verbatim) return typewriter(phrase.text);
  static const std::map<std::string_view, std::string_view> symbols{
      {"→", "\\to "}, {"·", "\\cdot "},  {"ᵀ", "^{T}"},          {"⁺", "^{+}"},
      {"²", "^{2}"},  {"′", "'"},        {"Σ", "\\sum "},        {"≤", "\\le "},
      {"≥", "\\ge "}, {":", "\\colon "}, {",", ",\\allowbreak "}};
  std::string text = rewrite_formulas(phrase.text, [](Token token, std::string_view piece) {
    if (piece == "{" || piece == "}") return fmt::format("\\{}", piece);
    if (token == Token::index) return fmt::format("_{{{}}}", piece);
    if (token == Token::gap) return std::string("\\;\\allowbreak ");
    const auto symbol = symbols.find(piece);
    return std::string(token == Token::symbol && symbol != symbols.end() ? symbol->second : piece);
  });
  if (phrase.style != Phrase::Style::words) text = "\\emph{" + text + "}";
  if (!phrase.colour) return text;
  return fmt::format("\\textcolor{{{}}}{{{}}}", xcolor_of(Ink::nth(*phrase.colour)), text);
}

std::string typeset(const std::vector<Phrase>& phrases, std::string_view separator) {
  std::vector<std::string> texts(phrases.size());
  for (std::size_t k = 0; k < phrases.size(); ++k) texts[k] = typeset(phrases[k]);
  return fmt::format("{}", fmt::join(texts, separator));
}

struct LatexWriter {
  std::string operator()(const Phrase& phrase) const { return typeset(phrase); }

  std::string operator()(const Field& list) const {
    return fmt::format("\\hangindent=7em\\makebox[7em][l]{{\\emph{{{}}}}}{}", list.name,
                       typeset(list.items, ",\\enspace\\allowbreak "));
  }

  std::string operator()(const Table& table) const {
    std::string rows = fmt::format("{}\\\\\\hline\n", fmt::join(table.headings, " & "));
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
    text.append(std::visit(LatexWriter(), statement)).append(end);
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

}  // namespace

std::string_view latex_head(bool is_fragment) {
  if (is_fragment) return "% The preamble needs the package tikz.\n";
  return R"(\documentclass[a4paper]{article}
\usepackage[margin=2cm]{geometry}
\usepackage{tikz}
\begin{document}
)";
}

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

std::string latex_matrix(std::string_view name, const TextGrid& grid, char alignment) {
  std::vector<std::string> rows;
  for (std::vector<std::string> row : grid) {
    for (std::string& entry : row) entry = latex_formula(entry);
    rows.push_back(fmt::format("  {}", fmt::join(row, " & ")));
  }
  return fmt::format("${} = \\left[\\begin{{array}}{{{}}}\n{}\n\\end{{array}}\\right]$", name,
                     std::string(grid.front().size(), alignment), fmt::join(rows, " \\\\\n"));
}

std::string rule_name_latex(const Rule& rule, const ExportOptions& options) {
  if (!options.latex_names) return latex_prose(rule.name);
  if (!is_closed_latex(rule.name)) {
    throw InputError(
        fmt::format("with --latex-names, the name {} is not LaTeX: it has an unpaired brace or $, "
                    "a bare %, or a final backslash",
                    quoted_excerpt(rule.name)));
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
  for (std::size_t hyphen = options.find('-'); hyphen != options.npos; hyphen = options.find('-')) {
    text += latex_text(options.substr(0, hyphen));
    text += text.ends_with('-') ? "{}-" : "-";
    options.remove_prefix(hyphen + 1);
  }
  return text + latex_text(options) + '}';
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
  return fmt::format("{}", fmt::join(parts, "; "));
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

}  // namespace shadecat
