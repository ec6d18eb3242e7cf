#include "read/tex/tikz/path.hpp"

#include "read/tex/core/plain_text.hpp"

namespace shadecat::reading::tex {
namespace {

// The "$1$" of "[red]above:$1$".
std::string label_text(Piece value) {
  Scanner in(value);
  in.take_option();
  const auto parts = split_outside_braces(in.rest().text, ':');
  return plain_line({parts.size() == 2 ? parts[1] : in.rest().text, value.line});
}

// A node's options draw no arrows, but for these few. So the rest need not be known.
void apply(WrittenNode& written, const TikzOption& option, bool& is_elsewhere) {
  const std::string& key = option.key;
  const std::string& value = option.value;
  Place& place = written.node.place;
  const std::string_view first = key.empty() ? key : words_of(key).front();
  if (is_listed(key, "join,append after command,node contents,fit,pin,initial", ',')) {
    refuse(Piece{key, place.line},
           "a node has the option {}, which is not read; draw only vertices and arrows");
  }
  if (is_listed(first, "above below left right base mid")) {
    written.node.is_beside = true;
    is_elsewhere |= key.ends_with(" of") || value.starts_with("of ") || contains(value, " of ");
  } else if (key == "anchor" || key.ends_with("shift")) {
    written.node.is_beside |= value != "center";
    is_elsewhere |= key != "anchor" && !is_nudge(value);
  } else if (key == "on chain") {
    is_elsewhere = true;
  } else if (is_listed(first, "midway pos near") || key.starts_with("very near") ||
             key == "at start" || key == "at end") {
    written.is_on_line = true;
  } else if (key == "label" || key == label_key) {
    place.side_text = label_text({value, place.line});
  } else if (key == "name") {
    place.handle = value;
  } else if (first == "matrix") {
    written.is_matrix = true;
    written.holds_bare_cells |= key.ends_with("nodes");
  } else if (key == "coordinate") {
    written.text.text = {};
  } else if (key != "at") {
    written.looks.push_back(option);
  }
}

constexpr std::string_view way_out = "write each arrow as \\draw[->] (a) -- (b);";

class PathReader {
 public:
  PathReader(Scanner& scanner, const Scope& scope) : in_(scanner), scope_(scope) {}

  void run() {
    const std::string_view command = in_.take_token();
    pen_.stroke.is_visible = command.ends_with("draw");
    pen_.is_filled = contains(command, "fill") || contains(command, "shade");
    pen_.apply(styles_.expand_style("every path", line_));
    pen_.moves_coordinates = false;
    if (command == "\\node" || command == "\\matrix" || command == "\\coordinate") {
      current_ = canvas_.position_of({"0,0", line_}, system_);
      read_node(command.substr(1));
    }
    while (!in_.skip(";")) read_operation();
    draw();
  }

 private:
  void read_operation() {
    if (std::vector<TikzOption> options; styles_.take_options(in_, options)) {
      pen_.apply(options);
      if (std::exchange(pen_.moves_coordinates, false)) system_ = canvas_.new_system();
    } else if (const auto position = take_position()) {
      current_ = *position;
      is_joined_ = false;
    } else if (const std::string_view command = take_node_word(); !command.empty()) {
      read_node(command);
    } else if (in_.skip("--") || in_.skip("-|") || in_.skip("|-")) {
      line_to(take_target(pen_));
    } else if (in_.skip("..")) {
      read_curve();
    } else if (in_.skip("to")) {
      read_to();
    } else if (in_.skip("edge")) {
      read_edge();
    } else if (in_.skip("circle") || in_.skip("ellipse")) {
      read_circle();
    } else if (!canvas_.sketch().leaves_out(pen_.stroke) ||
               !(in_.skip("rectangle") || in_.skip("arc"))) {
      in_.reject(in_.at_end() || in_.peek() == '\\' ? "a ';' should end the statement" : way_out);
    } else if (!in_.take_option() && !take_position()) {
      in_.reject(way_out);
    }
  }

