// What the options of TikZ and tikz-cd do to a line.
#pragma once

#include "read/tex/core/sketch.hpp"
#include "read/tex/tikz/options.hpp"

namespace shadecat::reading::tex {

struct Pen {
  Stroke stroke;
  bool is_transparent = false;
  bool has_white_text = false;
  bool has_white_fill = false;
  bool is_filled = false;
  bool is_loop = false;
  bool is_bent = false;             // it leaves or arrives at a stated angle
  bool moves_coordinates = false;   // a shift, a scale or a rotation
  std::string unknown_option = {};  // the first; it matters only if a line is drawn with it
  // A decoration may put a head on the line's middle: 1 if that points forward, −1 if back.
  int middle_head = 0;
  int marks = 0;
  bool is_decorated = false;

  void apply(const TikzOption& option);
  // Adds their labels to `labels`.
  void apply(const std::vector<TikzOption>& options, std::vector<std::string>& labels);

  // Refuses an unknown option, since that may draw, hide or turn the line.
  Stroke stroke_at(int line) const;
  bool fills_dark() const { return is_filled && !has_white_fill; }
  // Whether a closed shape shows.
  bool leaves_ink() const {
    return !is_transparent && (fills_dark() || (stroke.is_visible && stroke.odd_shaft != "white"));
  }

 private:
  bool apply_colour(const std::string& key, const std::string& value);
  void apply_decoration(std::string_view decoration);
};

}  // namespace shadecat::reading::tex
