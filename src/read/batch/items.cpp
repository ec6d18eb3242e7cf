#include "read/batch/items.hpp"

#include <nlohmann/json.hpp>

#include "read/data/formats.hpp"
#include "read/text/plain.hpp"

namespace shadecat::reading {
namespace {

constexpr std::size_t farthest_look = 4096;

// The next characters that are not space, from that far ahead.
std::string next_signs(TextStream& stream, std::size_t& ahead, std::size_t count) {
  std::string signs;
  for (; signs.size() < count && ahead < farthest_look && stream.peek(ahead) != '\0'; ++ahead) {
    if (!is_space(stream.peek(ahead))) signs += stream.peek(ahead);
  }
  return signs;
}

// Passes over spaces and tabs, and counts them.
std::size_t skip_blanks(TextStream& stream) {
  std::size_t count = 0;
  for (; stream.peek() == ' ' || stream.peek() == '\t'; ++count) stream.skip(1);
  return count;
}

// Whether the "[" that comes next opens a list of quivers, and not one matrix or list of arrows.
bool opens_list_of_items(TextStream& stream) {
  if (stream.peek() != '[') return false;
  std::size_t ahead = 1;
  const std::string first = next_signs(stream, ahead, 1);
  if (first == "[") return is_listed(next_signs(stream, ahead, 1), "[ {");
  if (first == "{") {
    const std::string member = next_signs(stream, ahead, 6);
    return member != "\"from\"" && member != "\"sourc";
  }
  return first == "\"" || first == "]" || (!first.empty() && is_letter(first[0]));
}

// Takes one item from a stream, following its brackets and quotes but not its meaning. An item with
// an open bracket goes on in the next line only if that is indented further or plainly continues
// it. So a line that was cut short does not swallow the items after it.
class Bracketed {
 public:
  enum class Until { line_end, comma };

  // `indent` is that of the line on which the item starts.
  Bracketed(TextStream& stream, std::size_t indent)
      : in_(stream), indent_(indent), item_{stream.line(), ""} {}

  const ItemText& item() const { return item_; }

  // After the list of an envelope.
  void take_rest() {
    has_passed_list_ = true;
    item_.line = in_.line();
    take(Until::line_end);
  }

  // False if it stopped before the list of an envelope: an object's member "shades" or "quivers".
  bool take(Until until) {
    bool is_quoted = false;
    for (char c = in_.peek(); c != '\0'; c = in_.peek()) {
      if (c == '\n') {
        if (depth_ == 0 || !goes_on_in_next_line()) break;
        is_quoted = false;
      } else if (is_quoted) {
        is_quoted = c != '"';
        if (c == '\\' && in_.peek(1) != '\n' && in_.peek(1) != '\0') keep(c);
      } else if (depth_ == 0 && until == Until::comma && (c == ',' || c == ']')) {
        break;
      } else if (c == '[' && until == Until::line_end && is_at_member_list()) {
        return false;
      } else if (c == '"') {
        is_quoted = true;
      } else if (c == '[' || c == '{' || c == '(') {
        ++depth_;
      } else if ((c == ']' || c == '}' || c == ')') && depth_ > 0) {
        --depth_;
      }
      keep(in_.peek());
    }
    if (depth_ > 0) item_.fault = "a bracket is never closed, so the item may be cut short";
    // A list's elements may come a line each, without its brackets.
    if (item_.text.ends_with("},")) item_.text.pop_back();
    return true;
  }

 private:
  bool goes_on_in_next_line() {
    std::size_t ahead = 1;
    std::size_t indent = 0;
    for (; ahead < farthest_look && is_space(in_.peek(ahead)); ++ahead)
      indent = in_.peek(ahead) == '\n' ? 0 : indent + 1;
    const char next = in_.peek(ahead);
    if (next == '\0') return false;
    if (indent > indent_) return true;
    if (item_.text.starts_with("digraph") || item_.text.starts_with("strict"))
      return in_.peek_line(ahead, std::string_view("digraph").size()) != "digraph";
    // At a lesser indent, a bracket closes the list that holds the item.
    if (next == ']' || next == '}' || next == ')') return indent == indent_;
    if (item_.text.starts_with('{') && next == '"') return true;
    return next == '[' && in_.peek(ahead + 1) != '[';
  }

