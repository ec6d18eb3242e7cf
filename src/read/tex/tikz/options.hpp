// TikZ's lists of options, the styles that stand for such lists, and what they do to a line.
#pragma once

#include "read/tex/core/sketch.hpp"

namespace shadecat::reading::tex {

struct TikzOption {
  std::string key;  // with single spaces and no path; label_key for a label in quotes
  std::string value;
  bool is_postaction = false;  // it holds for a second pass over the path
};

constexpr std::string_view label_key = "\"";

// The pieces between the separators that stand outside braces and quotes, trimmed.
std::vector<std::string_view> split_outside_braces(std::string_view text, char separator);
std::string_view without_braces(std::string_view text);

// Whether an option such as "yshift=2pt" leaves the end of an arrow at its vertex.
bool is_small_shift(std::string_view option);

// The styles of one scope, which hide those of the scopes round it.
class Styles {
 public:
  Styles() { define("every edge", "draw"); }
  explicit Styles(Styles* outer) : outer_(outer) {}

  void define(std::string_view name, std::string_view options);
  void append(std::string_view name, Piece options);

  // Takes \tikzstyle, \definecolor or \colorlet, if one comes next.
  bool take_definition(Scanner& scanner);

  // With each style replaced by what it stands for. Options that define a style do so, and go.
  std::vector<TikzOption> expand(Piece list);
  // What a style such as "every edge" stands for; nothing if it is not defined.
  std::vector<TikzOption> expand_style(std::string_view name, int line);

  // Takes the list in brackets that may come next, and adds what it stands for.
  bool take_options(Scanner& scanner, std::vector<TikzOption>& options);

  // Styles and loops can multiply a text. This refuses past an allowance set by the text's length.
  void earn(std::size_t bytes);
  void spend(std::size_t bytes, int line);

  bool is_conditional = false;  // a style that is changed meanwhile becomes an unknown option

 private:
  const std::string* find(std::string_view name) const;
  void expand_into(std::vector<TikzOption>& options, Piece list, int depth);

  Styles* outer_ = nullptr;
  std::map<std::string, std::string, std::less<>> styles_;
  std::int64_t allowance_ = 1 << 20;  // only the outermost counts
};

struct Pen {
  Stroke stroke;
  Names labels = {};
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
  void apply(const std::vector<TikzOption>& options) {
    for (const TikzOption& option : options) apply(option);
  }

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
