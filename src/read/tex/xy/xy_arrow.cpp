#include "read/tex/xy/xy_arrow.hpp"

#include "read/core/arrow_fields.hpp"
#include "read/tex/core/plain_text.hpp"

namespace shadecat::reading::tex {
namespace {

using End = GridSketch::End;

// The braces of "@{…}" hold a tail, a shaft and a head.
void apply_style(Stroke& stroke, std::string_view written) {
  std::string style(written);
  std::erase_if(style, [](char c) { return is_space(c) || c == '{' || c == '}'; });
  stroke.is_visible = !style.empty();
  const std::size_t shaft = std::min(style.find("--"), style.find('.'));
  stroke.dashes = shaft == nowhere ? "" : "@{" + std::string(written) + "}";
  if (shaft != nowhere)
    style.replace(shaft, style.find_first_not_of(style[shaft], shaft) - shaft, "-");
  stroke.points_forward = is_listed(style, "-> > <-> >-> ^(-> _(-> -^> -_>");
  stroke.points_back = is_listed(style, "<- <-> <-< <-^) <-_) ^<- _<-");
  if (!stroke.points_forward && !stroke.points_back && style != "-")
    stroke.odd_shaft = "@{" + std::string(written) + "}";
}

class ArrowReader {
 public:
  ArrowReader(Scanner& scanner, GridCell here) : in_(scanner), here_(here) {
    arrow_.stroke.points_forward = true;
    arrow_.line = in_.line();
  }

  XyArrow run() {
    while (read_part()) continue;
    if (!arrow_.end && !is_curved_) in_.reject("\\ar needs a target, such as [r]");
    return arrow_;
  }

 private:
  bool read_part() {
    if (in_.skip("@")) {
      read_form();
    } else if (is_listed(in_.peek_token(), "^ _ |")) {
      arrow_.has_break |= in_.take_token() == "|" && in_.peek() == '*' && arrow_.labels.empty();
      read_label();
    } else if (!arrow_.end && (in_.skip("'") || in_.skip("`"))) {
      skip_waypoint();
    } else if (const auto end = arrow_.end ? std::nullopt : take_end()) {
      (!arrow_.start && take_semicolon() ? arrow_.start : arrow_.end) = end;
    } else {
      return false;
    }
    return true;
  }

  // One that no end follows is punctuation, or ends a statement.
  bool take_semicolon() {
    Scanner ahead = in_;
    return ahead.skip(";") && contains("[\"", ahead.peek()) && in_.skip(";");
  }

  void read_form() {
    if (in_.take_enclosed('(', ')') || (in_.skip("`") && in_.take_enclosed('{', '}'))) {
      is_curved_ = true;
    } else if (in_.skip("*")) {
      Scanner modifiers(in_.take_group());
      while (const auto modifier = modifiers.take_option()) check_colour(*modifier);
      if (!modifiers.at_end()) modifiers.reject("@*{…} may hold colours and widths in brackets");
    } else if (const auto colour = in_.take_option()) {
      check_colour(*colour);
    } else if (in_.skip("2") || in_.skip("3")) {
      arrow_.stroke.odd_tip = "@2 or @3";
      in_.take_enclosed('{', '}');
    } else if (in_.skip("^") || in_.skip("_") || in_.skip("1") || in_.peek() == '{') {
      if (const auto style = in_.take_enclosed('{', '}')) apply_style(arrow_.stroke, style->text);
    } else if (!in_.take_enclosed('<', '>') && !in_.take_enclosed('/', '/') && !in_.skip("?") &&
               !in_.skip("!")) {
      in_.reject("after '@' write a style, a shift or a curve, as in @{<-}, @<2pt> or @/^/");
    }
  }

  void check_colour(Piece colour) {
    if (is_white(colour.text)) arrow_.stroke.odd_tip = colour.text;
  }

