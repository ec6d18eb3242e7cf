#include "read/tex/core/sketch.hpp"

#include "read/core/arrow_fields.hpp"
#include "read/tex/core/plain_text.hpp"
#include "support/utf8.hpp"

namespace shadecat::reading::tex {
namespace {

// These are vertices wherever they stand. The others may be punctuation or operators.
constexpr std::string_view sure_marks = "• ∘ ○ ● ◦ ∙";
constexpr std::string_view other_marks = "· ⋅ * ⋆ ★ □ ■ ◇ ⊙ ⊗ ×";

std::string_view without_punctuation(std::string_view text) {
  return trimmed(without_trailing(text, ".,; \t"));
}

// "Q", "Q_1", "Q'", also through a macro such as \bQ.
bool names_quiver(std::string_view text) {
  const std::string_view stem = trimmed(text.substr(0, text.find_first_of("_^'(")));
  return is_listed(stem, "Q Γ Δ") ||
         (stem.starts_with('\\') && stem.ends_with('Q') && !contains(stem, " "));
}

bool is_caption(std::string_view text) {
  const bool is_item = text.size() <= 5 && text.ends_with(')') && !contains(text, ",");
  return text.ends_with(':') || text.ends_with('=') || is_item || names_quiver(text);
}

// What a place prints, taken apart. "Q: •_1," has the mark "•" and the name "1".
struct Inscription {
  std::string mark;
  std::string name;
};

Inscription inscription_of(std::string_view whole) {
  std::string_view text = without_punctuation(whole);
  if (text.empty()) return {whole == "." ? "." : "", ""};
  const std::size_t sign = text.find_last_of(":=");
  if (sign < text.size() - 1 && names_quiver(text.substr(0, text.find_first_of(":="))))
    text = trimmed(text.substr(sign + 1));
  for (const std::string_view marks : {sure_marks, other_marks}) {
    for (const std::string_view mark : words_of(marks)) {
      if (!text.starts_with(mark) && (marks != sure_marks || !text.ends_with(mark))) continue;
      text = text.starts_with(mark) ? text.substr(mark.size())
                                    : text.substr(0, text.size() - mark.size());
      text = without_leading(text, "_^; \t");
      return {std::string(mark), std::string(without_punctuation(text))};
    }
  }
  return {"", std::string(text)};
}

// A place that no arrow meets is a vertex only if it is written like one that an arrow does meet.
std::string family_of(const Place& place) {
  const auto [mark, name] = inscription_of(place.text);
  if (!mark.empty()) return is_listed(mark, sure_marks) ? "•" : mark;
  std::string family;
  for (const char c : name.substr(0, name.find_first_of("_^'"))) {
    const char kind = is_digit(c) ? '1' : !is_letter(c) ? c : c >= 'a' ? 'a' : 'A';
    if (kind != '1' || !family.ends_with('1')) family += kind;
  }
  return (contains(name, "_") ? name.substr(0, name.find('_') + 1) : family) + place.frame;
}

[[noreturn]] void refuse_crowded(const Place& place) {
  refuse(Piece{rejoined(place.text, " "), place.line},
         "{} is not one vertex; give each vertex a place of its own");
}

// Empty for a bare mark.
std::string name_of(const Place& place) {
  const std::string name = inscription_of(place.text).name;
  if (contains(name, "\\"))
    refuse(Piece{name, place.line},
           "{} holds a command that is not known; give its definition too, or a name");
  const auto holds = [&](std::string_view mark) {
    return contains(replaced(name, "^•", ""), mark);
  };
  if (name.find_first_of("\t@\"#") != nowhere || is_mark(name) ||
      any_of(words_of(sure_marks), holds))
    refuse_crowded(place);
  // Outside a stack or brackets, a number stands beside nothing but numbers and operators.
  const bool is_compound = contains_any(name, {";", "(", "[", "⟨", "⊕", "⊗", "×"});
  const auto are_apart = [](std::string_view left, std::string_view right) {
    return is_natural(left) != is_natural(right) && !contains("+-,/=", left.back()) &&
           !contains("+-,/=", right.front());
  };
  const auto words = words_of(name);
  if (!is_compound && std::ranges::adjacent_find(words, are_apart) != words.end())
    refuse_crowded(place);
  return rejoined(name, "");
}

// "1 0 0" is a dimension vector among others, but alone it may be several vertices.
bool is_spaced_number(const Place& place) {
  return contains(place.text, " ") && place.text.find_first_not_of("0123456789 ") == nowhere;
}

// Texts beside the dots that repeat are weights or dimensions, not names.
bool name_by_side_texts(Names& names, const Names& sides) {
  Names named = names;
  for (std::size_t v = 0; v < names.size(); ++v) {
    if (named[v].empty() && !contains(sides[v], "\\")) named[v] = sides[v];
    if (!named[v].empty() && holds(std::span(named).first(v), named[v])) return false;
  }
  names = named;
  return true;
}

// Each one's number from 0, if they are 1…n in some order.
std::optional<std::vector<int>> as_numbering(const Names& names) {
  std::vector<int> numbers;
  for (const std::string& name : names) {
    const std::int64_t number = parse_natural(name).value_or(0);
    if (number < 1 || number > std::ssize(names) || holds(numbers, number - 1)) return std::nullopt;
    numbers.push_back(static_cast<int>(number) - 1);
  }
  return numbers;
}

}  // namespace

bool is_mark(std::string_view text) {
  return is_listed(text, sure_marks) || is_listed(text, other_marks);
}

bool are_in_series(std::string_view name, std::string_view other, int steps) {
  const auto stem = [](std::string_view text) {
    return text.substr(0, text.find_first_of("_0123456789"));
  };
  if (stem(name) != name || stem(other) != other) return stem(name) == stem(other);
  const std::int64_t code = first_character(name).code;
  return std::abs(code - first_character(other).code) <= steps;
}

int Sketch::add_place(Place place) {
  check_places(places_.size(), place.line);
  check_remark(place.text, place.line);
  check_remark(place.side_text, place.line);
  // Punctuation ends a picture and a caption starts one, so elsewhere they may part two.
  if (!places_.empty() && !place.text.empty()) {
    const std::string& last = places_.back().text;
    has_loose_text_ |=
        (last != "." && without_punctuation(last) != last) || contains_any(place.text, {":", "="});
  }
  places_.push_back(std::move(place));
  return static_cast<int>(places_.size()) - 1;
}

bool Sketch::admit(const Stroke& stroke, const Names& labels, int line) {
  if (stroke.is_visible && !stroke.dashes.empty()) {
    add_note(dashed_note(dashed_));
    const bool counts = counts_dashed(dashed_, stroke.dashes, line);
    has_loose_text_ |= !counts;
    if (!counts) return false;
  }
  for (const std::string& label : labels) {
    if (stroke.is_visible) {
      add_label({label, line});
    } else if (const std::string stem = label_stem({label, line}); !stem.empty()) {
      // An invisible line may carry the label of a visible one, or else a sign between two things.
      if (stem.find_first_of("0123456789,+") != nowhere) add_label({label, line});
      note_loose_text();
    }
  }
  if (!stroke.is_visible) return false;
  const auto is_name = [&](const std::string& label) {
    const std::string stem = label_stem({label, line});
    return !stem.empty() && !is_mark(stem) && stem != "\\hole";
  };
  if (labels.size() > 1 && count_if(labels, is_name) > 1)
    refuse(line, "a line with two labels may stand for several arrows; give each arrow one");
  if (!stroke.odd_shaft.empty() || !stroke.odd_tip.empty()) {
    refuse(line,
           "a line drawn with {} may be an arrow, several, or none; draw each arrow plainly, and "
           "remove other lines",
           quoted_excerpt(stroke.odd_shaft.empty() ? stroke.odd_tip : stroke.odd_shaft));
  }
  if (!stroke.points_forward && !stroke.points_back)
    refuse(line, "a line has no head, so it has no direction; give it a head, or remove it");
  return true;
}

void Sketch::add_arrows(const Stroke& stroke, int start, int end, int line) {
  for (const int place : {start, end}) {
    if (place >= 0 && places_[place].is_met) continue;
    const Inscription found = place < 0 ? Inscription{} : inscription_of(places_[place].text);
    if (place < 0 || (found.mark.empty() && found.name.empty() && places_[place].frame.empty())) {
      refuse(line, "an arrow {} where there is no vertex; put one there, or remove the arrow",
             (place == start) == stroke.points_forward ? "starts" : "ends");
    }
    places_[place].is_met = true;
  }
  if (stroke.points_forward) arrow_counts_[{start, end}] += stroke.count;
  if (stroke.points_back) arrow_counts_[{end, start}] += stroke.count;
}

void Sketch::add_label(Piece label) {
  const std::string stem = label_stem(label);
  has_loose_text_ |= names_quiver(stem);
  labels_.emplace(stem, as_written(label));
}

// It is written like a vertex, but no arrow meets it.
void Sketch::check_isolated(const Place& place, int isolated) const {
  const std::string name = inscription_of(place.text).name;
  bool has_style = place.style.empty();
  bool is_in_series = place.is_apart || name.empty() || !place.frame.empty() || is_digit(name[0]);
  for (const Place& other : places_) {
    has_style |= other.is_met && other.style == place.style;
    is_in_series |= other.is_met && are_in_series(name, inscription_of(other.text).name, isolated);
  }
  if (arrow_counts_.empty() || (has_style && is_in_series)) return;
  refuse(place,
         "no arrow meets {}, which may be {}; remove it, or write it like the other vertices",
         has_style ? "a label" : "invisible, by its style");
}

std::vector<int> Sketch::vertices(Names& notes) const {
  std::set<std::string> families;
  for (const Place& place : places_) {
    if (place.is_met) families.insert(family_of(place));
  }
  std::vector<int> found;
  bool has_caption = false;
  for (int k = 0; k < std::ssize(places_); ++k) {
    const Place& place = places_[k];
    const std::string_view text = without_punctuation(place.text);
    const std::string family = family_of(place);
    if (families.empty() && !is_caption(text) && !family.empty()) families.insert(family);
    const bool is_alike = family == "•" || families.contains(family);
    if (place.is_met || (is_alike && !names_quiver(text))) {
      found.push_back(k);
      check_size(found.size(), place.line);
    } else if (is_caption(text) && !is_alike && (place.is_apart || !text.starts_with('('))) {
      if (std::exchange(has_caption, true))
        refuse(place.line, "a second caption suggests a second quiver; draw one in each picture");
      notes.push_back(fmt::format("{} was taken for a caption.", quoted_excerpt(text)));
    } else if (!text.empty() || !place.frame.empty()) {
      refuse(place.line,
             "no arrow meets {}, so it may or may not be a vertex; remove it, or write it like the "
             "other vertices",
             text.empty() ? "this shape" : quoted_excerpt(text));
    }
  }
  const auto isolated = std::ssize(found) - count_if(places_, &Place::is_met);
  for (const int k : found) {
    if (!places_[k].is_met) check_isolated(places_[k], static_cast<int>(isolated));
  }
  return found;
}

MatrixInput Sketch::finish(std::string kind, std::string_view order, int line) const {
  std::set<std::string> stems;
  for (const auto& label : labels_) stems.insert(label.first);
  for (const auto& [stem, label] : labels_) check_label_stem({label.text, label.line}, stem, stems);
  const auto is_stack = [](const Place& place) { return contains(place.text, ';'); };
  if (count_if(places_, is_spaced_number) == 1 && none_of(places_, is_stack))
    refuse_crowded(*find_if(places_, is_spaced_number));
  MatrixInput counts{{}, std::move(kind), {}, notes_};
  const std::vector<int> found = vertices(counts.notes);
  if (found.empty()) refuse(line, "the picture has no vertices");
  Names names;
  for (const int k : found) {
    const std::string name = name_of(places_[k]);
    if (!name.empty() && holds(names, name))
      refuse(Piece{name, places_[k].line},
             "{} stands twice, which may mean one vertex or two; give each vertex its own name");
    names.push_back(name);
  }
  const Names sides = mapped(found, [&](int k) { return places_[k].side_text; });
  const Names handles = mapped(found, [&](int k) { return places_[k].handle; });
  const bool are_sides_names = name_by_side_texts(names, sides);
  const bool are_nameless = names == Names(names.size());
  const auto numbering = as_numbering(are_nameless ? handles : names);
  if (!numbering) counts.notes.push_back(fmt::format("The vertices are numbered {}.", order));

  std::vector<int> numbers(places_.size());
  for (int v = 0; v < std::ssize(found); ++v) {
    numbers[found[v]] = numbering ? (*numbering)[v] : v;
    if (!numbering && !are_nameless)
      counts.vertex_names.push_back(names[v].empty() ? fmt::format("•{}", v + 1) : names[v]);
  }
  counts.matrix = BigMatrix(static_cast<int>(found.size()));
  for (const auto& [ends, count] : arrow_counts_)
    counts.matrix(numbers[ends.first], numbers[ends.second]) += count;
  MatrixInput quiver = cancel_arrow_counts(std::move(counts), line);
  if (has_loose_text_ || !are_sides_names) check_one_part(quiver.arrows, line);
  quiver.arrow_names = std::move(stems);
  return quiver;
}

}  // namespace shadecat::reading::tex
