#include "read/text/record_table.hpp"

#include <algorithm>
#include <vector>

#include "read/core/remarks.hpp"
#include "read/data/json.hpp"
#include "read/text/cells.hpp"

namespace shadecat::reading {

ValuePtr parse_record_table(std::string_view text) {
  if (!contains(text, "[[") && !contains(text, "[ [")) return nullptr;
  std::vector<Line> lines = lines_of(text);
  std::erase_if(lines, [](const Line& l) { return is_rule(l.text) || l.text.starts_with('#'); });
  const auto row = std::find_if(lines.begin(), lines.end(),
                                [](const Line& line) { return contains(line.text, "["); });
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
      value = make_value(is_number(cell.text) ? Value::Kind::number : Value::Kind::string,
                         cell.text, cell.line);
    if (cell.text.empty()) continue;
    fields.push_back(
        make_value(Value::Kind::pair, "=", cell.line,
                   {make_value(Value::Kind::string, heading[j].text, cell.line), value}));
  }
  if (!has_list) return nullptr;
  for (auto title = lines.begin(); title + 1 != row; ++title) check_remark(*title, Place::before);
  if (row + 1 != lines.end())
    refuse(row[1].number, "a second record starts here; give one at a time, or use --each");
  return make_value(Value::Kind::list, "{", row->number, fields);
}

}  // namespace shadecat::reading
