// latex: numbered triples (A, x, C) as in the paper, each with its quiver; for a candidate, Q with
// its arrow matrix and growth vector.
//
// The body defines no macro and needs only TikZ, so that a fragment fits into any document. TeX
// breaks the line between the parts of a triple as the page width demands.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "draw/drawing.hpp"
#include "report/latex_parts.hpp"
#include "report/record.hpp"
#include "report/triple_text.hpp"
#include "report/writers/writer.hpp"

namespace shadecat {
namespace {

constexpr std::string_view body_opening = R"(\begin{flushleft}
\small\setlength{\arraycolsep}{4pt}\setlength{\lineskip}{8pt}\interlinepenalty=9999
)";
constexpr std::string_view body_closing = "\\end{flushleft}\n";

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
  TextGrid x;
  for (const std::string& coordinate : triple.x) x.push_back({coordinate});
  return fmt::format("{}\\qquad\n{}\\qquad\n{}", latex_matrix("A", triple.a, 'r'),
                     latex_matrix("x", x, 'c'), cartan(triple.c));
}

std::string candidate_formulas(const Candidate& candidate) {
  TextGrid x;
  for (const std::int64_t coordinate : candidate.growth) x.push_back({std::to_string(coordinate)});
  return fmt::format("{}\\qquad\n{}", latex_matrix("R", arrow_grid(candidate.quiver), 'r'),
                     latex_matrix("x", x, 'c'));
}

std::string item(const Entry& entry, std::string_view number) {
  const std::string label = entry.label() ? "\\textbf{" + entry.name() + "}\\quad " : "";
  return fmt::format(
      "\n\\par\\bigskip {}{}\\texttt{{{}}}\\quad {}\\\\*\n{}\\qquad\n{}\n", number, label,
      entry.key(), shade_kind(entry), quiver_tikz(picture_of(entry.quiver())),
      entry.candidate ? candidate_formulas(*entry.candidate) : triple_formulas(entry));
}

class LatexWriter : public ListWriter {
 public:
  std::string single(const Entry& entry, const ExportOptions& options) const override {
    return fmt::format("% {}\n{}{}{}{}", headline(entry), latex_head(options.fragment),
                       body_opening, item(entry, ""), tail(options));
  }

  std::string opening(const Provenance& provenance, const ExportOptions& options) const override {
    std::string text = provenance_comment(provenance, "%");
    text += latex_head(options.fragment);
    if (!options.fragment) {
      text +=
          provenance.filter.gabriel
              ? "\\section*{Candidate Gabriel quivers with arrow matrix $R$ and growth $x$}\n"
              : "\\section*{Shades $A$ with generic vector $x$ and generic Cartan matrix $C$}\n";
      text += provenance_latex(provenance, options);
    }
    return text.append(body_opening);
  }

  void append_entry(std::string& text, const Entry& entry, std::int64_t number) const override {
    text += item(entry, fmt::format("({})\\quad ", number));
  }

  std::string closing(const Provenance& provenance, const ExportOptions& options,
                      std::int64_t count) const override {
    return fmt::format("\n{} {}\n{}", options.fragment ? "%" : "\\par\\bigskip",
                       end_of_list(provenance, count), tail(options));
  }

 private:
  static std::string tail(const ExportOptions& options) {
    return fmt::format("{}{}", body_closing, options.fragment ? "" : "\\end{document}\n");
  }
};

}  // namespace

const ListWriter& latex_writer() {
  static const LatexWriter writer;
  return writer;
}

}  // namespace shadecat
