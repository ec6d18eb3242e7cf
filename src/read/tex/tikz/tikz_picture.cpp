#include "read/tex/tikz/tikz_picture.hpp"

#include <fmt/format.h>

#include <optional>
#include <string>

#include "read/core/strings.hpp"
#include "read/refusal.hpp"
#include "read/tex/core/commands.hpp"
#include "read/tex/core/grid_cells.hpp"
#include "read/tex/core/plain_text.hpp"
#include "read/tex/tikz/foreach.hpp"
#include "read/tex/tikz/path.hpp"

namespace shadecat::reading::tex {
namespace {

// The name of an environment that only groups statements.
std::optional<std::string_view> take_scope_opening(Scanner& scanner) {
  Scanner in = scanner;
  const auto name = in.skip("\\begin") ? in.take_enclosed('{', '}') : std::nullopt;
  if (!name || !is_listed(name->text, "scope pgfonlayer tiny scriptsize footnotesize small large"))
    return std::nullopt;
  if (name->text == "pgfonlayer") in.take_group();
  scanner = in;
  return name->text;
}

class PictureReader {
 public:
  explicit PictureReader(Dashed dashed) : canvas_(dashed) {}

  MatrixInput run(Piece body, Styles& document) {
    Scope scope{document, {}};
    scope.pen.apply(document.expand_style("every picture", body.line));
    read_all(body, scope);
    return canvas_.finish(body.line);
  }

 private:
  void read_all(Piece body, const Scope& outer) {
    Scanner in(body);
    read_scope(in, outer);
    if (!in.at_end()) in.reject("it closes nothing");
  }

  // Up to an \end, or the end of the text.
  void read_scope(Scanner& in, const Scope& outer) {
    if (outer.depth > max_input_nesting)
      refuse(in.line(), "scopes nest more than {} deep, which is the limit", max_input_nesting);
    Styles styles(&outer.styles);
    Scope scope{styles, outer.pen, outer.system, outer.depth + 1};
    if (const auto options = in.take_option()) set(scope, *options);
    while (!in.at_end() && in.peek_token() != "\\end") read_statement(in, scope);
  }

  void set(Scope& scope, Piece options) {
    scope.pen.moves_coordinates = false;
    for (const TikzOption& option : scope.styles.expand(options)) {
      if (option.key == "nodes") {
        scope.styles.append("every node", {option.value, options.line});
      } else {
        scope.pen.apply(option);
      }
    }
    if (scope.pen.moves_coordinates) scope.system = canvas_.new_system();
  }

  void read_statement(Scanner& in, Scope& scope) {
    if (take_white(in, "\\color")) return scope.pen.apply(TikzOption{"white", ""});
    if (in.skip(";") || scope.styles.take_definition(in) || take_layout(in)) return;
    if (starts_path(in.peek_token())) {
      take_path(in, scope, canvas_, [&](const WrittenNode& node) { read_matrix(node, scope); });
    } else if (in.skip("\\tikzset")) {
      set(scope, in.take_group());
    } else if (in.skip("\\foreach")) {
      take_foreach(in, scope.styles, [&](Piece body) { read_all(body, scope); });
    } else if (const auto group = in.take_enclosed('{', '}')) {
      read_all(*group, scope);
    } else if (const auto name = take_scope_opening(in)) {
      read_scope(in, scope);
      const std::string closing = fmt::format("\\end{{{}}}", *name);
      if (!in.skip(closing)) in.reject(closing + " should stand here");
    } else {
      in.reject("draw the vertices with \\node and the arrows with \\draw[->]");
    }
  }

  void read_matrix(const WrittenNode& matrix, const Scope& scope) {
    int row = 0;
    for (const auto& cells : grid_cells(matrix.text, "\\&")) {
      ++row;
      int column = 0;
      for (const Piece& cell : cells) {
        ++column;
        Scanner in(cell);
        if (in.at_end()) continue;
        if (!matrix.holds_bare_cells || starts_path(in.peek_token())) {
          read_all(cell, {scope.styles, scope.pen, canvas_.new_system(), scope.depth});
          continue;
        }
        std::string name = fmt::format("{}-{}-{}", matrix.node.place.handle, row, column);
        std::vector<TikzOption> looks;
        if (const auto head = in.take_enclosed('|', '|')) {
          Scanner parts(*head);
          if (const auto options = parts.take_option()) looks = scope.styles.expand(*options);
          if (const auto own = parts.take_enclosed('(', ')')) name = trimmed(own->text);
        }
        Place place{"", cell.line, "", name};
        print_node(place, in.rest(), looks, scope.pen);
        if (!place.text.empty()) place.frame.clear();
        canvas_.add_node({place, {}});
      }
    }
  }

  Canvas canvas_;
};

}  // namespace

MatrixInput read_tikz_picture(Piece body, Styles& document, Dashed dashed) {
  return PictureReader(dashed).run(body, document);
}

}  // namespace shadecat::reading::tex
