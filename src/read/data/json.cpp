#include "read/data/json.hpp"

#include <iterator>
#include <nlohmann/json.hpp>

#include "read/core/entries.hpp"
#include "read/core/remarks.hpp"
#include "read/text/table.hpp"

namespace shadecat::reading {
namespace {

using Kind = Value::Kind;
using Json = nlohmann::json;

// The parser does not say where it is, so its input keeps the line of the last sign it took.
struct CountingIterator {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  reference operator*() const { return *at; }
  bool operator==(const CountingIterator& other) const { return at == other.at; }
  CountingIterator& operator++() {
    if (*at == '\n') ++pending;
    if (!is_space(*at)) *line += std::exchange(pending, 0);
    ++at;
    return *this;
  }

  const char* at = nullptr;
  int* line = nullptr;
  int pending = 0;
};

// The parser calls it for each thing that it finds.
class Builder : public Json::json_sax_t {
 public:
  explicit Builder(int first_line) : line(first_line) {}

  bool null() override { return add(Kind::name, "null"); }
  bool boolean(bool value) override { return add(Kind::name, value ? "true" : "false"); }
  bool number_integer(number_integer_t n) override { return add(Kind::number, std::to_string(n)); }
  bool number_unsigned(number_unsigned_t n) override {
    return add(Kind::number, std::to_string(n));
  }
  bool number_float(number_float_t /*rounded*/, const string_t& text) override {
    return add(Kind::number, text);
  }
  bool string(string_t& text) override { return key(text); }
  bool binary(binary_t& /*bytes*/) override { return false; }
  bool key(string_t& text) override {
    // An escape can spell a control character, which no other notation lets through.
    for (char& c : text) c = (0 <= c && c < ' ' && !is_space(c)) || c == '\x7F' ? '?' : c;
    return add(Kind::string, text);
  }
  bool start_object(std::size_t /*size*/) override { return open(); }
  bool start_array(std::size_t /*size*/) override { return open(); }
  bool end_array() override { return close("["); }
  bool end_object() override {
    const Values flat = std::exchange(open_.back().second, {});
    for (std::size_t i = 0; i + 1 < flat.size(); i += 2)
      open_.back().second.push_back(
          make_value(Kind::pair, "=", flat[i]->line, {flat[i], flat[i + 1]}));
    return close("{");
  }
  bool parse_error(std::size_t /*offset*/, const std::string& /*token*/,
                   const Json::exception& /*error*/) override {
    return false;
  }

  ValuePtr result() const { return open_[0].second[0]; }

  int line;

 private:
  bool add(Kind kind, std::string text) {
    open_.back().second.push_back(make_value(kind, std::move(text), line));
    return true;
  }

  bool open() {
    check_nesting(open_.size(), "brackets", line);
    open_.emplace_back(line, Values{});
    return true;
  }

  bool close(const char* bracket) {
    auto [first_line, items] = std::move(open_.back());
    open_.pop_back();
    open_.back().second.push_back(make_value(Kind::list, bracket, first_line, std::move(items)));
    return true;
  }

  std::vector<std::pair<int, Values>> open_{1};  // the first holds the result
};

}  // namespace

ValuePtr parse_json(std::string_view text, int first_line) {
  if (!trimmed(text).starts_with('[') && !trimmed(text).starts_with('{')) return nullptr;
  Builder builder(first_line);
  const bool is_json = Json::sax_parse(CountingIterator{text.data(), &builder.line},
                                       CountingIterator{text.data() + text.size()}, &builder);
  return is_json ? builder.result() : nullptr;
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
      value = make_value(is_number(cell.text) ? Value::Kind::number : Value::Kind::string,
                         cell.text, cell.line);
    if (!cell.text.empty()) fields.push_back(make_field(heading[j].text, value));
  }
  if (!has_list) return nullptr;
  for (auto title = lines.begin(); title + 1 != row; ++title) check_remark(*title, Side::before);
  if (row + 1 != lines.end())
    refuse(row[1].number, "a second record starts here; give one at a time, or use --each");
  return make_value(Value::Kind::list, "{", row->number, fields);
}

}  // namespace shadecat::reading
