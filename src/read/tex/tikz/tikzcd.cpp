// tikz-cd: a grid with \arrow[rd, "a"] in its cells, or with q.uiver's \arrow[from=1-1, to=2-2].
#include "read/tex/core/grid_sketch.hpp"
#include "read/tex/figures.hpp"
#include "read/tex/tikz/path.hpp"

namespace shadecat::reading::tex {
namespace {

using End = GridSketch::End;
using Options = std::vector<TikzOption>;

End end_named(std::string_view text, GridCell here) {
  if (const auto cell = parse_cell(text, '-')) return {*cell};
  if (const auto cell = after_steps(here, text)) return {*cell};
  return {{}, std::string(text)};
}

class DiagramReader {
 public:
  DiagramReader(Styles& document, Dashed dashed) : styles_(&document), grid_(dashed) {}

  MatrixInput run(Piece body) {
    Scanner in(body);
    read_settings(styles_.expand_style("every diagram", body.line), body.line);
    if (const auto options = in.take_option()) read_settings(styles_.expand(*options), body.line);
    for_each_cell(in.rest(), ampersand_, [&](GridCell here, Piece cell) { read_cell(here, cell); });
    return grid_.finish("a tikz-cd diagram", body.line);
  }

 private:
  void read_settings(const Options& options, int line, int depth = 0) {
    for (const TikzOption& option : options) {
      if (option.key == "arrows") {
        styles_.append("every arrow", {option.value, line});
      } else if (option.key == "diagrams" && depth == 0) {
        read_settings(styles_.expand({option.value, line}), line, 1);
      } else if (option.key == "ampersand replacement" && !option.value.empty()) {
        ampersand_ = option.value;
      } else {
        pen_.apply(option);
      }
    }
    // Every arrow sets its own tips.
    pen_.stroke.points_forward = true;
    pen_.stroke.points_back = false;
  }

  void read_cell(GridCell here, Piece cell) {
    Scanner in(cell);
    Options looks;
    if (Scanner ahead = in; ahead.skip("|") && ahead.peek() == '[') {
      styles_.take_options(ahead, looks);
      for (const TikzOption& option : looks) {
        if (option.key == "alias") grid_.name_cell(here, option.value);
      }
      if (!ahead.skip("|")) ahead.reject("a '|' should close the cell's options");
      in = ahead;
    }
    const std::string printed = GridSketch::take_printed(in, [&] {
      const bool is_arrow =
          is_listed(in.peek_token(), R"(\arrow \ar \rar \lar \uar \dar \urar \ular \drar \dlar)");
      if (is_arrow) read_arrow(in, here);
      return is_arrow;
    });
    Place place{"", cell.line};
    print_node(place, {printed, cell.line}, looks, pen_);
    if (std::exchange(place.frame, "") == " shape" && place.text.empty()) place.text = "∘";
    grid_.add_cell(here, place);
  }

  // In the older syntax, the direction and then the labels follow in braces: \arrow{r}[swap]{a}.
  Options take_arrow_options(Scanner& in) {
    const int line = in.line();
    const std::string_view command = in.take_token();
    Options options = styles_.expand_style("every arrow", line);
    styles_.take_options(in, options);
    if (command != "\\arrow" && command != "\\ar") {
      options.push_back({"to", std::string(command.substr(1, command.size() - 3))});
    } else if (const auto direction = in.take_enclosed('{', '}')) {
      options.push_back({"to", std::string(trimmed(direction->text))});
    } else {
      return options;
    }
    while (in.take_option() || in.peek() == '{')
      options.push_back({std::string(label_key), std::string(in.take_group().text)});
    return options;
  }

  void read_arrow(Scanner& in, GridCell here) {
    const int line = in.line();
    Pen pen = pen_;
    std::optional<End> source;
    std::optional<End> target;
    for (const TikzOption& option : take_arrow_options(in)) {
      const bool is_direction = option.value.empty() && after_steps(here, option.key);
      if (option.key == "from" || option.key == "to" || is_direction) {
        std::optional<End>& end = option.key == "from" ? source : target;
        if (end) refuse(line, "an arrow has two directions; keep one");
        end = end_named(is_direction ? option.key : option.value, here);
      } else {
        pen.apply(option);
      }
    }
    const Stroke stroke = pen.stroke_at(line);
    if (stroke.is_visible && !source && !target && !pen.is_loop && !pen.is_bent)
      refuse(line, "an arrow has no direction; give one, as in \\arrow[r]");
    grid_.add_line({stroke, line, pen.labels, source, pen.is_loop ? source : target}, here);
  }

  Styles styles_;
  Pen pen_;
  std::string ampersand_ = "\\&";
  GridSketch grid_;
};

}  // namespace

MatrixInput read_tikzcd(Piece body, Styles& document, Dashed dashed) {
  return DiagramReader(document, dashed).run(body);
}

}  // namespace shadecat::reading::tex
