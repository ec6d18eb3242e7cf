#include "report/tables.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "report/json.hpp"
#include "support/text.hpp"
#include "support/utf8.hpp"

namespace shadecat {
namespace {

using Row = std::vector<UserQuery::Value>;

constexpr int rows_per_piece = 1000;

std::string plain_text(const UserQuery::Value& value, const char* null) {
  if (const auto* text = std::get_if<std::string>(&value)) return *text;
  if (const auto* whole = std::get_if<std::int64_t>(&value)) return std::to_string(*whole);
  if (const auto* real = std::get_if<double>(&value)) return fmt::format("{}", *real);
  return null;
}

// A join can give two columns one name, and an object would keep only the last.
std::vector<std::string> distinct_names(std::vector<std::string> names) {
  std::set<std::string> taken;
  for (std::string& name : names) {
    const std::string stem = name;
    for (int copy = 2; !taken.insert(name).second; ++copy) name = fmt::format("{}:{}", stem, copy);
  }
  return names;
}

Json json_value(const UserQuery::Value& value) {
  constexpr std::int64_t largest_safe = std::int64_t{1} << 53;
  const auto* whole = std::get_if<std::int64_t>(&value);
  if (whole != nullptr && (*whole > largest_safe || *whole < -largest_safe)) {
    return std::to_string(*whole);
  }
  return std::visit([](const auto& held) { return Json(held); }, value);
}

std::string csv_line(const Row& row) {
  std::string line;
  for (const auto& value : row) {
    const auto* text = std::get_if<std::string>(&value);
    line += (text != nullptr ? csv_text(*text) : plain_text(value, "")) + ',';
  }
  line.back() = '\n';
  return line;
}

}  // namespace

TextTable::TextTable(std::vector<std::string> heading, std::string alignment)
    : alignment_(std::move(alignment)), widths_(heading.size()) {
  add(std::move(heading));
}

void TextTable::add(std::vector<std::string> cells) {
  for (std::size_t i = 0; i < cells.size(); ++i) {
    std::replace_if(cells[i].begin(), cells[i].end(), is_control, ' ');
    widths_.at(i) = std::max<std::size_t>(widths_.at(i), character_count(cells[i]));
  }
  rows_.push_back(std::move(cells));
}

std::string TextTable::text() {
  std::string text;
  for (const auto& cells : rows_) {
    std::string line;
    for (std::size_t i = 0; i < cells.size(); ++i) {
      const std::string padding(widths_[i] - character_count(cells[i]), ' ');
      line += (alignment_.at(i) == 'r' ? padding + cells[i] : cells[i] + padding) + "  ";
    }
    text += line.erase(line.find_last_not_of(' ') + 1) + '\n';
  }
  rows_.clear();
  return text;
}

std::string csv_text(std::string text) {
  if (text.find_first_of("=+-@\t\r") == 0) text.insert(0, 1, '\'');
  if (!text.empty() && text.find_first_of(",;\"\t\r\n") == std::string::npos) return text;
  std::string cell;
  append_csv_quoted(cell, text);
  return cell;
}

void write_query_result(UserQuery& query, std::string_view format, const Sink& sink) {
  const bool is_csv = format == "csv";
  const bool is_json = format == "json";
  const auto names = is_json ? distinct_names(query.column_names()) : query.column_names();
  TextTable table(names, std::string(names.size(), 'l'));
  std::string text = is_csv ? csv_line({names.begin(), names.end()}) : "[";
  const auto flush = [&] { sink(is_csv || is_json ? std::exchange(text, {}) : table.text()); };
  Row row;
  for (std::int64_t count = 1; query.next(row); ++count) {
    if (is_csv) {
      text += csv_line(row);
    } else if (is_json) {
      Json object;
      for (std::size_t i = 0; i < names.size(); ++i) object[names[i]] = json_value(row[i]);
      text.append(count == 1 ? "\n" : ",\n").append(json_text(object));
    } else {
      table.add(mapped(row, [](const auto& value) { return plain_text(value, "NULL"); }));
    }
    if (count % rows_per_piece == 0) flush();
  }
  if (is_json) text += "\n]\n";
  flush();
}

}  // namespace shadecat