  std::optional<Position> take_position() {
    const bool is_relative = in_.skip("++") || in_.skip("+");
    const auto coordinate = in_.take_enclosed('(', ')');
    if (is_relative && !coordinate) in_.reject(way_out);
    if (!coordinate) return std::nullopt;
    if (is_relative) return Position{};
    return trimmed(coordinate->text).empty() ? current_ : canvas_.position_of(*coordinate, system_);
  }

  std::string_view take_node_word() {
    return in_.skip("node") ? "node" : in_.skip("coordinate") ? "coordinate" : "";
  }

  // Without an "at", the node stands at `current`.
  WrittenNode take_node(std::string_view command, const Position& current) {
    WrittenNode written{{{"", in_.line()}, current}, {}};
    Place& place = written.node.place;
    std::vector<TikzOption> options;
    if (command != "coordinate") options = styles_.expand_style("every node", place.line);
    for (bool has_name = false;;) {
      if (styles_.take_options(in_, options)) continue;
      if (in_.skip("at")) {
        const auto at = in_.take_enclosed('(', ')');
        if (!at) in_.reject("a position in parentheses should follow 'at'");
        written.node.at = canvas_.position_of(*at, system_);
      } else if (const auto name = has_name ? std::nullopt : in_.take_enclosed('(', ')')) {
        place.handle = trimmed(name->text);
        has_name = true;
      } else {
        break;
      }
    }
    if (command != "coordinate") written.text = in_.take_group();
    bool is_elsewhere = false;
    for (const TikzOption& option : options) {
      apply(written, option, is_elsewhere);
      if (option.key != "at") continue;
      const auto at = Scanner({option.value, place.line}).take_enclosed('(', ')');
      written.node.at = at ? canvas_.position_of(*at, system_) : Position{};
    }
    if (is_elsewhere) written.node = {place, {}};
    return written;
  }

  // Nodes before it label the line.
  Position take_target(Pen& pen) {
    for (std::string_view command; !(command = take_node_word()).empty();)
      add_label(take_node(command, {}), pen.labels);
    if (in_.skip("cycle")) return runs_.empty() ? current_ : runs_.back().front();
    if (const auto position = take_position()) return *position;
    in_.reject(way_out);
  }

  void add_label(const WrittenNode& written, Names& labels) {
    labels.emplace_back(written.text.text);
    const Place& place = written.node.place;
    if (!place.side_text.empty()) labels.push_back(place.side_text);
    // Its name stands for a point that is no vertex.
    if (!place.handle.empty()) canvas_.add_node({{"", place.line, "", place.handle}, {}});
  }

  void read_node(std::string_view command) {
    WrittenNode written = take_node(command, current_);
    if (command == "matrix" || written.is_matrix) return read_matrix_node(written, scope_);
    if (written.is_on_line) return add_label(written, pen_.labels);
    if (command == "node") print_node(written.node.place, written.text, written.looks, pen_);
    written.node.source =
        written.text.text.empty() ? written.node.place.side_text : written.text.text;
    written.node.ends_line = is_joined_;
    canvas_.add_node(written.node);
    // What follows starts at the node, as in "\node (a) {1} edge (b)".
    const std::string& name = written.node.place.handle;
    if (!name.empty() && !is_joined_) current_ = canvas_.position_of({name, line_}, system_);
  }

  void read_circle() {
    auto radius = in_.take_option();
    if (!radius) radius = in_.take_enclosed('(', ')');
    if (!pen_.leaves_ink() || (!pen_.is_filled && canvas_.sketch().leaves_out(pen_.stroke))) return;
    const std::string frame = " circle " + rejoined(radius ? radius->text : "", "");
    canvas_.add_node({{"", in_.line(), "", "", frame, pen_.unknown_option}, current_});
  }

  void read_curve() {
    if (!in_.skip("controls") || !take_position()) in_.reject(way_out);
    if (in_.skip("and") && !take_position()) in_.reject(way_out);
    if (!in_.skip("..")) in_.reject(way_out);
    line_to(take_target(pen_));
  }