  bool is_at_member_list() const {
    if (has_passed_list_ || !item_.text.starts_with('{') || depth_ != 1) return false;
    constexpr std::size_t longest = 40;
    std::string before =
        item_.text.substr(item_.text.size() - std::min(item_.text.size(), longest));
    std::erase_if(before, is_space);
    return before.ends_with("\"shades\":") || before.ends_with("\"quivers\":");
  }

  // One byte past the limit is enough for the reader to refuse the item.
  void keep(char c) {
    if (item_.text.size() <= max_input_bytes) item_.text += c;
    in_.skip(1);
  }

  TextStream& in_;
  std::size_t indent_;
  ItemText item_;
  std::size_t depth_ = 0;
  bool has_passed_list_ = false;
};

// Enough of a line to tell what it is.
constexpr std::size_t notation_bytes = 4096;

bool is_name(std::string_view word) { return looks_like_key(word) || parse_label(word); }

// "shades := [" opens the list of an export to GAP, Sage or Maple.
bool opens_export(std::string_view line) {
  return is_listed(line, "shades := [,shades = [,quivers := [,quivers = [", ',');
}

bool is_number_row(std::string_view line) {
  if (line.starts_with('[') && line.ends_with(']')) line = line.substr(1, line.size() - 2);
  return any_of(line, is_digit) && line.find_first_not_of("0123456789+-.,; \t") == nowhere;
}

// A heading with a column of keys or of matrices, as `export` and `list` write it.
struct Heading {
  std::string text;
  std::size_t key_column = 0;  // where that is all that is read of a row
  std::size_t width = 0;
  char separator = 0;
  bool has_matrix = false;
};

std::optional<Heading> parse_heading(std::string_view line) {
  if (!contains_any(lower_case(line), {"key", "matrix"})) return std::nullopt;
  const std::string bare = outside_quotes(line);
  if (bare.find_first_of("[]{}(:=") != nowhere) return std::nullopt;
  const std::size_t at = bare.find_first_of(",;\t");
  const char separator = at == nowhere ? ' ' : bare[at];
  const Names names = mapped(
      fields_of({lower_case(separator == '\t' ? line : trimmed(line))}, separator), &Cell::text);
  const auto key = std::ranges::find(names, "key");
  const bool has_matrix = at != nowhere && (holds(names, "matrix") || holds(names, "arrow_matrix"));
  if (!has_matrix && key == names.end()) return std::nullopt;
  return Heading{std::string(line), static_cast<std::size_t>(key - names.begin()), names.size(),
                 separator, has_matrix};
}

class Cutter {
 public:
  Cutter(TextStream& stream, const std::function<void(const ItemText&)>& visit)
      : in_(stream), visit_(visit) {}

  void run() {
    while (!in_.at_end()) {
      const std::string line(trimmed(in_.peek_line(0, notation_bytes)));
      const bool is_blank =
          line.empty() && in_.peek_line(0, notation_bytes).size() < notation_bytes;
      if (is_blank || (!line.empty() && is_idle_line(line))) {
        in_.skip_line();
      } else if (line.starts_with('&') || line.starts_with(">>digraph6<<")) {
        visit_(take_line());
      } else if (auto heading = parse_heading(in_.peek_line(0, notation_bytes))) {
        heading_ = std::move(heading);
        in_.skip_line();
      } else if (heading_) {
        cut_table_row();
      } else if (opens_export(line)) {
        in_.skip(in_.peek_line(0, notation_bytes).find('['));
        cut_list();
        finish_line();
      } else if (is_number_row(line) && line[line.find_first_of("0123456789")] == '0') {
        // So a quiver's matrix starts. Other lines of numbers, such as nauty's, stand alone.
        cut_number_rows();
      } else {
        cut_value();
      }
    }
  }

 private:
  ItemText take_line() {
    ItemText item{in_.line(), std::string(in_.peek_line(0, max_input_bytes + 1))};
    in_.skip_line();
    return item;
  }

  void cut_number_rows() {
    ItemText item{in_.line(), ""};
    while (is_number_row(trimmed(in_.peek_line(0, notation_bytes)))) {
      const std::string row = take_line().text;
      if (item.text.size() <= max_input_bytes) item.text += row + '\n';
    }
    visit_(item);
  }

