// Plain TikZ: nodes, and paths between them, in scopes and loops.
#include "read/tex/core/grid_sketch.hpp"
#include "read/tex/core/plain_text.hpp"
#include "read/tex/figures.hpp"
#include "read/tex/tikz/path.hpp"

namespace shadecat::reading::tex {
namespace {

constexpr std::string_view foreach_advice = "list the loop's values, or write it out";

Names values_of(Piece list) {
  constexpr std::int64_t largest = 1000;
  const auto items = split_outside_braces(list.text, ',');
  Names values;
  for (std::size_t k = 0; k < items.size(); ++k) {
    if (!contains(items[k], "...")) {
      if (!items[k].empty()) values.emplace_back(items[k]);
      continue;
    }
    const auto number = [&](std::size_t at) {
      const auto value = at < items.size() ? parse_natural(items[at]) : std::nullopt;
      if (!value || *value > largest || items[k] != "..." || std::ssize(values) > largest)
        refuse(list, "cannot count through {}; {}", foreach_advice);
      return *value;
    };
    const std::int64_t from = number(k - 1);
    const std::int64_t to = number(k + 1);
    const std::int64_t step = k >= 2 ? from - number(k - 2) : to < from ? -1 : 1;
    if (step == 0) refuse(list.line, "the loop does not advance; {}", foreach_advice);
    for (std::int64_t v = from + step; step > 0 ? v <= to : v >= to; v += step)
      values.push_back(std::to_string(v));
    ++k;
  }
  return values;
}

// A group, or a statement up to its semicolon, or another loop.
Piece take_body(Scanner& in) {
  if (const auto group = in.take_enclosed('{', '}')) return *group;
  in.take_spaces();
  const Piece start = in.rest();
  while (in.skip("\\foreach")) {
    while (!in.at_end() && in.peek() != '{') in.take_token();
    in.take_group();
    if (in.take_enclosed('{', '}')) return in.since(start);
  }
  in.take_statement();
  return in.since(start);
}

// Unrolls \foreach \a/\b in {1/2, 2/3} and \foreach \i in {1,...,5}. The scanner stands after the
// command. Visits the body once for each value, with that put in.
void take_foreach(Scanner& scanner, Styles& styles, const std::function<void(Piece)>& visit) {
  std::vector<std::string_view> variables;
  do {
    if (scanner.peek() != '\\') scanner.reject(foreach_advice);
    variables.push_back(scanner.take_token());
  } while (scanner.skip("/"));
  std::string_view counter;
  if (const auto options = scanner.take_option()) {
    Scanner in(*options);
    if (in.skip("count") && in.skip("=")) counter = in.take_token();
    if (!counter.starts_with('\\') || !in.at_end()) Scanner(*options).reject(foreach_advice);
  }
  if (!scanner.skip("in")) scanner.reject(foreach_advice);
  const Names values = values_of(scanner.take_group());
  const Piece body = take_body(scanner);
  int count = 0;
  for (const std::string& value : values) {
    styles.spend(body.text.size() + variables.size(), body.line);
    const auto parts = split_outside_braces(value, '/');
    std::map<std::string_view, std::string> meanings{{counter, std::to_string(++count)}};
    for (std::size_t k = 0; k < variables.size(); ++k) {
      const std::string_view part = parts[std::min(k, parts.size() - 1)];
      styles.spend(part.size(), body.line);
      meanings[variables[k]] = without_braces(part);
    }
    std::string text;
    for (Scanner in(body); text += in.take_spaces(), !in.at_end();) {
      const std::string_view token = in.take_token();
      const auto found = meanings.find(token);
      if (found != meanings.end()) styles.spend(found->second.size(), body.line);
      text += found == meanings.end() ? token : found->second;
    }
    visit({text, body.line});
  }
}

// These only group statements.
constexpr std::string_view scope_environments =
    "scope pgfonlayer tiny scriptsize footnotesize small large";

void read_statement(Scanner& in, Scope& scope);

void set_options(Scope& scope, Piece options) {
  scope.pen.moves_coordinates = false;
  for (const TikzOption& option : scope.styles.expand(options)) {
    if (option.key == "nodes") {
      scope.styles.append("every node", {option.value, options.line});
    } else {
      scope.pen.apply(option);
    }
  }
  if (scope.pen.moves_coordinates) scope.system = scope.canvas.new_system();
}

// Up to an \end, or the end of the text.
void read_scope(Scanner& in, const Scope& outer) {
  check_nesting(outer.depth, "scopes", in.line());
  Styles styles(&outer.styles);
  Scope scope{outer.canvas, styles, outer.pen, outer.system, outer.depth + 1};
  if (const auto options = in.take_option()) set_options(scope, *options);
  while (!in.at_end() && in.peek_token() != "\\end") read_statement(in, scope);
}

void read_all(Piece body, const Scope& outer) {
  Scanner in(body);
  read_scope(in, outer);
  if (!in.at_end()) in.reject("it closes nothing");
}

void read_statement(Scanner& in, Scope& scope) {
  if (take_white(in, "\\color")) return scope.pen.apply(TikzOption{"white", ""});
  if (in.skip(";") || scope.styles.take_definition(in) || take_layout(in)) return;
  if (starts_path(in.peek_token())) {
    take_path(in, scope);
  } else if (in.skip("\\tikzset")) {
    set_options(scope, in.take_group());
  } else if (in.skip("\\foreach")) {
    take_foreach(in, scope.styles, [&](Piece body) { read_all(body, scope); });
  } else if (const auto group = in.take_enclosed('{', '}')) {
    read_all(*group, scope);
  } else if (Scanner ahead = in;
             ahead.skip("\\begin") && is_listed(ahead.take_argument().text, scope_environments)) {
    in.take_token();
    const std::string closing = fmt::format("\\end{{{}}}", in.take_group().text);
    if (closing == "\\end{pgfonlayer}") in.take_group();
    read_scope(in, scope);
    if (!in.skip(closing)) in.reject(closing + " should stand here");
  } else {
    in.reject("draw the vertices with \\node and the arrows with \\draw[->]");
  }
}

}  // namespace

void read_matrix_node(const WrittenNode& matrix, const Scope& scope) {
  for_each_cell(matrix.text, "\\&", [&](GridCell here, Piece cell) {
    Scanner in(cell);
    if (in.at_end()) return;
    if (!matrix.holds_bare_cells || starts_path(in.peek_token()))
      return read_all(
          cell, {scope.canvas, scope.styles, scope.pen, scope.canvas.new_system(), scope.depth});
    Place place{"", cell.line};
    place.handle = fmt::format("{}-{}-{}", matrix.node.place.handle, here.row, here.column);
    std::vector<TikzOption> looks;
    if (const auto head = in.take_enclosed('|', '|')) {
      Scanner parts(*head);
      scope.styles.take_options(parts, looks);
      if (const auto own = parts.take_enclosed('(', ')')) place.handle = trimmed(own->text);
    }
    print_node(place, in.rest(), looks, scope.pen);
    if (!place.text.empty()) place.frame.clear();
    scope.canvas.add_node({place, {}});
  });
}

MatrixInput read_tikz_picture(Piece body, Styles& document, Dashed dashed) {
  Canvas canvas(dashed);
  Scope scope{canvas, document, {}};
  scope.pen.apply(document.expand_style("every picture", body.line));
  read_all(body, scope);
  return canvas.finish(body.line);
}

}  // namespace shadecat::reading::tex
