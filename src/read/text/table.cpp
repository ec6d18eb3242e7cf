// From a line of a table to its cells, and from its lines to a matrix, as people type it,
// spreadsheets save it and programs print it. The lines round a matrix must be remarks.

#include "read/core/entries.hpp"
#include "read/core/remarks.hpp"
#include "read/text/plain.hpp"

namespace shadecat::reading {
namespace {

// Commas are decimal points if each is between digits and something else parts the numbers.
bool has_decimal_commas(std::string_view line) {
  for (std::size_t i = line.find(','); i != nowhere; i = line.find(',', i + 1)) {
    if (i == 0 || i + 1 == line.size() || !is_digit(line[i - 1]) || !is_digit(line[i + 1]))
      return false;
  }
  const std::size_t last = line.find_last_of("0123456789");
  return line.substr(0, last).find_first_of("; \t", line.find_first_of("0123456789")) != nowhere;
}

// Takes what stands in quotes, in which a doubled quote is one.
std::string take_quoted(std::string_view& rest) {
  const char quote = rest[0];
  std::string text;
  for (rest.remove_prefix(1); !rest.empty(); rest.remove_prefix(1)) {
    if (rest[0] == quote) {
      rest.remove_prefix(1);
      if (!rest.starts_with(quote)) break;
    }
    text += rest[0];
  }
  return std::string(trimmed(text));
}

// An apostrophe may also be a prime, or a spreadsheet's mark of a cell of text.
bool starts_quoted(std::string_view rest) {
  if (rest[0] == '"') return rest.find('"', 1) != nowhere;
  const std::size_t end = rest[0] == '\'' ? rest.find('\'', 1) : nowhere;
  return end != nowhere &&
         (end + 1 == rest.size() || contains(" \t,;|])", rest.substr(end + 1, 1)));
}

// R's "[1,]" and "[,1]"; 0 if there is none.
std::size_t r_label_length(std::string_view rest) {
  const std::size_t end = rest[0] == '[' ? rest.find_first_not_of("0123456789,", 1) : nowhere;
  const bool is_label = end != nowhere && end > 2 && rest[end] == ']' &&
                        (rest[1] == ',' || rest[end - 1] == ',') &&
                        std::count(rest.begin(), rest.begin() + end, ',') == 1;
  return is_label ? end + 1 : 0;
}

// Accountants write "(1)" for -1, so these brackets stay on the cell, which is then no number.
std::size_t kept_length(std::string_view rest) {
  const std::size_t end = rest[0] == '(' ? rest.find_first_not_of("0123456789.", 1) : nowhere;
  return end != nowhere && end > 1 && rest[end] == ')' ? end + 1 : r_label_length(rest);
}

std::string take_word(std::string_view& rest, std::string_view ends) {
  std::size_t length = kept_length(rest);
  if (length == 0) {
    length = std::min(rest.find_first_of(ends, 1), rest.size());
    // A name may have an index: v_{1}, P(2).
    constexpr std::size_t longest_index = 20;
    const bool has_index = !is_entry(rest.substr(0, length)) &&
                           is_name_character(rest[length - 1]) && length < rest.size() &&
                           contains("({", rest.substr(length, 1));
    const std::size_t end =
        has_index ? rest.substr(0, length + longest_index).find_first_of(")} ,;", length) : nowhere;
    if (end != nowhere && contains(")}", rest.substr(end, 1))) length = end + 1;
  }
  return std::string(take_prefix(rest, length));
}

struct TableLine {
  Line line;
  Row cells;   // with the empty ones
  Row filled;  // without them
  std::size_t entries = 0;

  bool is_numbers() const { return entries == filled.size(); }
  bool is_labelled() const {
    return entries > 1 && entries + 1 == filled.size() && !is_entry(filled[0].text);
  }
};

using TableLines = std::vector<TableLine>;

struct Block {
  std::size_t first = 0;
  std::size_t end = 0;
  std::size_t entries = 0;
  std::size_t wide_rows = 0;