  void read_label() {
    while (in_.skip("-") || in_.skip("<") || in_.skip(">") || in_.take_enclosed('(', ')') ||
           in_.take_enclosed('/', '/') || (in_.skip("!") && in_.take_enclosed('{', '}'))) {
    }
    if (in_.skip("@")) {
      arrow_.stroke.odd_tip = "@{" + std::string(in_.take_group().text) + "}";
    } else if (in_.skip("*")) {
      arrow_.labels.emplace_back(take_xy_object(in_).text.text);
    } else {
      // A font or an accent takes its argument with it.
      const Piece start = in_.rest();
      const std::string_view first = in_.peek_token();
      in_.take_argument();
      if (first.starts_with("\\math") || first.starts_with("\\text") ||
          is_listed(first, R"(\bar \overline \tilde \widetilde \hat \txt)")) {
        in_.take_argument();
      }
      arrow_.labels.emplace_back(in_.since(start).text);
    }
    take_xy_name(in_);
  }

  // "'[r]" passes behind an entry, and "`d[r]" turns a corner on the way to it.
  void skip_waypoint() {
    while (contains("udlr^_", in_.peek_token()) && !in_.at_end()) in_.take_token();
    if (in_.skip("/")) in_.skip_length();
    if (!take_end()) in_.reject("a place such as [r] should follow");
  }

  std::optional<End> take_end() {
    std::optional<End> end;
    if (const auto name = in_.take_enclosed('"', '"')) {
      const auto cell = parse_cell(name->text, ',');
      end = cell ? End{*cell} : End{{}, std::string(name->text)};
    } else if (const auto hop = in_.take_option()) {
      const auto offset = parse_cell(hop->text, ',');
      const auto cell = offset ? GridCell{here_.row + offset->row, here_.column + offset->column}
                               : after_steps(here_, hop->text);
      if (!cell) refuse(*hop, "{} is not a direction; use the letters u, d, l and r");
      end = End{*cell};
    }
    while (end && (in_.skip("+") || in_.skip("-") || in_.skip("!"))) skip_nudge();
    return end;
  }

  void skip_nudge() {
    Scanner ahead = in_;
    const auto vector = ahead.take_enclosed('<', '>');
    if (vector && are_nudges(vector->text)) return void(in_ = ahead);
    const std::size_t corner = in_.rest().text.find_first_not_of("UDLRC");
    if (corner == 0) in_.reject("let the arrow end at a vertex");
    in_.take(corner);
  }

  Scanner& in_;
  GridCell here_;
  XyArrow arrow_;
  bool is_curved_ = false;  // then it is a loop, if it has no target
};

}  // namespace

XyArrow take_xy_arrow(Scanner& scanner, GridCell here) { return ArrowReader(scanner, here).run(); }

std::optional<Piece> take_xy_name(Scanner& scanner) {
  if (!scanner.skip("=")) return std::nullopt;
  if (const auto name = scanner.take_enclosed('"', '"')) return name;
  scanner.reject("a name in quotes should follow");
}

XyObject take_xy_object(Scanner& scanner) {
  XyObject object;
  while (true) {
    if (const auto shape = scanner.take_option()) {
      object.is_framed |= shape->text.starts_with('F');
      if (is_white(shape->text))
        refuse(*shape, "what is {} may be invisible; remove it, or show it");
    } else if (is_listed(scanner.peek_token(), R"(+ - = ! 0 U D L R C \txt \hbox \cir)")) {
      object.is_framed |= scanner.take_token() == "\\cir";
    } else if (!scanner.take_enclosed('<', '>') && !scanner.take_enclosed('/', '/')) {
      break;
    }
  }
  object.text = sign_of(scanner.peek_token()) ? scanner.take_argument() : scanner.take_group();
  for (Scanner ahead = scanner; ahead.skip("*") && ahead.skip("\\frm"); scanner = ahead) {
    ahead.take_enclosed('<', '>');
    object.is_framed |= !ahead.take_group().text.empty();
  }
  return object;
}

}  // namespace shadecat::reading::tex
