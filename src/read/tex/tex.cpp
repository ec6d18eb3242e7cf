#include "read/tex/tex.hpp"

#include "read/core/remarks.hpp"
#include "read/read_matrix.hpp"
#include "read/tex/core/plain_text.hpp"
#include "read/tex/document/document.hpp"
#include "read/tex/figures.hpp"
#include "read/text/plain.hpp"

namespace shadecat::reading {
namespace {

using namespace tex;
using Standing = Figure::Standing;

// Whether `is_sign` holds at a backslash outside the comments and strings of other languages.
template <typename Predicate>
bool has_command(std::string_view text, Predicate is_sign) {
  bool is_quoted = false;
  bool is_remark = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\n') is_quoted = is_remark = false;
    if (text[i] == '"') is_quoted = !is_quoted;
    is_remark |= text[i] == '#' || text[i] == '%' || text.substr(i, 2) == "//";
    if (text[i] != '\\') continue;
    if (!is_quoted && !is_remark && is_sign(Scanner({text.substr(i)}))) return true;
    if (text.substr(i + 1, 1) != "\n") ++i;
  }
  return false;
}

// LaTeX without a picture or a matrix environment: 1 \xrightarrow{a} 2 \rightrightarrows \bullet.
// It becomes plain text, line for line, so that one grammar reads arrows however they are spelt.

bool ends_in_any(std::string_view text, std::string_view signs) {
  return !text.empty() && contains(signs, text.back());
}

// "#" starts a remark in a plain list that only borrows LaTeX's arrows, but not in a formula.
std::string without_remarks(std::string_view text) {
  const bool is_typeset = contains(text, "$") || contains(text, "\\[") || contains(text, "\\begin");
  std::string kept;
  for (std::size_t at = text.find('#'); at != nowhere; at = text.find('#')) {
    kept += text.substr(0, at);
    if (is_typeset)
      refuse(line_at(kept, kept.size()), "'#' means nothing here; start a remark with %");
    text.remove_prefix(std::min(text.find('\n', at), text.size()));
  }
  return kept.append(text);
}

// Drops brackets round the whole, as in "Q = (1 -> 2)", and the dot of a vertex with a name.
std::string without_ornament(std::string text) {
  const std::size_t first = text.find_first_of("({");
  const std::size_t last = text.find_last_not_of(" \t\n.,");
  if (first != nowhere) {
    const std::string_view before = trimmed(std::string_view(text).substr(0, first));
    const bool is_whole = text.find_first_of("(){}", first + 1) == last &&
                          text[last] == (text[first] == '(' ? ')' : '}');
    if (is_whole && (before.empty() || ends_in_any(before, "=:"))) text[first] = text[last] = ' ';
  }
  for (const std::string_view dot : {"•_", "•^", "∘_", "∘^"}) text = replaced(text, dot, " ");
  return text;
}

// The text has neither comments nor macros. Refuses a command that is not known.
std::string formula_as_plain_text(std::string_view text, std::set<std::string>& labels) {
  const std::string printed = without_ornament(plain_text({without_remarks(text)}, &labels));
  if (const std::size_t at = printed.find('\\'); at != nowhere) {
    refuse(line_at(printed, at),
           "{} is not known here; write arrows as \\to, \\xrightarrow{{a}} or \\rightrightarrows, "
           "or draw the quiver with xymatrix or tikz-cd",
           quoted_excerpt(words_of(std::string_view(printed).substr(at)).front()));
  }
  constexpr std::string_view blanks = " \t\n&";
  std::string plain;
  std::string_view previous;
  std::size_t owed_lines = 0;
  bool follows_gap = false;
  std::set<bool> spacings;  // for each arrow, whether wide spaces stand on both its sides
  for (std::string_view rest = printed; rest.find_first_not_of(blanks) != nowhere;) {
    const std::string_view space = take_prefix(rest, rest.find_first_not_of(blanks));
    const std::string_view word = take_prefix(rest, rest.find_first_of(blanks));
    owed_lines += std::ranges::count(space, '\n');
    const bool has_gap = contains(space, gap_sign);
    if (is_arrow_sign(previous)) spacings.insert(follows_gap && has_gap);
    follows_gap = has_gap;
    if (spacings.size() > 1) {
      refuse(line_at(printed, word.data() - printed.data()),
             "an arrow that is set apart may lead to a second quiver; give one, and space its "
             "arrows alike");
    }
    // A path may go on past the end of a line, but a wide space parts two paths.
    const bool is_in_path = is_arrow_sign(previous) || is_arrow_sign(word);
    const bool is_punctuated = ends_in_any(previous, ",;:.=") || contains(",;:.=", word[0]);
    if (!is_in_path && contains(space, "\n")) {
      plain.append(std::exchange(owed_lines, 0), '\n');
    } else if (!plain.empty()) {
      const bool parts = has_gap && !is_in_path && !is_punctuated;
      plain += parts ? "; " : ends_in_any(word, ",;.") && word.size() == 1 ? "" : " ";
    }
    plain += previous = word;
  }
  return plain;
}

bool may_hold_arrows(std::string_view text) {
  // Neither \top nor \toprule is one.
  for (std::size_t at = 0; (at = text.find('\\', at)) != nowhere; ++at) {
    if (is_listed(Scanner({text.substr(at)}).peek_token(), R"(\to \gets \xto)")) return true;
  }
  return contains_any(text, {"->", "<-", "⇉", "⇇", "⇶", "arrow", "harpoon"});
}

// Those of the best standing there is, and what stands round them.
std::pair<std::vector<Figure>, Surroundings> find_figures(std::string_view text, Dashed dashed) {
  // More than this many cannot all be one quiver and its by-products.
  constexpr std::size_t most = 64;
  std::vector<Figure> figures;
  Document document(dashed, [&](Figure figure) {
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

// As in "B = -A" or "B = 2A". "A^T = -A" only describes it.
bool defines_multiple(std::string_view sentence, const std::string& name) {
  const auto words = words_of(without_trailing(sentence, "."));
  for (std::size_t k = 2; k < words.size() && !name.empty(); ++k) {
    const std::string_view other = words[k - 2].substr(0, words[k - 2].find('_'));
    const bool is_other =
        other.size() == 1 && is_capital(other[0]) && !is_listed(other, name + " T");
    if (is_other && words[k - 1] == "=" && words[k] != name &&
        without_leading(words[k], "-0123456789") == name)
      return true;
  }
  return false;
}

// Closely, the two sentences on either side. Under its key, an entry of our own export has ours.
void check_prose(const Figure& figure) {
  constexpr std::size_t reach = 2;
  if (!figure.lead.key.empty()) return;
  for (const Side side : {Side::before, Side::after}) {
    auto sentences = sentences_of(side == Side::before ? figure.lead.prose : figure.trailer);
    if (side == Side::before) std::reverse(sentences.begin(), sentences.end());
    for (std::size_t k = 0; k < sentences.size(); ++k) {
      if ((k < reach ? !is_harmless_prose(sentences[k], side) : is_instruction(sentences[k])) ||
          defines_multiple(sentences[k], figure.lead.name))
        refuse_prose({rejoined(sentences[k], " "), figure.line});
      if (k < reach && contains(sentences[k], "quivers"))
        check_one_part(figure.input.arrows, figure.line);
    }
  }
}

// A picture may stand beside its matrix, but they must agree.
MatrixInput read_agreeing(const std::vector<Figure>& figures, const ReadOptions& options) {
  std::optional<MatrixInput> first;
  for (const Figure& figure : figures) {
    if (const auto& refusal = figure.refusal) {
      const bool has_others = figures.size() > 1 && figure.standing == Standing::main;
      const char* advice = " (--each answers for the other pictures and matrices)";
      throw Refusal(refusal->notation, refusal->line, refusal->cause + (has_others ? advice : ""));
    }
    const MatrixInput input = finished(figure.input, options, figure.line);
    check_prose(figure);
    if (first && !agree(*first, input)) refuse_second(figure.line);
    if (!first || (input.is_quiver && input.arrows != first->arrows)) first = input;
  }
  return first.value();
}

// Prose may speak of maps, but an arrow to what could be a vertex may belong to the quiver.
void check_surroundings(const Surroundings& surroundings, MatrixInput& input) {
  for (const auto& [initial, line] : surroundings.loose_arrows) {
    const auto starts_so = [c = initial](const std::string& name) { return name.starts_with(c); };
    if (is_digit(initial) || any_of(input.vertex_names, starts_so)) {
      refuse(line,
             "an arrow stands outside the picture or matrix; put it in, remove it, or add "
             "--each to pass over it");
    }
  }
  if (surroundings.loose_matrix > 0) refuse_second(surroundings.loose_matrix, "matrix");
  if (surroundings.has_prose) input.notes.emplace_back("The text round it was skipped.");
}

// What was copied out of a picture, without the lines that open and close it.
MatrixInput read_bare_picture(std::string_view text, Dashed dashed) {
  const std::string body = Macros().expand(text);
  const bool is_tikz = contains_any(body, {"\\node", "\\draw"});
  const bool is_diagram = contains_any(body, {"\\arrow", "\\rar", "\""});
  const std::string name = is_tikz ? "tikzpicture" : is_diagram ? "tikzcd" : "xymatrix";
  const std::string whole = fmt::format("\\begin{{{0}}}{1}\\end{{{0}}}", name, body);
  return read_agreeing(find_figures(whole, dashed).first, {});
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
  return in_notation("LaTeX matrix",
                     [&] { return read_tex_matrix(matrix_cells(in.rest()), false, in.line()); });
}

MatrixInput read_formula(std::string_view text, const ReadOptions& options, bool is_cartan) {
  const std::string body = Macros().expand(text);
  if (!may_hold_arrows(body) && contains(body, "&")) return read_bare_rows(body);
  std::set<std::string> labels;
  const std::string plain = formula_as_plain_text(body, labels);
  if (looks_like_tex(plain)) refuse(1, "the text holds no matrix or quiver");
  if (is_cartan) return read_cartan(plain);
  if (!may_hold_arrows(plain)) return read_matrix(plain, options);
  constexpr const char* kind = "arrows in LaTeX";
  MatrixInput quiver = in_notation(kind, [&] { return read_arrow_text(plain, kind, labels); });
  if (contains_any(body, {"{\\mu_", "{mutat"})) check_no_mutation({body}, quiver);
  return quiver;
}

}  // namespace

bool has_tex_figures(std::string_view text) {
  return has_command(text, [](Scanner in) {
    return take_opening(in) || in.skip("\\documentclass") || in.skip("\\begin{document}");
  });
}

bool looks_like_tex(std::string_view text) {
  const std::string_view bare = trimmed(without_trailing(text, ".,; \t\n"));
  const bool is_formula = bare.size() > 2 && bare.starts_with('$') && bare.ends_with('$');
  const bool has_cells = contains(text, "&");
  const bool has_arrows = contains(text, "->");
  return is_formula || has_tex_figures(text) || has_command(text, [&](Scanner in) {
           const std::string_view command = in.peek_token();
           return is_arrow_sign(sign_of(command).value_or("")) ||
                  (has_arrows && command.size() > 2 && sign_of(command)) ||
                  (command == "\\\\" && has_cells) || command.ends_with("arrow") ||
                  is_listed(command, R"(\ar \rar \node \draw \left \bullet \circ )"
                                     R"(\colon \quad \begin \frac \cdots \dots \ldots \mathbf)");
         });
}

MatrixInput read_tex(std::string_view text, const ReadOptions& options, bool is_cartan) {
  return in_notation("LaTeX", [&] {
    auto [figures, surroundings] = find_figures(text, options.dashed);
    if (figures.empty()) return read_formula(text, options, is_cartan);
    const auto is_drawn = [](const Figure& figure) { return is_picture(figure.notation); };
    if (is_cartan) {
      prefer_others(figures, is_drawn);
      prefer_others(figures, [](const Figure& figure) { return figure.lead.name != "C"; });
      if (!is_drawn(figures[0])) return read_agreeing(figures, {});
      refuse(figures[0].line, "a picture is no Cartan matrix; give the matrix");
    }
    const Standing best = std::ranges::max(mapped(figures, &Figure::standing));
    if (best == Standing::stray) return read_bare_picture(text, options.dashed);
    // An array may also just lay out arrows.
    if (best == Standing::aside && may_hold_arrows(text)) return read_formula(text, options, false);
    prefer_others(figures,
                  [&](auto& figure) { return figure.lead.name == "C" && !is_drawn(figure); });
    MatrixInput input = read_agreeing(figures, options);
    check_surroundings(surroundings, input);
    return input;
  });
}

}  // namespace shadecat::reading