  bool is_matrix() const { return wide_rows > 1; }
};

// Without "A =" before a row, and the full stop after its bracket.
std::string_view row_text(std::string_view line) {
  if (line.size() > 1 && line.back() == '.' && contains("])|", line.substr(line.size() - 2, 1)))
    line.remove_suffix(1);
  const std::size_t sign = line.find('=');
  if (sign == nowhere) return line;
  std::string_view name = trimmed(line.substr(0, sign));
  if (name.ends_with(':')) name = trimmed(name.substr(0, name.size() - 1));
  const std::string_view value = trimmed(line.substr(sign + 1));
  const bool is_name = !name.empty() && !is_digit(name[0]) && words_of(name).size() <= 2 &&
                       name.find_first_of("[,;-") == nowhere && !names_operation(name);
  const Row cells = cells_of({value, 0});
  const bool is_row = cells.size() > 1 && is_entry(cells[0].text) && is_entry(cells[1].text);
  return is_name && is_row && !value.starts_with("- ") ? value : line;
}

// Semicolons part cells if they do so on two lines; otherwise they end rows, as in "0 1; -1 0".
std::vector<Line> row_lines(std::string_view text) {
  std::vector<Line> lines = content_lines(text);
  const auto is_parted = [](const Line& line) {
    return count_if(split(line.text, ';'), std::not_fn(is_rule)) > 1;
  };
  if (count_if(lines, is_parted) > 1) return lines;
  std::vector<Line> rows;
  for (const Line& line : lines) {
    for (const std::string_view piece : split(line.text, ';')) {
      if (!is_rule(piece)) rows.push_back({trimmed(piece), line.number});
    }
  }
  return rows;
}

TableLines table_lines(std::string_view text) {
  TableLines lines;
  for (const Line& line : row_lines(text)) {
    // Macaulay2 ends with the matrix's type, and puts the exponents in it on the line before.
    if (line.text.starts_with('o') && contains(line.text, " : Matrix ")) {
      if (!lines.empty() && !contains(lines.back().line.text, "|")) lines.pop_back();
      continue;
    }
    TableLine& added =
        lines.emplace_back(TableLine{line, cells_of({row_text(line.text), line.number}), {}});
    for (const Cell& cell : added.cells) {
      if (!cell.text.empty()) added.filled.push_back(cell);
      added.entries += is_entry(cell.text) ? 1 : 0;
    }
    if (added.filled.empty()) lines.pop_back();
  }
  return lines;
}

// The runs of lines of numbers, the largest first.
std::vector<Block> blocks_of(const TableLines& lines) {
  std::vector<Block> blocks;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const TableLine& line = lines[i];
    if (!line.is_numbers() && !line.is_labelled()) continue;
    const bool goes_on =
        !blocks.empty() && blocks.back().end == i &&
        (line.is_numbers() == lines[i - 1].is_numbers() || names_total(line.filled[0]));
    if (!goes_on) blocks.push_back({i, i});
    ++blocks.back().end;
    blocks.back().entries += line.entries;
    blocks.back().wide_rows += line.entries > 1 ? 1 : 0;
  }
  std::ranges::stable_sort(blocks, [](const Block& a, const Block& b) {
    return std::pair(a.is_matrix(), a.entries) > std::pair(b.is_matrix(), b.entries);
  });
  return blocks;
}

// A title of n words above n columns is no heading unless the words are short enough for names.
bool is_heading(const TableLine& above, const TableLine& row, std::size_t rows) {
  const Row& cells = above.filled;
  const std::size_t width = row.filled.size();
  if (!are_distinct(mapped(cells, &Cell::text)) ||
      (cells.size() != width && cells.size() + 1 != width))
    return false;
  if (names_total(cells.back())) return true;
  if (rows != width)
    return above.entries == 0 || above.is_labelled() || (above.is_numbers() && row.is_labelled());
  return cells.size() == width && above.entries == 0 &&
         all_of(cells, [](const Cell& c) { return c.text.size() <= 3; });
}

// A row with a slip in it passes for text, so a line that is mostly numbers is no remark.
void check_for_slip(const TableLine& line, const TableLine* model) {
  const std::size_t width = line.filled.size();
  if (2 * line.entries < width || line.is_numbers()) return;
  if (model != nullptr && (width > model->filled.size() + 1 || width + 1 < model->filled.size()))
    return;
  const bool has_label = model != nullptr && model->is_labelled();
  const std::string& first = line.filled[0].text;
  // "Example 3", "Page 1 of 2" and "3 x 3"
  const bool is_worded = is_letter(first[0]) && first.size() > (line.entries == 1 ? 1 : 3) &&
                         (line.entries == 1 || (!has_label && !line.is_labelled()));
  if (is_worded || (width == 3 && is_listed(line.filled[1].text, "x ×") &&
                    first == line.filled[2].text && first != "0" && !first.starts_with('-')))
    return;
  for (const Cell& cell : std::span(line.filled).subspan(has_label ? 1 : 0)) {
    if (!is_entry(cell.text)) whole_number(cell, 1);
  }
}

void check_other_line(const TableLine& line, Side side, const MatrixInput& input) {
  const int size = input.matrix.size();
  const auto gives_size = [&](const Cell& cell) { return spells_number(cell.text, size); };
  constexpr std::string_view padding = ",;\"| \t";  // a spreadsheet's empty cells
  const Line remark{without_trailing(without_leading(line.line.text, padding), padding),
                    line.line.number};
  if (side == Side::before && line.filled.size() <= 2 && size > 2 &&
      all_of(line.filled, gives_size)) {
    return;
  }
  check_remark(remark, side);
  check_against(remark, input);
}

}  // namespace

