// latex: numbered triples (A, x, C) as in the paper, each with its quiver; for a candidate, Q with
// its arrow matrix and growth vector.
//
// The body defines no macro and needs only TikZ, so that a fragment fits into any document. TeX
// breaks the line between the parts of a triple as the page width demands.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "draw/drawing.hpp"
#include "report/export.hpp"
#include "report/prose/latex.hpp"
#include "report/record.hpp"
#include "report/triple_text.hpp"

namespace shadecat {
namespace {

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
      fmt::join(entries, ",\\quad\n"));
}

std::string triple_formulas(const Shade& shade) {
  const Triple triple = triple_of(shade);
  return fmt::format("{}\\qquad\n{}\\qquad\n{}", latex_matrix("A", triple.a, 'r'),
                     latex_matrix("x", column_of(triple.x), 'c'), cartan(triple.c));
}

std::string candidate_formulas(const Candidate& candidate) {
  TextGrid x;
  for (const std::int64_t coordinate : candidate.growth) x.push_back({std::to_string(coordinate)});
  return fmt::format("{}\\qquad\n{}", latex_matrix("R", grid_of(candidate.quiver), 'r'),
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
  std::vector<std::string> lines = provenance_lines(provenance);
  for (std::string& line : lines) line = latex_text(line);
  const auto rule_line = [&](const Rule& rule) {
    return fmt::format("Rule \\textrm{{{}}}: {}", rule_name_latex(rule, options),
                       latex_text(rule.pattern.text()));
  };
  std::ranges::transform(provenance.filter.rules,
                         std::inserter(lines, lines.begin() + place_of_rules), rule_line);
  return fmt::format("{{\\raggedright\\small\\ttfamily\n{}\\par}}\n", fmt::join(lines, "\\par\n"));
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
