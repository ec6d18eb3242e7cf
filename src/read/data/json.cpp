// JSON, parsed by nlohmann/json into values that know their lines and keep all their digits. It may
// also stand in a cell of a CSV file of one record.
#include <nlohmann/json.hpp>

#include "read/core/entries.hpp"
#include "read/core/remarks.hpp"
#include "read/data/formats.hpp"
#include "read/text/plain.hpp"

namespace shadecat::reading {
namespace {

// nlohmann/json keeps neither lines nor digits, so it only vouches for the text that this walks.
class JsonWalk {
 public:
  JsonWalk(std::string_view text, int line) : rest_(text), line_(line) {}

  ValuePtr take_value(int depth) {
    const char first = peek();
    if (first == '"') return make_value(Kind::string, take_string(), line_);
    if (first != '[' && first != '{') {
      const std::string word(take_prefix(rest_, rest_.find_first_of(",]} \t\n\r")));
      return make_value(is_letter(first) ? Kind::name : Kind::number, word == "-0" ? "0" : word,
                        line_);
    }
    const int line = line_;
    check_nesting(depth, "brackets", line);
    Values items;
    for (rest_.remove_prefix(1); peek() != ']' && peek() != '}';) {
      ValuePtr item = take_value(depth + 1);
      if (first == '{')
        item = make_value(Kind::pair, "=", item->line, {item, take_value(depth + 1)});
      items.push_back(std::move(item));
    }
    rest_.remove_prefix(1);
    return make_list({first}, line, std::move(items));
  }

 private:
  char peek() {
    for (; rest_[0] <= ' ' || rest_[0] == ',' || rest_[0] == ':'; rest_.remove_prefix(1))
      line_ += rest_[0] == '\n' ? 1 : 0;
    return rest_[0];
  }

  std::string take_string() {
    const std::string_view quoted = take_prefix(rest_, quoted_length(rest_));
    std::string text(quoted.substr(1, quoted.size() - 2));
    if (contains(text, '\\')) text = nlohmann::json::parse(quoted).get<std::string>();
    // An escape can spell a control character, which no other notation lets through.
    for (char& c : text) c = (0 <= c && c < ' ' && !is_space(c)) || c == '\x7F' ? '?' : c;
    return text;
  }

  std::string_view rest_;
  int line_;
};

}  // namespace

ValuePtr parse_json(std::string_view text, int first_line) {
  if (!trimmed(text).starts_with('[') && !trimmed(text).starts_with('{')) return nullptr;
  return nlohmann::json::accept(text) ? JsonWalk(text, first_line).take_value(1) : nullptr;
}

ValuePtr parse_record_table(std::string_view text) {
  if (!contains(text, "[[") && !contains(text, "[ [")) return nullptr;
  std::vector<Line> lines = lines_of(text);
  std::erase_if(lines, [](const Line& l) { return is_rule(l.text) || l.text.starts_with('#'); });
  const auto row = find_if(lines, [](const Line& line) { return contains(line.text, "["); });
  if (row == lines.begin() || row == lines.end() || contains_any(row[-1].text, {"(", "{", "="}))
    return nullptr;
  const char separator = separator_of(row[-1].text);
  const Row heading = fields_of(row[-1], separator);
  const Row cells = fields_of(*row, separator);
  if (heading.size() != cells.size() || (separator == ' ' && !row->text.starts_with('"')))
    return nullptr;
  Values fields;
  bool has_list = false;
  for (std::size_t j = 0; j < cells.size(); ++j) {
    const Cell& cell = cells[j];
    ValuePtr value = parse_json(cell.text, cell.line);
    has_list |= value != nullptr;
    if (!value && cell.text.starts_with("[[")) return nullptr;
    if (!value)
      value = make_value(is_number(cell.text) ? Kind::number : Kind::string, cell.text, cell.line);
    if (!cell.text.empty()) fields.push_back(make_field(heading[j].text, value));
  }
  if (!has_list) return nullptr;
  for (auto title = lines.begin(); title + 1 != row; ++title) check_remark(*title, Side::before);
  if (row + 1 != lines.end()) refuse_second(row[1].number, "record");
  return make_list("{", row->number, fields);
}

}  // namespace shadecat::reading