Row cells_of(const Line& line) {
  constexpr std::size_t longest_heading = 200;
  const bool decimal_commas = has_decimal_commas(line.text);
  const std::string_view delimiters = decimal_commas ? ";&" : ";&,";
  constexpr std::string_view breaks = "\t|:[](){}$";
  const std::string ends = std::string(delimiters).append(breaks).append(" ");
  const bool among_semicolons = contains(line.text, ";");
  const bool is_delimited = line.text.find_first_of(";&,|\t") != nowhere;
  Row row;
  bool is_empty = true;  // since the last delimiter
  bool is_open = false;  // the next word may belong to the last cell
  for (std::string_view rest = line.text; !rest.empty();) {
    if (ends.find(rest[0]) != nowhere && kept_length(rest) == 0) {
      if (delimiters.find(rest[0]) != nowhere && std::exchange(is_empty, true))
        row.push_back({"", line.number});
      is_open &= rest[0] == ' ';
      rest.remove_prefix(1);
      continue;
    }
    std::string text = starts_quoted(rest) ? take_quoted(rest) : take_word(rest, ends);
    if (text.empty()) continue;
    // A sign before a zero belongs to the whole matrix, not to the entry.
    if (is_open && is_listed(row.back().text, "- +") && !spells_number(text, 0)) {
      row.back().text += text;
    } else if (is_open && is_delimited && row.back().text.size() < longest_heading &&
               !is_entry(row.back().text) && row.back().text[0] != '[') {
      row.back().text += ' ' + text;  // a heading of several words
    } else {
      row.push_back({std::move(text), line.number, among_semicolons});
    }
    is_empty = false;
    is_open = true;
  }
  return row;
}

Row fields_of(const Line& line, char separator) {
  const std::string_view ends = separator == ' ' ? " \t" : std::string_view(&separator, 1);
  Row row;
  for (std::string_view rest = line.text;;) {
    while (rest.starts_with(' ') || (separator != '\t' && rest.starts_with('\t')))
      rest.remove_prefix(1);
    std::string text = !rest.empty() && starts_quoted(rest) ? take_quoted(rest) : "";
    const std::size_t end = rest.find_first_of(ends);
    row.push_back({text.append(trimmed(rest.substr(0, end))), line.number, separator == ';'});
    if (end == nowhere) return row;
    rest.remove_prefix(end + 1);
  }
}

char separator_of(std::string_view heading) {
  constexpr std::string_view separators = "\t;|,& ";
  return *std::find_first_of(separators.begin(), separators.end() - 1, heading.begin(),
                             heading.end());
}

std::vector<Line> content_lines(std::string_view text) {
  std::vector<Line> lines = uncommented_lines(text);
  std::erase_if(lines, [](const Line& line) { return is_rule(line.text); });
  return lines;
}

bool is_rule(std::string_view line) {
  const bool has_stroke = line.find_first_of("-+=_") != nowhere;
  return line.find_first_not_of("-+=_:|,;&\"$[]() \t") == nowhere &&
         (!has_stroke || contains_any(line, {"--", "==", "__", "-|", "-:"}));
}

bool has_rows_of_numbers(std::string_view text) {
  const std::vector<Block> blocks = blocks_of(table_lines(text));
  return !blocks.empty() && blocks[0].is_matrix();
}

MatrixInput read_table(std::string_view text) {
  const TableLines lines = table_lines(text);
  if (lines.empty()) throw InputError("the input holds no matrix, quiver, key or label");
  const std::vector<Block> blocks = blocks_of(lines);
  const TableLine* model = blocks.empty() ? nullptr : &lines[blocks[0].end - 1];
  Block used = blocks.empty() ? Block{} : blocks[0];
  const std::size_t count = used.end - used.first;
  if (used.is_matrix() && used.first > 0 && is_heading(lines[used.first - 1], *model, count))
    --used.first;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (i < used.first || i >= used.end) check_for_slip(lines[i], model);
  }
  if (!used.is_matrix() && lines.size() > count) {
    throw Refusal("the input", lines[0].line.number,
                  "found no matrix, quiver, key or label in what starts with " +
                      quoted_excerpt(lines[0].line.text));
  }
  if (blocks.size() > 1 && blocks[1].is_matrix())
    refuse_second(lines[std::max(blocks[0].first, blocks[1].first)].line.number, "matrix");
  const auto rows =
      mapped(std::span(lines).subspan(used.first, used.end - used.first), &TableLine::cells);
  MatrixInput input = read_grid(rows, "a table", lines[0].line.number);
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (i < used.first || i >= used.end)
      check_other_line(lines[i], i < used.first ? Side::before : Side::after, input);
  }
  if (rows.size() < lines.size()) {
    input.notes.push_back(fmt::format("Lines {} to {} were read, and the other text was skipped.",
                                      rows.front()[0].line, rows.back()[0].line));
  }
  return input;
}

}  // namespace shadecat::reading
