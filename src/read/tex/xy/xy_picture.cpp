// Xy-pic, with a grid as in \xymatrix@C=1pc{ 1 \ar[r] & \circ \\ … }, or with coordinates as in
// (0,0)*+{1}="a"; (9,0)*+{2}="b"; \ar "a";"b".
#include "read/core/entries.hpp"
#include "read/tex/core/plain_text.hpp"
#include "read/tex/figures.hpp"
#include "read/tex/xy/xy_arrow.hpp"

namespace shadecat::reading::tex {
namespace {

// "\save []+<0pt,3mm> *{1} \restore" prints a name beside the entry.
std::string take_side_text(Scanner& in) {
  constexpr std::string_view way_out = "between \\save and \\restore, only a label is read";
  in.skip("[]");
  while (in.skip("+") || in.skip("-")) {
    if (!in.take_enclosed('<', '>') && !in.take_enclosed('/', '/') && !in.take_enclosed('(', ')'))
      in.reject(way_out);
  }
  if (!in.skip("*")) in.reject(way_out);
  std::string text = plain_line(take_xy_object(in).text);
  if (is_mark(text) || !in.skip("\\restore")) in.reject(way_out);
  return text;
}

void read_entry(GridSketch& grid, GridCell here, Piece entry) {
  Scanner in(entry);
  Place place{"", entry.line};
  std::string printed;
  if (in.skip("*")) {
    const XyObject object = take_xy_object(in);
    printed = object.text.text;
    if (object.is_framed && trimmed(printed).empty()) printed = "∘";
    if (const auto name = take_xy_name(in)) grid.name_cell(here, name->text);
  }
  printed += GridSketch::take_printed(in, [&] {
    if (in.skip("\\save")) {
      place.side_text += take_side_text(in);
      return true;
    }
    if (!in.skip("\\ar")) return false;
    grid.add_line(take_xy_arrow(in, here), here);
    return true;
  });
  place.text = place_text({printed, entry.line});
  grid.add_cell(here, place);
}

constexpr std::string_view xy_advice =
    R"(write each vertex as (0,0)*+{1}="a" and each arrow as \ar "a";"b")";

// "0;<1pt,0pt>:<0pt,-1pt>::" and "0;/r.25pc/:" set the unit. True for the first, the applet's.
bool skip_base(Scanner& in) {
  Scanner ahead = in;
  ahead.skip("0;");
  bool is_of_applet = false;
  while ((ahead.try_enclosed('<', '>') || ahead.try_enclosed('/', '/')) && ahead.skip(":")) {
    is_of_applet = ahead.skip(":");
    in = ahead;
  }
  return is_of_applet;
}

// The quiver mutation applet writes "0", {\ar|*+{\scriptstyle 2}"1"} for two arrows, and a pair of
// numbers for an arrow with a valuation.
void take_applet_count(XyArrow& arrow) {
  if (arrow.start || arrow.labels.size() != 1) return;
  std::string text = plain_line({arrow.labels[0], arrow.line});
  std::erase_if(text, [](char c) { return c == ' ' || c == '(' || c == ')'; });
  const auto values = split(text, ',');
  if (values.size() > 2 || values.front() != values.back() || parse_natural(values[0]) < 1) return;
  arrow.stroke.count = multiplicity({std::string(values[0]), arrow.line});
  arrow.labels.clear();
}

class PictureReader {
 public:
  PictureReader(Dashed dashed, bool is_of_applet) : sketch_(dashed), is_of_applet_(is_of_applet) {}

  MatrixInput run(Scanner in, int line) {
    while (!in.at_end()) {
      if (in.skip(";") || in.skip(",") || in.skip("\\POS")) continue;
      if (in.take_enclosed('(', ')')) {
        read_vertex(in);
      } else if (const auto name = in.take_enclosed('"', '"')) {
        current_ = place_of(name->text, name->line);
      } else if (const auto group = in.take_enclosed('{', '}')) {
        Scanner inside(*group);
        read_arrow(inside, true);
        if (!inside.at_end()) inside.reject(xy_advice);
      } else {
        read_arrow(in, false);
      }
    }
    return sketch_.finish("an Xy-pic picture", "in the order in which they are drawn", line);
  }

 private:
  void read_vertex(Scanner& in) {
    if (!in.skip("*")) in.reject(xy_advice);
    const XyObject object = take_xy_object(in);
    Place place{place_text(object.text), object.text.line};
    if (object.is_framed && place.text.empty()) place.text = "∘";
    const auto name = take_xy_name(in);
    if (name) place.handle = name->text;
    // Text without a name, among vertices that have one, may label an arrow.
    if (!name && !place.text.empty() && in.peek_token() != "\\ar") place.frame = " nameless";
    if (name && named_.contains(place.handle)) sketch_.note_loose_text();
    place.is_apart = false;
    current_ = sketch_.add_place(place);
    if (name) named_[place.handle] = *current_;
  }

  void read_arrow(Scanner& in, bool is_in_braces) {
    if (!in.skip("\\ar")) in.reject(xy_advice);
    XyArrow arrow = take_xy_arrow(in, {});
    if (is_in_braces && (is_of_applet_ || arrow.has_break)) take_applet_count(arrow);
    if (!arrow.start && !current_) refuse(arrow.line, "an arrow has no start; {}", xy_advice);
    const int start = arrow.start ? place_of(arrow.start->name, arrow.line) : *current_;
    const int end = place_of(arrow.end ? arrow.end->name : "", arrow.line);
    if (sketch_.admit(arrow.stroke, arrow.labels, arrow.line))
      sketch_.add_arrows(arrow.stroke, start, end, arrow.line);
    current_.reset();
  }

  int place_of(std::string_view name, int line) const {
    const auto found = named_.find(std::string(name));
    if (found == named_.end()) refuse(Piece{name, line}, "no vertex is called {}; {}", xy_advice);
    return found->second;
  }

  Sketch sketch_;
  bool is_of_applet_;
  std::map<std::string, int> named_;
  std::optional<int> current_;
};

}  // namespace

Piece take_xymatrix_body(Scanner& scanner) {
  scanner.take_enclosed('"', '"');
  constexpr int most_settings = 16;
  for (int k = 0; k < most_settings && scanner.skip("@"); ++k) {
    // Sizes and spacings: @C=1pc, @!0, @R-2pt, @*[r], @M={2pt}.
    const std::string_view rest = scanner.rest().text;
    const std::string_view setup = trimmed(scanner.take(rest.find_first_of("@{}&$")));
    if (setup.ends_with('=')) scanner.take_group();
  }
  return scanner.take_group();
}

MatrixInput read_xymatrix(Piece body, Dashed dashed) {
  GridSketch grid(dashed);
  for_each_cell(body, "&", [&](GridCell here, Piece entry) { read_entry(grid, here, entry); });
  return grid.finish("an xymatrix", body.line);
}

MatrixInput read_xy_picture(Piece body, Dashed dashed) {
  Scanner in(body);
  const bool is_of_applet = skip_base(in);
  if (!in.skip("\\xymatrix")) return PictureReader(dashed, is_of_applet).run(in, body.line);
  const Piece grid = take_xymatrix_body(in);
  if (!in.at_end()) in.reject("draw every arrow inside the xymatrix");
  return in_notation("xymatrix", [&] { return read_xymatrix(grid, dashed); });
}

}  // namespace shadecat::reading::tex
