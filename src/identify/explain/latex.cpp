#include <fmt/format.h>
#include <fmt/ranges.h>

#include <string>
#include <vector>

#include "draw/drawing.hpp"
#include "draw/escape.hpp"
#include "identify/explain/explanation.hpp"
#include "identify/explain/wording.hpp"
#include "report/latex_parts.hpp"
#include "structure/triangulation/cartan_weights.hpp"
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

std::string heading(std::string_view title) {
  return fmt::format("\n\\par\\bigskip\\textbf{{{}}}\\par\\nopagebreak\\smallskip\n", title);
}

std::string figure(const Picture& picture) { return within_line(quiver_tikz(picture)); }

std::string arrow_formula(const ArrowEnds& arrow) {
  return fmt::format("{}\\to {}", arrow.source + 1, arrow.target + 1);
}

std::string coloured(int number, std::string_view text) {
  return fmt::format("{{\\color{{{}}}{}}}", xcolor_of(Ink::nth(number)), text);
}

std::string cycle_formula(const std::vector<int>& cycle) {
  return fmt::format("$({})$", fmt::join(from_one(cycle), "\\;\\allowbreak "));
}

std::string names_of(const NamedQuiver& quiver) {
  return fmt::format("{}{}{}", quiver.label ? "\\textbf{" + *quiver.label + "}\\quad " : "",
                     quiver.key ? typewriter(*quiver.key) + "\\quad " : "", quiver_kind(quiver));
}

std::string quiver_part(const Explanation& explanation) {
  const BigMatrix& a = explanation.quiver.matrix;
  std::string text = fmt::format("{}\\\\*\n{}\\qquad\n{}\\par\n", names_of(explanation.quiver),
                                 figure(with_names(picture_of(a), explanation.vertex_names)),
                                 within_line(latex_matrix("A", grid_of(a), 'r')));
  int vertex = 0;
  for (const std::string& name : explanation.vertex_names) {
    text +=
        fmt::format("{} {}~=~{}", vertex == 0 ? "Vertices:" : ",", vertex + 1, typewriter(name));
    ++vertex;
  }
  for (const std::string& note : explanation.notes) text += "\\par\n" + typewriter(note);
  return text;
}

std::string mutations_part(const Explanation& explanation) {
  std::string text = heading("Mutations") + finiteness_summary(explanation) + '\n' +
                     class_summary(explanation).value_or("") + "\\par\n";
  for (const ExplainedComponent& component : explanation.components) {
    if (explanation.components.size() > 1) {
      text += fmt::format("The component $\\{{{}\\}}$ is {}.\\par\n",
                          index_list(component.vertices), component_summary(component));
    } else if (component.surface) {
      text += "It comes from " + *component.surface + ".\\par\n";
    }
  }
  std::string pictures;
  int vertex = 0;
  text += "\\smallskip\n";
  for (const NamedQuiver& result : explanation.mutations) {
    text += fmt::format("$\\mu_{{{}}}$:\\quad {}\\par\n", ++vertex, names_of(result));
    pictures += within_line(fmt::format("$\\mu_{{{}}}$\\,{}", vertex,
                                        quiver_tikz(picture_of(result.matrix)))) +
                "\\qquad\n";
  }
  return text + "\\medskip{\\interlinepenalty=0\n" + pictures + "\\par}\n";
}

std::string blocks_part(const Explanation& explanation) {
  std::string text = heading("Blocks") + blocks_summary(explanation) + '\n';
  if (!explanation.blocks || explanation.blocks->empty()) return text;
  std::vector<std::string> legend;
  for (const Block& block : *explanation.blocks) {
    const std::string line =
        fmt::format("{} on {}", shape_of(block.type).name, index_list(block.vertices));
    legend.push_back(coloured(static_cast<int>(legend.size()), line));
  }
  return text +
         fmt::format("\\\\*\n{}\\qquad\n\\begin{{tabular}}{{l}}\n{}\n\\end{{tabular}}\n",
                     figure(picture_of(explanation.quiver.matrix.size(), *explanation.blocks)),
                     fmt::join(legend, "\\\\\n"));
}

std::string triangulation_part(const Triangulation& quiver, int number) {
  std::vector<std::string> arrows(quiver.f.size());
  for (int index = 0; index < std::ssize(arrows); ++index) {
    arrows[index] =
        fmt::format("\\mbox{{${}\\colon {}$}}", index + 1, arrow_formula(quiver.arrow(index)));
  }
  std::vector<std::string> cycles;
  for (const std::vector<int>& cycle : quiver.f_orbits()) {
    cycles.push_back(
        coloured(static_cast<int>(cycles.size()), "\\mbox{" + cycle_formula(cycle) + "}"));
  }
  std::vector<std::string> orbits;
  for (const std::vector<int>& orbit : quiver.g_orbits()) {
    orbits.push_back(fmt::format("$m_{{{}}}$:~{}", orbits.size() + 1, cycle_formula(orbit)));
  }
  return fmt::format(
      "\\par\\medskip ({0})\\quad Arrows {1}.\\\\*\n$f = {{}}${2}.\\\\*\n"
      "Weights and their orbits of $g$:\\quad {3}.\\\\*\n{4}\\qquad\n{5}\n",
      number, fmt::join(arrows, ",\\quad "), fmt::join(cycles, " "), fmt::join(orbits, ",\\quad "),
      figure(picture_of(quiver)), within_line(latex_matrix("C", cartan_in_weights(quiver), 'c')));
}

}  // namespace

std::string explanation_latex(const Explanation& explanation, bool is_fragment) {
  std::string text = fmt::format(
      "{}\\begin{{flushleft}}\n\\small\\setlength{{\\arraycolsep}}{{4pt}}"
      "\\setlength{{\\lineskip}}{{8pt}}\n{}{}{}{}{}\n",
      latex_head(is_fragment), quiver_part(explanation), mutations_part(explanation),
      blocks_part(explanation), heading("Triangulation quivers"),
      triangulations_summary(explanation));
  int number = 0;
  for (const Triangulation& quiver : explanation.triangulations) {
    text += triangulation_part(quiver, ++number);
  }
  return text + fmt::format("\n\\par\\bigskip\\emph{{{}}}\n\\end{{flushleft}}\n{}",
                            explanation_caveat, is_fragment ? "" : "\\end{document}\n");
}

}  // namespace shadecat
