// Tables with one arrow to a row, and the line of numbers that nauty's `directg -T` writes.

#include "read/core/arrow_fields.hpp"
#include "read/core/entries.hpp"
#include "read/core/quiver_builder.hpp"
#include "read/core/remarks.hpp"
#include "read/text/plain.hpp"

namespace shadecat::reading {
namespace {

using Roles = std::vector<Role>;

// Single letters could as well be the vertices over a matrix, if the table is square.
Roles roles_of(const Row& heading, std::size_t rows) {
  Roles roles;
  std::string letters;
  for (const Cell& cell : heading) {
    roles.push_back(role_of(cell.text));
    letters += lower_case(cell.text) + ' ';
  }
  if (rows != heading.size() &&
      is_listed(letters, "u v ,i j ,s t ,u v w ,u v m ,i j m ,i j w ,s t m ,s t w ", ',')) {
    roles = {Role::source, Role::target, Role::multiplicity};
    roles.resize(heading.size());
  }
  return roles;
}

// Trimming a line loses the empty fields at its ends, and pandas prints an index without a heading.
Row aligned(const Line& line, char separator, std::size_t width, std::size_t index) {
  Row row = fields_of(line, separator);
  while (row.size() > width && row.back().text.empty()) row.pop_back();
  if (row.size() == width + 1 && (separator == ' ' || separator == '\t') &&
      spells_number(row[0].text, static_cast<int>(index))) {
    row.erase(row.begin());
  }
  if (row.size() > width || (separator == ' ' && row.size() < width))
    refuse(line.number, "this row has {} cells, but the heading has {}", row.size(), width);
  row.resize(width, {"", line.number});
  return row;
}

// Numbers under "label" name the arrows only if no two are equal.
void check_column(const Cell& heading, Role role, const Row& cells) {
  const bool names_quiver = is_listed(lower_case(heading.text), "key quiver graph");
  std::set<std::string> seen;
  for (const Cell& cell : cells) {
    const bool is_new = seen.insert(cell.text).second;
    if (names_quiver && seen.size() > 1 && (role == Role::unknown || looks_like_key(cell.text)))
      refuse_second(cell.line, "quiver");
    if (role == Role::label && !is_new && is_number(cell.text) &&
        seen.size() + (cell.text != "1") > 1)
      check_unknown_field(heading.text, cell);
    if (role == Role::label && !valued_label(cell)) check_label_field(cell);
    if (role == Role::unknown && !names_quiver) check_unknown_field(heading.text, cell);
  }
}

MatrixInput read_rows(const Row& heading, const Roles& roles, const std::vector<Row>& rows,
                      QuiverBuilder builder) {
  for (std::size_t j = 0; j < roles.size(); ++j) {
    if (roles[j] <= Role::multiplicity &&
        std::count(roles.begin(), roles.begin() + j, roles[j]) > 0)
      refuse(heading[j], "{} repeats an earlier column; keep one");
    const Row column = mapped(rows, [&](const Row& row) { return row[j]; });
    // Only the first column may go without a heading, as an index.
    const bool is_unheaded = heading[j].text.empty() && j > 0 && !heading[j - 1].text.empty();
    check_column(heading[j], is_unheaded ? Role::unknown : roles[j], column);
  }
  for (const Row& row : rows) {
    const auto cell = [&](Role role) -> const Cell& {
      return row[std::ranges::find(roles, role) - roles.begin()];
    };
    const auto valued = holds(roles, Role::label) ? valued_label(cell(Role::label)) : std::nullopt;
    if (names_total(cell(Role::source)) || names_total(row[0]))
      refuse(row[0].line, "a total is no arrow; remove this row");
    // Among numbers, a word is more likely a slip or a second heading than a vertex.
    for (const Role role : {Role::source, Role::target}) {
      const Cell& first = rows[0][&cell(role) - row.data()];
      if (is_number(cell(role).text) != is_number(first.text))
        whole_number(is_number(first.text) ? cell(role) : first, 1);
    }
    builder.add_arrow(cell(Role::source), cell(Role::target),
                      holds(roles, Role::multiplicity) ? multiplicity(cell(Role::multiplicity))
                                                       : valued.value_or(1));
  }
  return builder.finish("a table of arrows", heading[0].line);
}

}  // namespace

std::optional<MatrixInput> read_arrow_table(std::string_view text) {
  constexpr std::size_t most_titles = 20;
  constexpr std::size_t most_columns = 100;
  const std::vector<Line> lines = content_lines(text);
  for (std::size_t first = 0; first + 1 < lines.size() && first <= most_titles; ++first) {
    const char separator = separator_of(lines[first].text);
    const Row heading = fields_of(lines[first], separator);
    const Roles roles = roles_of(heading, lines.size() - first - 1);
    // "arrows from i to j" is a title.
    const bool is_sentence = separator == ' ' && holds(roles, Role::unknown) &&
                             fields_of(lines[first + 1], ' ').size() != heading.size();
    if (!holds(roles, Role::source) || !holds(roles, Role::target) || is_sentence ||
        heading.size() > most_columns ||
        (separator == ' ' && contains(lines[first].text, "rrows from"))) {
      continue;
    }
    QuiverBuilder builder;
    for (const Line& title : std::span(lines).first(first)) {
      check_remark(title, Side::before);
      if (const auto count = stated_size(title)) builder.count_vertices(*count);
    }
    std::vector<Row> rows;
    for (const Line& line : std::span(lines).subspan(first + 1))
      rows.push_back(aligned(line, separator, heading.size(), rows.size()));
    return read_rows(heading, roles, rows, builder);
  }
  return std::nullopt;
}

std::optional<MatrixInput> read_number_pairs(std::string_view text) {
  std::vector<Row> rows;
  for (const Line& line : content_lines(text)) {
    Row& row = rows.emplace_back(cells_of(line));
    std::erase_if(row, is_empty_cell);
    if (row.size() != 2 || !all_of(row, is_number, &Cell::text)) return std::nullopt;
  }
  if (rows.size() <= 2) return std::nullopt;
  return read_rows({{"from", 1}, {"to", 1}}, {Role::source, Role::target}, rows, QuiverBuilder());
}

std::optional<MatrixInput> read_nauty_line(std::string_view text) {
  const std::vector<Line> lines = lines_of(text);
  if (lines.size() != 1) return std::nullopt;
  const Row cells = word_cells(lines[0]);
  if (cells.size() < 6 || cells.size() % 2 != 0 || cells[0].text == "0" ||
      parse_natural(cells[1].text) != std::ssize(cells) / 2 - 1 ||
      !all_of(cells, is_natural, &Cell::text))
    return std::nullopt;
  QuiverBuilder builder;
  builder.number_vertices(cells[0], 0);
  for (std::size_t k = 2; k < cells.size(); k += 2) builder.add_arrow(cells[k], cells[k + 1]);
  return builder.finish("nauty's text");
}

}  // namespace shadecat::reading
