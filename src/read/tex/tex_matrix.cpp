// The entries of a pmatrix, an array, a tabular and their like.
#include "read/core/entries.hpp"
#include "read/tex/core/plain_text.hpp"
#include "read/tex/figures.hpp"

namespace shadecat::reading::tex {
namespace {

// Space after a sign does not print.
Cell entry_of(Piece cell) {
  std::string text = plain_line(cell);
  if (text.starts_with("- ") || text.starts_with("+ ")) text.erase(1, 1);
  return {text, cell.line};
}

// Without any "&", spaces or commas part the entries.
Row loose_entries(const Cell& cell) {
  return word_cells({replaced(cell.text, ",", " "), cell.line});
}

}  // namespace

std::vector<Row> matrix_cells(Piece body) {
  std::vector<std::vector<Piece>> grid = grid_cells(body);
  // Markdown eats the backslashes that end the rows, and leaves the lines.
  if (grid.size() == 1) {
    std::size_t width = 1;
    std::vector<std::vector<Piece>> lines;
    for (const Line& line : lines_of(body.text)) {
      std::string_view text = line.text;
      if (text.ends_with('\\')) text.remove_suffix(1);
      if (std::ranges::count(text, '{') != std::ranges::count(text, '}')) break;
      lines.push_back(grid_cells({text, body.line + line.number - 1}).front());
      width += lines.back().size() - 1;
    }
    if (lines.size() > 1 && lines.size() == lines_of(body.text).size() && width == grid[0].size())
      grid = lines;
  }
  std::vector<Row> rows;
  for (const auto& cells : grid) {
    Row row = mapped(cells, entry_of);
    if (row.size() > 1 || !is_empty_cell(row[0])) rows.push_back(std::move(row));
  }
  const auto is_loose = [&](const Row& row) {
    return row.size() == 1 && loose_entries(row[0]).size() == rows.size();
  };
  if (rows.size() > 1 && all_of(rows, is_loose))
    for (Row& row : rows) row = loose_entries(row[0]);
  return rows;
}

MatrixInput read_tex_matrix(const std::vector<Row>& rows, bool is_bracketed, int line) {
  const std::string kind = "a LaTeX matrix";
  for (const Row& row : rows) {
    for (const Cell& cell : row) {
      if (contains(cell.text, "..."))
        refuse(cell.line, "dots stand for entries that are not written; write them all");
    }
    if (is_bracketed && all_of(row, is_empty_cell))
      refuse(row[0].line, "a row is empty; write 0 if that is meant");
  }
  const bool has_headings =
      !is_bracketed || rows.empty() || is_empty_cell(rows[0][0]) || rows.size() != rows[0].size();
  if (has_headings) return read_grid(rows, kind, line);
  return {square_matrix(without_padding(rows)), kind};
}

}  // namespace shadecat::reading::tex
