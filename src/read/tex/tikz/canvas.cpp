#include "read/tex/tikz/canvas.hpp"

#include "read/core/remarks.hpp"
#include "read/tex/core/plain_text.hpp"
#include "read/tex/tikz/options.hpp"

namespace shadecat::reading::tex {
namespace {

constexpr std::size_t most_lines = 10'000;

std::int64_t squared_distance(const Position& a, const Position& b) {
  const std::int64_t dx = a.point.value()[0] - b.point.value()[0];
  const std::int64_t dy = a.point.value()[1] - b.point.value()[1];
  return dx * dx + dy * dy;
}

// The "a.east" of "[yshift=2pt]a.east" or "$(a.east)+(0,.1)$"; nothing if that goes further.
std::optional<std::string_view> without_nudges(Piece coordinate) {
  Scanner in(coordinate);
  if (const auto options = in.take_option()) {
    if (!all_of(split_outside_braces(options->text, ','), is_small_shift)) return std::nullopt;
  }
  if (!in.skip("$")) return trimmed(in.rest().text);
  const auto base = in.take_enclosed('(', ')');
  if (base && (in.skip("+") || in.skip("-"))) {
    const auto offset = in.take_enclosed('(', ')');
    if (!offset || !are_nudges(offset->text)) return std::nullopt;
  }
  if (!base || !in.skip("$") || !in.at_end()) return std::nullopt;
  return trimmed(base->text);
}

void overprint(Place& place, const Place& more) {
  if (place.handle.empty()) place.handle = more.handle;
  if (place.frame.empty()) place.frame = more.frame;
  if (place.style.empty()) place.style = more.style;
  if (!more.side_text.empty() && more.side_text != place.side_text)
    place.side_text += (place.side_text.empty() ? "" : ",") + more.side_text;
  if (more.text.empty() || more.text == place.text) return;
  if (!place.text.empty() && !is_mark(place.text) && !is_mark(more.text)) {
    refuse(more, "{} is printed over {}; give each vertex a position of its own",
           quoted_excerpt(place.text));
  }
  if (place.text.empty() || !is_mark(more.text)) place.text = more.text;
  place.line = more.line;
}

}  // namespace

Position Canvas::position_of(Piece coordinate, int system) const {
  const std::string_view whole = trimmed(coordinate.text);
  if (const auto base = without_nudges(coordinate)) {
    const bool is_name = base->find_first_of(",:|") == nowhere;
    auto found = named_.find(*base);
    if (found == named_.end()) found = named_.find(trimmed(base->substr(0, base->rfind('.'))));
    if (is_name && found != named_.end()) {
      Position position = sites_[found->second].at;
      position.site = found->second;
      position.is_off_centre = whole != found->first && whole != found->first + ".center";
      return position;
    }
    if (is_name)
      refuse(Piece{*base, coordinate.line},
             "no node is called {}; name each vertex, as in \\node (a) {{1}};");
  }
  constexpr std::size_t longest = 200;
  if (whole.size() > longest) return {};
  Position position{-1, false, system, rejoined(whole, "")};
  const auto parts = split(whole, ',');
  const auto x = thousandths(parts.front());
  const auto y = thousandths(parts.back());
  if (parts.size() == 2 && x && y) {
    position.point = {*x, *y};
    position.spelling = fmt::format("={},{}", *x, *y);
  }
  return position;
}

int Canvas::site_at(const Position& position) const {
  if (position.site >= 0) return position.site;
  const auto found = placed_.find({position.system, position.spelling});
  return found == placed_.end() ? -1 : found->second;
}

void Canvas::add_node(const Node& node) {
  Place place = node.place;
  check_remark(place.text, place.line);
  Position at = node.at;
  if (node.is_beside || at.is_off_centre) {
    // With a name or a shape of its own, it may be a vertex. Without, it is a label.
    if (place.handle.empty() && place.frame.empty() && !is_mark(place.text)) {
      place.side_text = std::exchange(place.text, "");
    } else {
      at = {};
    }
  }
  int site = site_at(at);
  if (site >= 0) {
    // A vertex that has its name needs no other, so text at the line's end speaks of the line.
    if (node.ends_line && node.is_beside && !sites_[site].is_nameless())
      sketch_.add_label({node.source, place.line});
    overprint(sites_[site].place, place);
  } else {
    check_places(sites_.size(), place.line);
    site = static_cast<int>(sites_.size());
    sites_.push_back({place, at, node.at});
    if (!at.spelling.empty()) placed_[{at.system, at.spelling}] = site;
  }
  if (!node.source.empty()) sites_[site].sources.push_back(node.source);
  if (place.handle.empty()) return;
  // A name that is given again may start a second quiver.
  if (named_.contains(place.handle) && named_[place.handle] != site) sketch_.note_loose_text();
  named_[place.handle] = site;
}

void Canvas::add_arrows(const Stroke& stroke, const Position& start, const Position& end,
                        int line) {
  check_limit(arrows_.size() + 1, most_lines, "lines", line);
  arrows_.push_back({stroke, {Stop{start, line}, Stop{end, line}}});
}

void Canvas::add_waypoint(const Position& position, int line) {
  check_limit(waypoints_.size() + 1, most_lines, "lines", line);
  waypoints_.push_back({position, line});
}

// Dots and shapes if there are any, or else numbers, or else all text. The rest may be labels.
std::vector<int> Canvas::likely_vertices() const {
  const auto rank = [](const Site& site) {
    if (site.is_dot_or_shape()) return 3;
    return parse_natural(site.place.text) ? 2 : site.is_printed() ? 1 : 0;
  };
  int best = 1;
  for (const Site& site : sites_) best = std::max(best, rank(site));
  std::vector<int> likely;
  for (int k = 0; k < std::ssize(sites_); ++k) {
    if (rank(sites_[k]) == best) likely.push_back(k);
  }
  return likely;
}

// It must lie within two fifths of the way from that site to any other. Otherwise -1.
int Canvas::nearest(const Position& position, const std::vector<int>& candidates) const {
  const auto is_comparable = [&](int k) {
    return sites_[k].at.point && sites_[k].at.system == position.system;
  };
  if (!position.point || candidates.size() < 2 || !all_of(candidates, is_comparable)) return -1;
  const auto distance = [&](int k) { return squared_distance(position, sites_[k].at); };
  const int best = *std::ranges::min_element(candidates, {}, distance);
  const bool is_clear = all_of(candidates, [&](int k) {
    return k == best || 25 * distance(best) <= 4 * squared_distance(sites_[best].at, sites_[k].at);
  });
  return is_clear ? best : -1;
}

int Canvas::vertex_at(const Stop& stop, const std::vector<int>& candidates) const {
  const int site = site_at(stop.at);
  if (site >= 0 && sites_[site].is_printed()) return site;
  if (const int near = nearest(stop.at, candidates); near >= 0) return near;
  if (site >= 0 && !sites_[site].place.side_text.empty()) return site;
  refuse(stop.line,
         "cannot tell at which vertex an arrow starts or ends; print and name each vertex, and "
         "write \\draw[->] (a) -- (b);");
}

// From the middle of the nearest arrow: within a third of its length and eight millimetres, but not
// in its very way; or within three quarters of its length.
Canvas::Distance Canvas::distance_to_arrows(const Site& site) const {
  constexpr std::int64_t centimetre = 1000;
  constexpr std::int64_t reach = 800;
  // As "$(a)!.5!(b)$" is.
  if (contains(site.anchor.spelling, "!")) return Distance::beside_middle;
  Distance least = Distance::far;
  for (const Arrow& arrow : arrows_) {
    const Position& start = sites_[arrow.ends[0]].at;
    const Position& end = sites_[arrow.ends[1]].at;
    const Position& at = site.anchor;
    if (!start.point || !end.point || !at.point || start.system != at.system ||
        end.system != at.system) {
      least = std::min(least, Distance::unknown);
      continue;
    }
    Position middle;
    middle.point = {((*start.point)[0] + (*end.point)[0]) / 2,
                    ((*start.point)[1] + (*end.point)[1]) / 2};
    const std::int64_t away = squared_distance(at, middle);
    const bool is_loop = arrow.ends[0] == arrow.ends[1];
    const std::int64_t length =
        is_loop ? 4 * centimetre * centimetre : squared_distance(start, end);
    const bool is_aside = away > 0 || !site.at.point || !site.is_printed();
    if (!is_loop && is_aside && 9 * away <= length && away <= reach * reach)
      return Distance::beside_middle;
    if (16 * away <= 9 * length) least = Distance::near;
  }
  return least;
}

// Text close to a dot names it.
bool Canvas::take_as_name(const Site& site, const std::vector<int>& vertices) {
  const int near = nearest(site.anchor, vertices);
  if (near < 0 || !sites_[near].is_bare()) return false;
  sites_[near].place.side_text = site.text();
  return true;
}

// Other text that no arrow meets labels an arrow or the picture, unless it looks like a vertex.
bool Canvas::take_as_label(Site& site, const std::vector<int>& vertices) {
  const std::string text = site.text();
  const Distance distance = distance_to_arrows(site);
  const bool is_named = site.is_printed() && !site.place.handle.empty();
  const bool is_numeral = text.find_first_not_of("0123456789(), ×") == nowhere;
  const auto is_alike = [&](int k) {
    const std::string& other = sites_[k].place.text;
    if (sites_[k].is_nameless()) return false;
    if (distance == Distance::beside_middle && !is_numeral) return are_in_series(text, other, 1);
    return is_digit(text[0]) == is_digit(other[0]) &&
           (is_named || is_letter(text[0]) == is_letter(other[0]));
  };
  const bool may_be_vertex =
      distance == Distance::beside_middle
          ? (is_numeral ? text == "1" || (is_named && site.place.handle.ends_with(text))
                        : any_of(vertices, is_alike))
          : is_numeral || any_of(vertices, is_alike) || (is_named && distance > Distance::near);
  if (vertices.empty() || may_be_vertex) {
    site.place.text = text;
    site.place.is_apart = distance == Distance::far;
    // It is not written like the others if it stands where a label would, or alone has no name.
    const bool may_be_label = !is_numeral && distance == Distance::beside_middle;
    if (!vertices.empty() &&
        (may_be_label || (!is_named && !sites_[vertices[0]].place.handle.empty())))
      site.place.frame = " doubtful";
    return false;
  }
  if (distance != Distance::beside_middle) sketch_.note_loose_text();
  remarks_.push_back({text, site.place.line});
  const bool is_far = distance == Distance::far;
  if (is_far && !is_harmless_prose(text, Side::after)) refuse_prose({text, site.place.line});
  if (!is_far || (!contains_any(text, {"=", ":", " "}) && !text.ends_with(')'))) add_labels(site);
  return true;
}

void Canvas::add_labels(const Site& site) {
  for (const std::string& source : site.sources) sketch_.add_label({source, site.place.line});
}

// An arrow that stops much further from its vertices than the others do may join two quivers.
void Canvas::check_no_bridge(int line) const {
  constexpr std::int64_t slight = 250;
  const auto squared_gap = [&](const Arrow& arrow) {
    std::int64_t gap = 0;
    for (const int k : {0, 1}) {
      const Position& vertex = sites_[arrow.ends[k]].at;
      if (arrow.stops[k].at.point && vertex.point)
        gap = std::max(gap, squared_distance(arrow.stops[k].at, vertex));
    }
    return gap;
  };
  std::vector<std::int64_t> gaps = mapped(arrows_, squared_gap);
  std::ranges::sort(gaps);
  std::vector<InputArrows> close;
  for (const Arrow& arrow : arrows_) {
    if (squared_gap(arrow) <= std::max(slight * slight, 3 * gaps[(gaps.size() - 1) / 2]))
      close.push_back({arrow.ends[0], arrow.ends[1]});
  }
  if (close.size() < arrows_.size()) check_one_part(close, line);
}

MatrixInput Canvas::finish(int line) {
  const std::vector<int> candidates = likely_vertices();
  for (Arrow& arrow : arrows_) {
    arrow.ends = {vertex_at(arrow.stops[0], candidates), vertex_at(arrow.stops[1], candidates)};
    for (const int end : arrow.ends) sites_[end].is_met = true;
  }
  for (const Stop& stop : waypoints_) {
    const int site = site_at(stop.at);
    if (site >= 0 && (sites_[site].is_printed() || sites_[site].is_met)) {
      refuse(stop.line,
             "a line goes on through a vertex, and TikZ draws a head only at its very end; write "
             "one \\draw for each arrow");
    }
  }
  std::vector<int> vertices;
  for (int k = 0; k < std::ssize(sites_); ++k) {
    if (sites_[k].is_met || sites_[k].is_dot_or_shape()) vertices.push_back(k);
  }
  std::vector<Site> names;
  for (Site& site : sites_) {
    if (site.is_met && !site.is_printed()) site.place.text = "•";
    if (site.is_met || site.is_dot_or_shape() || site.text().empty()) continue;
    if (distance_to_arrows(site) != Distance::beside_middle && take_as_name(site, vertices)) {
      names.push_back(site);
    } else if (!take_as_label(site, vertices)) {
      continue;
    }
    sketch_.add_note("Nodes that no arrow meets were taken for labels.");
    site.place = {};
  }
  // Unless every dot has a name, what stands near one may as well label an arrow.
  if (any_of(vertices, [&](int k) { return sites_[k].is_bare(); })) {
    for (const Site& name : names) add_labels(name);
  }
  for (const Site& site : sites_) sketch_.add_place(site.place);
  for (const Arrow& arrow : arrows_)
    sketch_.add_arrows(arrow.stroke, arrow.ends[0], arrow.ends[1], arrow.stops[0].line);
  MatrixInput quiver =
      sketch_.finish("a TikZ picture", "in the order in which they are drawn", line);
  check_no_bridge(line);
  for (const Cell& remark : remarks_) check_equations({remark.text, remark.line}, quiver);
  return quiver;
}

}  // namespace shadecat::reading::tex
