#include "read/tex/xy/xymatrix.hpp"

#include <string>

#include "read/core/strings.hpp"
#include "read/tex/core/commands.hpp"
#include "read/tex/core/grid_cells.hpp"
#include "read/tex/core/grid_sketch.hpp"
#include "read/tex/core/plain_text.hpp"
#include "read/tex/xy/xy_arrow.hpp"

namespace shadecat::reading::tex {
namespace {

using End = GridSketch::End;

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
    if (in.skip("=")) {
      const auto name = in.take_enclosed('"', '"');
      if (!name) in.reject("a name in quotes should follow");
      grid.name_cell(here, name->text);
    }
  }
  printed += GridSketch::take_printed(in, [&] {
    if (in.skip("\\save")) {
      place.side_text += take_side_text(in);
      return true;
    }
    if (!in.skip("\\ar")) return false;
    const XyArrow arrow = take_xy_arrow(in, here);
    grid.add_line(arrow.stroke, arrow.labels, arrow.source.value_or(End{here}), arrow.target,
                  arrow.line);
    return true;
  });
  place.text = place_text({printed, entry.line});
  grid.add_cell(here, place);
}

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
  grid.read_cells(body, "&", [&](GridCell here, Piece entry) { read_entry(grid, here, entry); });
  return grid.finish("an xymatrix", body.line);
}

}  // namespace shadecat::reading::tex
