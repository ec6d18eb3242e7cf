#include "read/tex/xy/xy_picture.hpp"

#include <map>
#include <optional>
#include <string>

#include "read/core/strings.hpp"
#include "read/refusal.hpp"
#include "read/tex/core/plain_text.hpp"
#include "read/tex/xy/xy_arrow.hpp"
#include "read/tex/xy/xymatrix.hpp"
#include "support/text.hpp"

namespace shadecat::reading::tex {
namespace {

constexpr std::string_view xy_advice =
    R"(write each vertex as (0,0)*+{1}="a" and each arrow as \ar "a";"b")";

// "0;<1pt,0pt>:<0pt,-1pt>::" and "0;/r.25pc/:" set the unit.
void skip_base(Scanner& in) {
  Scanner ahead = in;
  ahead.skip("0;");
  while ((ahead.try_enclosed('<', '>') || ahead.try_enclosed('/', '/')) && ahead.skip(":")) {
    ahead.skip(":");
    in = ahead;
  }
}

class PictureReader {
 public:
  MatrixInput run(Scanner in, int line) {
    while (!in.at_end()) {
      if (in.skip(";") || in.skip(",") || in.skip("\\POS")) continue;
      if (in.take_enclosed('(', ')')) {
        read_vertex(in);
      } else if (const auto name = in.take_enclosed('"', '"')) {
        current_ = place_of(name->text, name->line);
      } else if (const auto group = in.take_enclosed('{', '}')) {
        Scanner inside(*group);
        read_arrow(inside);
        if (!inside.at_end()) inside.reject(xy_advice);
      } else {
        read_arrow(in);
      }
    }
    return sketch_.finish("an Xy-pic picture", "in the order in which they are drawn", line);
  }

 private:
  void read_vertex(Scanner& in) {
    if (!in.skip("*")) in.reject(xy_advice);
    const XyObject object = take_xy_object(in);
    Place place{plain_line(object.text), object.text.line};
    if (object.is_framed && place.text.empty()) place.text = "∘";
    const auto name = in.skip("=") ? in.take_enclosed('"', '"') : std::nullopt;
    if (name) place.handle = name->text;
    current_ = sketch_.add_place(place);
    if (name) named_[place.handle] = *current_;
  }

  void read_arrow(Scanner& in) {
    if (!in.skip("\\ar")) in.reject(xy_advice);
    const XyArrow arrow = take_xy_arrow(in, {});
    if (!arrow.source && !current_) refuse(arrow.line, "an arrow has no start; {}", xy_advice);
    const int start = arrow.source ? place_of(arrow.source->name, arrow.line) : *current_;
    for_each_arrow(arrow.stroke, start, place_of(arrow.target.name, arrow.line), arrow.line,
                   [&](int from, int to) { sketch_.add_arrow(from, to, arrow.line); });
    current_.reset();
  }

  int place_of(std::string_view name, int line) const {
    const auto found = named_.find(std::string(name));
    if (found == named_.end())
      refuse(line, "no vertex is called {}; {}", quoted_excerpt(name), xy_advice);
    return found->second;
  }

  Sketch sketch_;
  std::map<std::string, int> named_;
  std::optional<int> current_;
};

}  // namespace

MatrixInput read_xy_picture(Piece body) {
  Scanner in(body);
  skip_base(in);
  if (!in.skip("\\xymatrix")) return PictureReader().run(in, body.line);
  const Piece grid = take_xymatrix_body(in);
  if (!in.at_end()) in.reject("draw every arrow inside the xymatrix");
  return in_notation("xymatrix", [&] { return read_xymatrix(grid); });
}

}  // namespace shadecat::reading::tex
