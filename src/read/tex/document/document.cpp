#include "read/tex/document/document.hpp"

#include "read/core/entries.hpp"
#include "read/core/remarks.hpp"
#include "read/tex/core/plain_text.hpp"
#include "read/tex/figures.hpp"

namespace shadecat::reading::tex {
namespace {

struct Spellings {
  Notation notation;
  std::string_view name;      // for refusals
  std::string_view openings;  // environments and commands
};

constexpr auto notations = std::to_array<Spellings>({
    {Notation::xymatrix, "xymatrix", R"(xymatrix \xymatrix)"},
    {Notation::xy_picture, "Xy-pic", R"(xy \xy)"},
    {Notation::tikzcd, "tikz-cd", "tikzcd"},
    {Notation::tikz_picture, "TikZ", R"(tikzpicture \tikz)"},
    {Notation::matrix, "LaTeX matrix", R"(\pmatrix)"},
    {Notation::array, "LaTeX matrix",
     R"(array NiceArray blockarray matrix smallmatrix NiceMatrix \matrix \bordermatrix )"
     R"(\kbordermatrix \bbordermatrix)"},
    {Notation::table, "LaTeX matrix", "tabular NiceTabular longtable"},
    {Notation::other_picture, "LaTeX",
     R"(picture pspicture psmatrix pgfpicture CD diagram codi \xygraph \beginpicture \Diagram)"},
});

std::optional<Notation> notation_of(std::string_view opening) {
  if (opening.ends_with('*')) opening.remove_suffix(1);
  for (const Spellings& row : notations) {
    if (is_listed(opening, row.openings)) return row.notation;
  }
  const bool is_matrix = opening.ends_with("matrix") || opening.ends_with("NiceMatrix") ||
                         opening.ends_with("NiceArray");
  return is_matrix && opening[0] != '\\' ? std::optional(Notation::matrix) : std::nullopt;
}

// Up to the next command.
bool skip_to_command(Scanner& in) {
  in.take(in.rest().text.find('\\'));
  return !in.at_end();
}

bool take_closing(Scanner& in, const Opening& opening) {
  if (opening.environment.empty()) return in.skip("\\endxy");
  Scanner ahead = in;
  const auto name = ahead.skip("\\end") ? ahead.try_enclosed('{', '}') : std::nullopt;
  if (!name || name->text != opening.environment) return false;
  in = ahead;
  return true;
}

Piece take_until_closing(Scanner& in, const Opening& opening) {
  const Piece start = in.rest();
  for (int depth = 1; 0 < depth && depth <= max_input_nesting && skip_to_command(in);) {
    const Piece body = in.since(start);
    if (depth == 1 && take_closing(in, opening)) return body;
    const std::string_view command = in.take_token();
    depth += is_listed(command, "\\begin \\xy") - is_listed(command, "\\end \\endxy");
  }
  const std::string_view name = opening.environment;
  refuse(start.line, "it is not closed within {} MiB, which is the limit; end it with {}",
         max_input_bytes >> 20, name.empty() ? "\\endxy" : fmt::format("\\end{{{}}}", name));
}

// \tikz[options]{statements}, or \tikz[options] statement;
Piece take_inline_tikz(Scanner& in) {
  const Piece start = in.rest();
  in.take_option();
  if (!in.take_enclosed('{', '}')) in.take_statement();
  return in.since(start);
}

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
      has_arrows |= contains_any(cell.text, {"->", "<-", "⇉", "arrow"});
    }
  }
  const bool is_square = rows.size() == width;
  if (entries < cells && is_listed(figure.lead.name, "C x")) return Standing::aside;
  if (!is_square && (width == 1 || rows.size() == 1 || figure.notation == Notation::table))
    return Standing::aside;
  if (entries > 0 && 3 * entries >= cells && !has_arrows) return Standing::main;
  return is_bracketed ? Standing::symbolic : Standing::aside;
}

std::string_view name_of(Notation notation) {
  return std::ranges::find(notations, notation, &Spellings::notation)->name;
}

void check_no_action(const Figure& figure, std::string_view action, std::string_view place) {
  if (action.empty()) return;
  refuse(Piece{rejoined(action, " "), figure.line},
         "cannot evaluate the {0} {1} the {2}; give the resulting {2} itself", place,
         is_picture(figure.notation) ? "picture" : "matrix");
}

// What plainly acts on it, even in a long document.
void check_context(const Figure& figure, std::string_view trailing_action) {
  check_no_action(figure, figure.lead.action, "before");
  if (figure.refusal) return;
  const auto before = sentences_of(figure.lead.prose);
  if (!before.empty() && !before.back().ends_with('.') && is_order(before.back(), Side::before))
    check_no_action(figure, before.back(), "before");
  check_no_action(figure, trailing_action, "after");
  const std::string after = figure.trailer.substr(0, figure.trailer.find_first_of(".\n"));
  if (is_order(after, Side::after)) check_no_action(figure, after, "after");
  if (figure.lead.key.empty())
    check_equations({figure.lead.prose + " . " + figure.trailer, figure.line}, figure.input);
}

