#include "read/tex/document/document.hpp"

#include <algorithm>
#include <utility>

#include "read/core/grid.hpp"
#include "read/core/remarks.hpp"
#include "read/core/strings.hpp"
#include "read/tex/core/commands.hpp"
#include "read/tex/tex_matrix.hpp"
#include "read/tex/tikz/tikz_picture.hpp"
#include "read/tex/tikz/tikzcd.hpp"
#include "read/tex/xy/xy_picture.hpp"
#include "read/tex/xy/xymatrix.hpp"
#include "support/text.hpp"

namespace shadecat::reading::tex {
namespace {

using Standing = Figure::Standing;

Standing standing_of(const std::vector<Row>& rows, const Figure& figure, bool is_bracketed) {
  std::size_t cells = 0;
  std::size_t entries = 0;
  std::size_t width = 0;
  bool has_arrows = false;
  for (const Row& row : rows) {
    width = std::max(width, row.size());
    for (const Cell& cell : row) {
      cells += cell.text.empty() ? 0 : 1;
      entries += is_entry(cell.text) ? 1 : 0;
      has_arrows |= contains(cell.text, "->") || contains(cell.text, "<-") ||
                    contains(cell.text, "⇉") || contains(cell.text, "arrow");
    }
  }
  const bool is_square = rows.size() == width;
  if (entries < cells && is_among(figure.lead.name, {"C", "x"})) return Standing::aside;
  if (!is_square && (width == 1 || rows.size() == 1 || figure.notation == Notation::table))
    return Standing::aside;
  if (entries > 0 && 3 * entries >= cells && !has_arrows) return Standing::main;
  return is_bracketed ? Standing::symbolic : Standing::aside;
}

void spoil(Figure& figure, std::string_view action, std::string_view place) {
  if (action.empty()) return;
  const std::string_view what = is_picture(figure.notation) ? "picture" : "matrix";
  figure.input.reset();
  figure.refusal.emplace(
      std::string(name_of(figure.notation)), figure.line,
      fmt::format("cannot evaluate the {} {} the {}; give the resulting {} itself",
                  quoted_excerpt(action), place, what, what));
}

}  // namespace

void Document::add(std::string_view lines) {
  text_ += macros_.expand(comments_.strip(lines));
  // A figure is scanned only with all that it may hold in view.
  if (text_.size() > 2 * max_input_bytes) scan(max_input_bytes);
}

void Document::finish() {
  scan(0);
  release();
}

void Document::scan(std::size_t kept_back) {
  std::string_view rest = text_;
  while (rest.size() > kept_back) {
    const Piece view{rest.substr(0, max_input_bytes), line_};
    Scanner scanner(view);
    step(scanner);
    rest.remove_prefix(scanner.since(view).text.size());
    line_ = scanner.line();
  }
  text_.erase(0, text_.size() - rest.size());
}

void Document::step(Scanner& scanner) {
  if (is_space(scanner.rest().text.front())) return surroundings_.pass_spaces(scanner);
  const int line = scanner.line();
  Scanner inside = scanner;
  const auto opening = take_opening(inside);
  const bool may_lay_out = opening && !is_picture(opening->notation) &&
                           opening->notation != Notation::matrix && !surroundings_.is_bracketed();
  if (opening && !(may_lay_out && holds_figures(inside, *opening))) {
    scanner = inside;
    return read_figure(scanner, *opening, line);
  }
  if (take_setting(scanner)) return;
  if (is_listed(scanner.peek_token(), R"(\ar \arrow \rar \draw \node)") &&
      !std::exchange(is_astray_, true)) {
    release();
    Figure stray{line, Notation::other_picture, Standing::stray};
    stray.refusal = Refusal("LaTeX", line,
                            fmt::format("{} stands outside any picture that is read; put it in an "
                                        "xymatrix, a tikzcd or a tikzpicture",
                                        scanner.peek_token()));
    visit_(std::move(stray));
  }
  follow_groups(scanner);
  surroundings_.pass(scanner);
}

void Document::follow_groups(Scanner scanner) {
  const std::string_view token = scanner.take_token();
  const bool is_dollar = token == "$";
  // Of "$$", only the second counts.
  if (is_dollar && scanner.rest().text.starts_with('$')) return;
  std::size_t depth = groups_.size();
  if (closes_group(token) || (is_dollar && groups_.ends_with('$'))) {
    groups_.resize(depth = depth == 0 ? 0 : depth - 1);
  } else if (opens_group(token) || is_dollar) {
    const std::string_view name =
        token == "\\begin" ? scanner.try_enclosed('{', '}').value_or(Piece{}).text : "";
    groups_ += is_dollar ? '$' : contains_any(name, {"tab", "array", "align"}) ? '&' : '{';
  } else if (groups_.ends_with('&') && (token == "&" || token == "\\\\")) {
    --depth;  // each cell is a group
  }
  while (styles_.back().first > depth) styles_.pop_back();
}

Styles& Document::local_styles() {
  if (styles_.back().first == groups_.size()) return styles_.back().second;
  if (styles_.size() > max_input_nesting)
    refuse(line_, "styles nest more than {} deep, which is the limit", max_input_nesting);
  return styles_.emplace_back(groups_.size(), Styles(&styles_.back().second)).second;
}

// Settings that cannot be read are left to spoil the pictures that use them.
bool Document::take_setting(Scanner& scanner) {
  if (!is_among(scanner.peek_token(),
                {"\\tikzset", "\\tikzcdset", "\\tikzstyle", "\\definecolor", "\\colorlet"}))
    return false;
  Styles& styles = local_styles();
  Scanner in = scanner;
  const bool is_diagram = in.skip("\\tikzcdset");

  try {
    if (is_diagram || in.skip("\\tikzset")) {
      const Piece list = in.take_group();
      styles.earn(list.text.size());
      for (const TikzOption& option : styles.expand(list)) {
        const std::string setting =
            option.value.empty() ? option.key : option.key + "={" + option.value + "}";
        const bool is_for_diagrams = is_among(option.key, {"diagrams", "arrow style", "arrows"});
        if (is_for_diagrams || is_diagram) styles.append("every diagram", {setting, list.line});
        if (!is_diagram && option.key != "diagrams")
          styles.append("every picture", {setting, list.line});
      }
    } else if (!styles.take_definition(in)) {
      return false;
    }
  } catch (const Refusal&) {
    styles.define(is_diagram ? "every diagram" : "every picture", "faulty setting");
    return false;
  }
  scanner = in;
  return true;
}

void Document::read_figure(Scanner& scanner, const Opening& opening, int line) {
  release();
  const Notation notation = opening.notation;
  Styles& styles = styles_.back().second;
  Figure figure{line, notation, Standing::main, surroundings_.start_figure(!is_picture(notation))};
  is_astray_ = true;  // the commands of one that is never closed need no refusal of their own
  try {
    in_notation(name_of(notation), [&] {
      Scanner ahead = scanner;
      const Piece body = take_body(ahead, opening);
      scanner = ahead;
      is_astray_ = false;
      styles.earn(body.text.size());
      if (!is_picture(notation)) return read_matrix_figure(figure, body);
      if (notation == Notation::other_picture)
        refuse(line, "this kind of picture is not read; draw it with xymatrix, tikz-cd or TikZ");
      figure.input = notation == Notation::xymatrix     ? read_xymatrix(body, dashed_)
                     : notation == Notation::xy_picture ? read_xy_picture(body, dashed_)
                     : notation == Notation::tikzcd     ? read_tikzcd(body, styles, dashed_)
                                                        : read_tikz_picture(body, styles, dashed_);
    });
  } catch (const Refusal& refusal) {
    figure.refusal = refusal;
  }
  spoil(figure, figure.lead.action, "before");
  const auto before = sentences_of(figure.lead.prose);
  if (figure.input && !before.empty() && !before.back().ends_with('.') &&
      is_order(before.back(), reading::Place::before))
    spoil(figure, rejoined(before.back(), " "), "before");
  held_ = std::move(figure);
}

void Document::read_matrix_figure(Figure& figure, Piece body) {
  const bool is_bracketed = figure.notation == Notation::matrix || figure.lead.is_bracketed;
  const std::vector<Row> rows = matrix_cells(body);
  figure.standing = standing_of(rows, figure, is_bracketed);
  figure.input = read_tex_matrix(rows, is_bracketed, figure.line);
  // With its headings taken off, it may turn out to be a quiver's matrix after all.
  const BigMatrix& a = figure.input->matrix;
  bool has_zero_diagonal = a.size() > 1;
  for (int i = 0; i < a.size(); ++i) has_zero_diagonal &= a(i, i) == 0;
  if (has_zero_diagonal) figure.standing = Standing::main;
}

void Document::release() {
  if (!held_) return;
  Figure figure = std::move(*held_);
  held_.reset();
  if (figure.input) spoil(figure, surroundings_.trailing_action(), "after");
  figure.trailer = surroundings_.trailer();
  const std::string_view rest =
      std::string_view(figure.trailer).substr(0, figure.trailer.find_first_of(".\n"));
  if (figure.input && is_order(rest, reading::Place::after))
    spoil(figure, rejoined(rest, " "), "after");
  visit_(std::move(figure));
}

}  // namespace shadecat::reading::tex
