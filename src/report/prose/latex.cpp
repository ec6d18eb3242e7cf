#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

#include "draw/drawing.hpp"
#include "draw/escape.hpp"
#include "report/latex_parts.hpp"
#include "report/prose/prose.hpp"
#include "support/utf8.hpp"

namespace shadecat {
namespace {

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
