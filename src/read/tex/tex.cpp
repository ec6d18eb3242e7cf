#include "read/tex/tex.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "read/core/quiver_builder.hpp"
#include "read/core/strings.hpp"
#include "read/read_matrix.hpp"
#include "read/refusal.hpp"

#include "read/core/remarks.hpp"
#include "read/tex/document/document.hpp"
#include "read/tex/formula.hpp"
#include "read/tex/tex_matrix.hpp"
#include "read/text/arrow_text.hpp"

namespace shadecat::reading {
namespace {

using tex::Figure;
using tex::Scanner;
using Standing = Figure::Standing;

std::string without_macros(std::string_view text) {
  return tex::Macros().expand(tex::CommentStripper().strip(text));
}

bool may_hold_arrows(std::string_view text) {
  const auto signs = words_of(R"(-> <- ⇉ ⇇ ⇶ \to \gets \xto arrow harpoon)");
  return std::any_of(signs.begin(), signs.end(), [&](std::string_view sign) {
    // Neither \top nor \toprule is one.
    for (std::size_t at = text.find(sign); at != nowhere; at = text.find(sign, at + 1)) {
      if (sign[0] != '\\' || Scanner({text.substr(at)}).peek_token() == sign) return true;
    }
    return false;
  });
}

struct Findings {
  std::vector<Figure> figures;  // of the best standing there is
  tex::Surroundings surroundings;
};

Findings find_figures(std::string_view text, Dashed dashed = Dashed::refused) {
  // More than this many cannot all be one quiver and its by-products.
  constexpr std::size_t most = 64;
  std::vector<Figure> figures;
  tex::Document document(dashed, [&](Figure figure) {
    const auto rank = [](const Figure& f) { return std::min(f.standing, Standing::stray); };
    if (!figures.empty() && rank(figure) > rank(figures[0])) figures.clear();
    if (figures.size() == most && rank(figure) >= Standing::stray)
      refuse(figure.line, "there are many pictures or matrices; give one, or add --each");
    if (figures.empty() || (rank(figure) == rank(figures[0]) && figures.size() < most))
      figures.push_back(std::move(figure));
  });
  document.add(text);
  document.finish();
  return {std::move(figures), document.surroundings()};
}

// The two sentences on either side. Under its key, an entry of our own export has ours.
void check_prose(const Figure& figure) {
  constexpr std::size_t reach = 2;
  if (!figure.lead.key.empty()) return;
  for (const Place place : {Place::before, Place::after}) {
    auto sentences = sentences_of(place == Place::before ? figure.lead.prose : figure.trailer);
    if (place == Place::before) std::reverse(sentences.begin(), sentences.end());
    sentences.resize(std::min(sentences.size(), reach));
    for (const std::string_view sentence : sentences) {
      if (!is_harmless_prose(sentence, place)) refuse_prose({rejoined(sentence, " "), figure.line});
    }
  }
}

// A picture may stand beside its matrix, but they must agree.
MatrixInput read_agreeing(const std::vector<Figure>& figures, const ReadOptions& options) {
  std::optional<MatrixInput> first;
  for (const Figure& figure : figures) {
    if (figure.refusal && (figures.size() == 1 || figure.standing != Standing::main))
      throw Refusal(*figure.refusal);
    if (figure.refusal) {
      throw Refusal(
          figure.refusal->notation, figure.refusal->line,
          figure.refusal->cause + " (--each answers for the other pictures and matrices)");
    }
    const MatrixInput input = finished(figure.input.value(), options, figure.line);
    check_prose(figure);
    if (first && !agree(*first, input))
      refuse(figure.line, "a second matrix or quiver starts here; give one, or add --each");
    if (!first || (input.is_quiver && input.arrows != first->arrows)) first = input;
  }
  return first.value();
}

// Prose may speak of maps, but an arrow to what could be a vertex may belong to the quiver.
void check_surroundings(const tex::Surroundings& surroundings, MatrixInput& input) {
  for (const auto& [initial, line] : surroundings.loose_arrows()) {
    const auto starts_so = [c = initial](const std::string& name) { return name.starts_with(c); };
    const auto& names = input.vertex_names;
    if (is_digit(initial) || std::any_of(names.begin(), names.end(), starts_so)) {
      refuse(line,
             "an arrow stands outside the picture or matrix; put it in, remove it, or add "
             "--each to pass over it");
    }
  }
  if (surroundings.loose_matrix() > 0)
    refuse(surroundings.loose_matrix(), "a second matrix starts here; give one at a time");
  if (surroundings.has_prose()) input.notes.emplace_back("The text round it was skipped.");
}

// What was copied out of a picture, without the lines that open and close it.
MatrixInput read_bare_picture(std::string_view text, Dashed dashed) {
  const std::string body = without_macros(text);
  const bool is_tikz = contains(body, "\\node") || contains(body, "\\draw");
  const bool is_diagram =
      contains(body, "\\arrow") || contains(body, "\\rar") || contains(body, "\"");
  const std::string name = is_tikz ? "tikzpicture" : is_diagram ? "tikzcd" : "xymatrix";
  const std::string whole = fmt::format("\\begin{{{0}}}{1}\\end{{{0}}}", name, body);
  return read_agreeing(find_figures(whole, dashed).figures, {});
}

// "A = \left[ 0 & 1 \\ -1 & 0 \right]"
MatrixInput read_bare_rows(std::string body) {
  const auto blank = [&](std::string_view sign, std::size_t at) {
    if (at != nowhere) body.replace(at, sign.size(), sign.size(), ' ');
  };
  for (const std::string_view sign : {"\\left[", "\\left("}) blank(sign, body.find(sign));
  for (const std::string_view sign : {"\\right]", "\\right)"}) blank(sign, body.rfind(sign));
  Scanner in({body});
  while (in.skip("$") || in.skip("\\[")) continue;
  if (Scanner ahead = in; is_letter(ahead.peek()) && !ahead.take_token().empty() && ahead.skip("="))
    in = ahead;
  return in_notation("LaTeX matrix", [&] {
    return tex::read_tex_matrix(tex::matrix_cells(in.rest()), false, in.line());
  });
}

MatrixInput read_formula(std::string_view text, const ReadOptions& options, bool is_cartan) {
  const std::string body = without_macros(text);
  if (!may_hold_arrows(body) && contains(body, "&")) return read_bare_rows(body);
  const std::string plain = tex::formula_as_plain_text(body);
  if (looks_like_tex(plain)) refuse(1, "the text holds no matrix or quiver");
  if (is_cartan) return read_cartan(plain);
  if (!may_hold_arrows(plain)) return read_matrix(plain, options);
  try {
    MatrixInput input = read_arrow_text(plain);
    input.kind = "arrows in LaTeX";
    return input;
  } catch (const Refusal& refusal) {
    throw Refusal("arrows in LaTeX", refusal.line, refusal.cause);
  }
}

bool all_stand(const std::vector<Figure>& figures, Standing standing) {
  return std::all_of(figures.begin(), figures.end(),
                     [&](const Figure& figure) { return figure.standing == standing; });
}

}  // namespace

MatrixInput read_tex(std::string_view text, const ReadOptions& options) {
  return in_notation("LaTeX", [&] {
    auto [figures, surroundings] = find_figures(text, options.dashed);
    if (!figures.empty() && all_stand(figures, Standing::stray))
      return read_bare_picture(text, options.dashed);
    // An array may also just lay out arrows.
    if (figures.empty() || (may_hold_arrows(text) && all_stand(figures, Standing::aside)))
      return read_formula(text, options, false);
    prefer_others(figures, [](const Figure& figure) {
      return figure.lead.name == "C" && !tex::is_picture(figure.notation);
    });
    MatrixInput input = read_agreeing(figures, options);
    check_surroundings(surroundings, input);
    return input;
  });
}

MatrixInput read_tex_cartan(std::string_view text) {
  return in_notation("LaTeX", [&] {
    std::vector<Figure> figures = find_figures(text).figures;
    if (figures.empty()) return read_formula(text, {}, true);
    prefer_others(figures, [](const Figure& figure) { return tex::is_picture(figure.notation); });
    prefer_others(figures, [](const Figure& figure) { return figure.lead.name != "C"; });
    if (tex::is_picture(figures[0].notation))
      refuse(figures[0].line, "a picture is no Cartan matrix; give the matrix");
    return read_agreeing(figures, {});
  });
}

}  // namespace shadecat::reading
