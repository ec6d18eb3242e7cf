#include "read/tex/core/grid_sketch.hpp"

#include "read/tex/core/plain_text.hpp"

namespace shadecat::reading::tex {

std::optional<GridCell> after_steps(GridCell from, std::string_view steps) {
  for (const char step : steps) {
    if (!contains("udlr \t\n", step)) return std::nullopt;
    from.row += (step == 'd') - (step == 'u');
    from.column += (step == 'r') - (step == 'l');
  }
  return from;
}

std::optional<GridCell> parse_cell(std::string_view text, char separator) {
  const auto parts = split(text, separator);
  if (parts.size() != 2 || contains(text, '.')) return std::nullopt;
  const auto row = thousandths(parts[0]);
  const auto column = thousandths(parts[1]);
  if (!row || !column) return std::nullopt;
  return GridCell{static_cast<int>(*row / 1000), static_cast<int>(*column / 1000)};
}

void for_each_cell(Piece body, std::string_view ampersand,
                   const std::function<void(GridCell, Piece)>& read_cell) {
  GridCell here;
  for (const auto& row : grid_cells(body, ampersand)) {
    here = {here.row + 1, 0};
    for (const Piece& cell : row) read_cell({here.row, ++here.column}, cell);
  }
}

std::string GridSketch::take_printed(Scanner& in, const std::function<bool()>& take_arrow) {
  std::string printed;
  for (bool follows_arrow = false; printed += in.take_spaces(), !in.at_end();) {
    if (take_arrow()) {
      if (!std::exchange(follows_arrow, true)) printed += "\\quad ";
      continue;
    }
    // Brackets belong to a name such as "P[1]", unless they may be an arrow's.
    const auto index = Scanner(in).try_enclosed('[', ']');
    const bool is_index = index && !follows_arrow && !after_steps({}, index->text);
    if (!is_index && is_listed(in.peek_token(), R"([ ] @ " < > |)"))
      in.reject("a cell holds one vertex, and arrows such as \\ar[r]");
    const Piece start = in.rest();
    if (!in.take_option() && !take_layout(in)) in.take_argument();
    printed += in.since(start).text;
    follows_arrow = false;
  }
  return printed;
}

void GridSketch::add_cell(GridCell cell, Place place) {
  check_places(places_.size(), place.line);
  // Text that is set beside an empty entry is a vertex only if an arrow meets it.
  if (place.text.empty() && !place.side_text.empty())
    place = {place.side_text, place.line, "", "", " doubtful"};
  if (!place.text.empty()) places_[cell] = std::move(place);
}

void GridSketch::add_line(Arrow arrow, GridCell here) {
  if (!arrow.start) arrow.start = {here};
  if (!arrow.end) arrow.end = {here};
  if (sketch_.admit(arrow.stroke, arrow.labels, arrow.line)) arrows_.push_back(std::move(arrow));
}

GridCell GridSketch::cell_of(const std::optional<End>& end, int line) const {
  const auto& [cell, name] = end.value();
  if (name.empty()) return cell;
  if (named_.contains(name)) return named_.at(name);
  refuse(Piece{name, line}, "{} is not the name of a cell; let each arrow join two vertices");
}

// If the cells hold only n dots and the numbers 1…n, each next to one dot, these name the dots.
void GridSketch::take_numbers_for_names(const std::set<GridCell>& met) {
  std::map<GridCell, Place> dots;
  std::set<std::int64_t> numbers;
  for (const auto& [cell, place] : places_) {
    if (is_mark(place.text) && place.side_text.empty()) dots[cell] = place;
  }
  if (2 * dots.size() != places_.size()) return;
  for (const auto& [cell, place] : places_) {
    if (dots.contains(cell)) continue;
    std::vector<GridCell> beside;
    for (const auto& [down, right] : {std::pair(-1, 0), {1, 0}, {0, -1}, {0, 1}}) {
      const GridCell next{cell.row + down, cell.column + right};
      if (dots.contains(next)) beside.push_back(next);
    }
    const std::int64_t number = parse_natural(place.text).value_or(0);
    if (met.contains(cell) || beside.size() != 1 || number < 1 || number > std::ssize(dots) ||
        !numbers.insert(number).second ||
        !std::exchange(dots[beside[0]].side_text, place.text).empty()) {
      return;
    }
  }
  places_ = std::move(dots);
}

MatrixInput GridSketch::finish(std::string kind, int line) {
  std::set<GridCell> met;
  for (const Arrow& arrow : arrows_) {
    const GridCell start = cell_of(arrow.start, arrow.line);
    const GridCell end = cell_of(arrow.end, arrow.line);
    met.insert({start, end});
    const auto middle = places_.find({(start.row + end.row) / 2, (start.column + end.column) / 2});
    if (middle != places_.end()) middle->second.is_apart = false;
  }
  take_numbers_for_names(met);
  // Unless it gives each dot its one name, what is set beside an entry may as well label an arrow.
  const bool are_names = all_of(places_, [](const auto& entry) {
    return is_mark(entry.second.text) != entry.second.side_text.empty();
  });
  for (const auto& [cell, place] : places_) {
    if (are_names || place.side_text.empty()) continue;
    if (are_in_series(place.side_text, place.text, 2))
      refuse(Piece{place.side_text, place.line},
             "{} may be a vertex or a label; give it an entry or an arrow");
    sketch_.add_label({place.side_text, place.line});
  }
  std::map<GridCell, int> numbers;
  for (auto& [cell, place] : places_) numbers[cell] = sketch_.add_place(std::move(place));
  for (const Arrow& arrow : arrows_) {
    const auto place_of = [&](const std::optional<End>& end) {
      return numbers.try_emplace(cell_of(end, arrow.line), -1).first->second;
    };
    sketch_.add_arrows(arrow.stroke, place_of(arrow.start), place_of(arrow.end), arrow.line);
  }
  return sketch_.finish(std::move(kind), "by rows", line);
}

}  // namespace shadecat::reading::tex