// Runs a step of its reading, and keeps the refusal.
void attempt(Figure& figure, const std::function<void()>& step) {
  try {
    in_notation(name_of(figure.notation), step);
  } catch (const Refusal& refusal) {
    figure.refusal = refusal;
  }
}

// Whether the array or table that was just opened only lays out pictures or matrices.
bool holds_figures(Scanner scanner, const Opening& opening) {
  while (!opening.environment.empty() && skip_to_command(scanner) &&
         !take_closing(scanner, opening)) {
    if (take_opening(scanner)) return true;
    scanner.take_token();
  }
  return false;
}

// Takes the rest, and gives what the notation's grammar reads. Refuses one that is never closed.
Piece take_body(Scanner& scanner, const Opening& opening) {
  if (opening.command == "\\xymatrix") return take_xymatrix_body(scanner);
  if (opening.command == "\\tikz") return take_inline_tikz(scanner);
  if (opening.environment.empty() && opening.notation == Notation::other_picture) return {};
  if (opening.environment.empty() && opening.command != "\\xy") return scanner.take_group();
  Scanner body(take_until_closing(scanner, opening));
  if (opening.notation == Notation::xymatrix) {
    Scanner whole = body;
    const auto group =
        whole.peek() == '@' ? take_xymatrix_body(whole) : whole.try_enclosed('{', '}');
    if (group && whole.at_end()) return *group;
    if (body.peek() == '@') whole.reject("draw every arrow inside the braces");
  } else if (!is_picture(opening.notation)) {
    // The alignment, which may be written [r], {rr|r}, or both.
    if (opening.environment.ends_with('*') && opening.notation == Notation::table)
      body.take_group();
    body.take_option();
    if (!contains(lower_case(opening.environment), "matrix")) body.take_argument();
    if (opening.environment.ends_with("NiceArray")) body.take_option();
  }
  return body.rest();
}

void read_matrix_figure(Figure& figure, Piece body) {
  const bool is_bracketed = figure.notation == Notation::matrix || figure.lead.is_bracketed;
  const std::vector<Row> rows = matrix_cells(body);
  figure.standing = standing_of(rows, figure, is_bracketed);
  figure.input = read_tex_matrix(rows, is_bracketed, figure.line);
  // With its headings taken off, it may turn out to be a quiver's matrix after all.
  const BigMatrix& a = figure.input.matrix;
  if (a.size() > 1 && has_zero_diagonal(a)) figure.standing = Standing::main;
}

}  // namespace

std::optional<Opening> take_opening(Scanner& scanner) {
  if (scanner.peek() != '\\') return std::nullopt;
  Scanner ahead = scanner;
  const std::string_view command = ahead.take_token();
  const auto name = command == "\\begin" ? ahead.try_enclosed('{', '}') : std::nullopt;
  const auto notation = notation_of(name ? name->text : command);
  if (!notation) return std::nullopt;
  scanner = ahead;
  return Opening{*notation, command, name ? name->text : ""};
}

void Document::add(std::string_view lines) {
  text_ += macros_.expand(lines);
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
  const std::string_view token = (inside = scanner).take_token();
  for (const std::size_t depth = groups_.pass(token, inside); styles_.back().first > depth;)
    styles_.pop_back();
  surroundings_.pass(scanner);
}

// Settings that cannot be read are left to spoil the pictures that use them.
bool Document::take_setting(Scanner& scanner) {
  if (!is_listed(scanner.peek_token(),
                 "\\tikzset \\tikzcdset \\tikzstyle \\definecolor \\colorlet"))
    return false;
  // The braces of a conditional's branch are no group.
  if (styles_.back().first != groups_.depth() && !groups_.is_conditional()) {
    check_nesting(styles_.size(), "styles", line_);
    styles_.emplace_back(groups_.depth(), Styles(&styles_.back().second));
  }
  Styles& styles = styles_.back().second;
  styles.is_conditional = groups_.is_conditional();
  Scanner in = scanner;
  const bool is_diagram = in.skip("\\tikzcdset");
  try {
    if (is_diagram || in.skip("\\tikzset")) {
      const Piece list = in.take_group();
      styles.earn(list.text.size());
      for (const TikzOption& option : styles.expand(list)) {
        const std::string setting =
            option.value.empty() ? option.key : option.key + "={" + option.value + "}";
        const bool is_for_diagrams = is_listed(option.key, "diagrams,arrow style,arrows", ',');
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
  styles.is_conditional = false;
  Figure figure{line, notation, Standing::main, surroundings_.start_figure(!is_picture(notation))};
  is_astray_ = true;  // the commands of one that is never closed need no refusal of their own
  attempt(figure, [&] {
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
    check_no_mutation(body, figure.input);
  });
  held_ = std::move(figure);
}

void Document::release() {
  if (!held_) return;
  held_->trailer = surroundings_.trailer;
  attempt(*held_, [&] { check_context(*held_, surroundings_.trailing_action); });
  visit_(*std::exchange(held_, std::nullopt));
}

}  // namespace shadecat::reading::tex
