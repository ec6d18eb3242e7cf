#include "read/tex/tikz/node.hpp"

#include <string>
#include <vector>

#include "read/core/strings.hpp"
#include "read/refusal.hpp"
#include "read/tex/core/lengths.hpp"
#include "read/tex/core/plain_text.hpp"
#include "support/text.hpp"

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
  if (is_among(key, {"join", "append after command", "node contents", "fit", "pin", "initial"})) {
    refuse(place.line, "a node has the option {}, which is not read; draw only vertices and arrows",
           quoted_excerpt(key));
  }
  if (is_among(first, {"above", "below", "left", "right", "base", "mid"})) {
    written.node.is_beside = true;
    is_elsewhere |= key.ends_with(" of") || value.starts_with("of ") || contains(value, " of ");
  } else if (key == "anchor" || key.ends_with("shift")) {
    written.node.is_beside |= value != "center";
    is_elsewhere |= key != "anchor" && !is_nudge(value);
  } else if (key == "on chain") {
    is_elsewhere = true;
  } else if (is_among(first, {"midway", "pos", "near"}) || key.starts_with("very near") ||
             key == "at start" || key == "at end") {
    written.is_on_line = true;
  } else if (key == "label" || key == label_key) {
    place.side_text = label_text({value, place.line});
  } else if (key == "name") {
    place.handle = value;
  } else if (first == "matrix") {
    written.is_matrix = true;
    written.holds_bare_cells |= key.ends_with("nodes");
  } else if (key != "at" && key != "coordinate") {
    written.looks.push_back(option);
  }
}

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
    refuse(place.line, "{} may be invisible; remove it, or show it", quoted_excerpt(place.text));
  if (pen.leaves_ink()) place.frame = " shape";
  // A style that is not defined here probably draws the node, if nothing else does.
  if (trimmed(text.text).empty() && place.frame.empty() && !place.style.empty())
    place.frame = " " + place.style;
}

WrittenNode take_node(Scanner& scanner, NodeCommand command, const Position& current, int system,
                      const Canvas& canvas, Styles& styles) {
  WrittenNode written{{{"", scanner.line()}, current}, {}};
  Place& place = written.node.place;
  std::vector<TikzOption> options;
  if (command == NodeCommand::node) options = styles.expand_style("every node", place.line);
  bool has_name = false;
  while (true) {
    if (const auto list = scanner.take_option()) {
      for (TikzOption& option : styles.expand(*list)) options.push_back(std::move(option));
    } else if (scanner.skip("at")) {
      const auto at = scanner.take_enclosed('(', ')');
      if (!at) scanner.reject("a position in parentheses should follow 'at'");
      written.node.at = canvas.position_of(*at, system);
    } else if (const auto name = has_name ? std::nullopt : scanner.take_enclosed('(', ')')) {
      place.handle = trimmed(name->text);
      has_name = true;
    } else {
      break;
    }
  }
  if (command == NodeCommand::node) written.text = scanner.take_group();
  bool is_elsewhere = false;
  for (const TikzOption& option : options) {
    apply(written, option, is_elsewhere);
    if (option.key != "at") continue;
    const auto at = Scanner({option.value, place.line}).take_enclosed('(', ')');
    written.node.at = at ? canvas.position_of(*at, system) : Position{};
  }
  if (is_elsewhere) {
    written.node.at = {};
    written.node.is_beside = false;
  }
  return written;
}

}  // namespace shadecat::reading::tex