  // The pen after the options of a "to" or an "edge".
  Pen take_own_pen(Pen pen) {
    std::vector<TikzOption> options = styles_.expand_style("every to", line_);
    while (styles_.take_options(in_, options)) continue;
    pen.apply(options);
    return pen;
  }

  void read_to() {
    const Pen own = take_own_pen(pen_);
    pen_.labels = own.labels;
    if (own.stroke_at(in_.line()) != pen_.stroke_at(in_.line()))
      refuse(in_.line(), "TikZ ignores tips and dashes in the options of 'to'; {}", way_out);
    const Position target = take_target(pen_);
    line_to(own.is_loop ? current_ : target);
  }

  // An edge is a path of its own, and leaves the current point where it is.
  void read_edge() {
    const int line = in_.line();
    Pen pen = pen_;
    pen.labels.clear();
    pen.apply(styles_.expand_style("every edge", line));
    pen = take_own_pen(pen);
    pen.stroke.points_forward |= pen.is_loop && !pen.stroke.points_back;
    const Position target = take_target(pen);
    const Stroke stroke = pen.stroke_at(line);
    if (canvas_.sketch().admit(stroke, pen.labels, line))
      canvas_.add_arrows(stroke, current_, pen.is_loop ? current_ : target, line);
  }

  void line_to(const Position& target) {
    if (!is_joined_) runs_.push_back({current_});
    runs_.back().push_back(target);
    current_ = target;
    is_joined_ = true;
  }

  // Options hold for the whole path, wherever they stand.
  void draw() {
    if (runs_.empty()) {
      for (const std::string& label : pen_.labels) canvas_.sketch().add_label({label, line_});
      return;
    }
    const Stroke stroke = pen_.stroke_at(line_);
    if (!canvas_.sketch().admit(stroke, pen_.labels, line_)) return;
    const std::vector<Position>& run = runs_.back();
    canvas_.add_arrows(stroke, run.front(), run.back(), line_);
    if (runs_.size() > 1 || !is_joined_)
      refuse(line_, "TikZ draws a head only at the very end of a path; {}", way_out);
    for (std::size_t k = 1; k + 1 < run.size(); ++k) canvas_.add_waypoint(run[k], line_);
  }

  Scanner& in_;
  const Scope& scope_;
  Canvas& canvas_ = scope_.canvas;
  Styles styles_{&scope_.styles};
  Pen pen_ = scope_.pen;
  int system_ = scope_.system;
  int line_ = in_.line();
  Position current_;
  bool is_joined_ = false;  // a line led to the current point
  std::vector<std::vector<Position>> runs_;
};

}  // namespace

void print_node(Place& place, Piece text, const std::vector<TikzOption>& looks, Pen pen) {
  pen.stroke.is_visible = pen.is_filled = false;
  for (const TikzOption& option : looks) {
    pen.unknown_option.clear();
    pen.apply(option);
    if (!pen.unknown_option.empty() && (option.value.empty() || option.key.ends_with("visible on")))
      place.style = pen.unknown_option;
  }
  place.text = place_text(text, pen.fills_dark());
  if (!place.text.empty() && (pen.is_transparent || (pen.has_white_text && !pen.fills_dark())))
    refuse(place, "{} may be invisible; remove it, or show it");
  if (pen.leaves_ink()) place.frame = " shape";
  // A style that is not defined here probably draws the node, if nothing else does.
  if (trimmed(text.text).empty() && place.frame.empty() && !place.style.empty())
    place.frame = " " + place.style;
}

bool starts_path(std::string_view command) {
  return is_listed(command, R"(\node \coordinate \matrix \draw \path \fill \filldraw \shade )"
                            R"(\shadedraw \clip \useasboundingbox)");
}

void take_path(Scanner& scanner, const Scope& scope) { PathReader(scanner, scope).run(); }

}  // namespace shadecat::reading::tex