  void cut_table_row() {
    const Heading& heading = heading_.value();
    ItemText item = take_line();
    if (item.text.find_first_not_of(",; \t") == nowhere) return;
    // A cell in quotes may run over several lines.
    const auto has_odd_quotes = [](auto& text) { return std::ranges::count(text, '"') % 2 == 1; };
    const std::string opening = {heading.separator, '"'};
    bool is_open =
        has_odd_quotes(item.text) && (item.text[0] == '"' || contains(item.text, opening));
    while (is_open && !in_.at_end() && item.text.size() < notation_bytes) {
      const std::string more = take_line().text;
      is_open = !has_odd_quotes(more);
      item.text += ' ' + more;
    }
    if (is_open) {
      item.fault = "a quote is never closed";
    } else if (heading.has_matrix) {
      item.text = heading.text + '\n' + item.text;
      item.borrowed_lines = 1;
    } else {
      Row cells = fields_of({item.text}, heading.separator);
      while (cells.size() > heading.width && cells.back().text.empty()) cells.pop_back();
      item.text = heading.key_column < cells.size() ? cells[heading.key_column].text : "";
      if (heading.separator != ' ' && cells.size() > heading.width) {
        item.fault = fmt::format("this row has {} cells, but the heading has {}", cells.size(),
                                 heading.width);
      } else if (!is_name(item.text)) {
        item.fault = quoted_excerpt(item.text) + " stands under 'key', but is no key";
      }
    }
    visit_(item);
  }

  void cut_value() {
    const std::size_t indent = skip_blanks(in_);
    if (opens_list_of_items(in_)) {
      cut_list();
      return finish_line();
    }
    Bracketed value(in_, indent);
    if (value.take(Bracketed::Until::line_end)) return visit_(value.item());
    // The value so far is the envelope of a list.
    cut_list();
    if (in_.at_end() && is_cut_short_) return;
    value.take_rest();
    if (!value.item().fault.empty()) visit_(value.item());
  }

  // The stream stands at the opening bracket.
  void cut_list() {
    const std::int64_t opened = in_.line();
    in_.skip(1);
    for (std::size_t indent = 0;;) {
      skip_blanks(in_);
      const char c = in_.peek();
      if (c == ']') return in_.skip(1);
      if (c == '\0') break;
      if (c == ',' || c == '\n') {
        in_.skip(1);
        if (c == '\n') indent = skip_blanks(in_);
      } else if (c == '#') {
        in_.skip_line();
      } else {
        Bracketed element(in_, indent);
        element.take(Bracketed::Until::comma);
        is_cut_short_ = in_.at_end() && !element.item().fault.empty();
        visit_(unquoted(element.item()));
      }
    }
    if (std::exchange(is_cut_short_, true)) return;
    visit_({in_.line(), "",
            fmt::format("the list that opens on line {} is never closed, so it may be cut short",
                        opened)});
  }

  // A string in a list holds a key, a line of digraph6, or any other text of a quiver.
  static ItemText unquoted(ItemText item) {
    if (!item.text.starts_with('"')) return item;
    const auto value = nlohmann::json::parse(item.text, nullptr, false);
    if (value.is_string()) item.text = value.get<std::string>();
    return item;
  }

  void finish_line() {
    skip_blanks(in_);
    if (in_.peek() == '[' || in_.peek() == '{') return;
    ItemText rest = take_line();
    if (rest.text.find_first_not_of(",;: \t") == nowhere) return;
    rest.fault = "text follows the list, and may change it; give the list alone";
    visit_(rest);
  }

  TextStream& in_;
  const std::function<void(const ItemText&)>& visit_;
  std::optional<Heading> heading_;
  bool is_cut_short_ = false;  // and that has been said
};

}  // namespace

bool is_idle_line(std::string_view line) {
  return line.empty() || line[0] == '#' || line[0] == '%' || line.starts_with("//") ||
         line.starts_with("```") || line.starts_with("shades_complete") ||
         line.starts_with("quivers_complete") || line.starts_with("sep=") || line == "\x1A";
}

bool is_item_line(std::string_view line, bool is_first) {
  if (looks_like_digraph6(line) || is_name(line) || opens_export(line) || line.starts_with("{\""))
    return true;
  return is_first && !contains(line, "\\") &&
         (line.starts_with('[') || line.starts_with("digraph") || contains(line, "->"));
}

void for_each_item_text(TextStream& stream, const std::function<void(const ItemText&)>& visit) {
  Cutter(stream, visit).run();
}

}  // namespace shadecat::reading
