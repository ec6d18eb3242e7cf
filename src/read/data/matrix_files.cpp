#include "read/data/matrix_files.hpp"

#include <set>

#include "read/core/entries.hpp"

namespace shadecat::reading {
namespace {

struct Banner {
  bool has_coordinates = false;
  bool is_pattern = false;
  int mirror_sign = 0;  // what entry (j, i) is to entry (i, j); 0 if nothing
};

Banner read_banner(const Line& line) {
  const std::string text = lower_case(line.text);
  const auto words = words_of(text);
  if (words.size() != 5 || words[1] != "matrix" || !is_listed(words[2], "coordinate array") ||
      !is_listed(words[3], "integer real double pattern") ||
      !is_listed(words[4], "general symmetric skew-symmetric") ||
      (words[2] == "array" && words[3] == "pattern")) {
    refuse(line.number, "the first line must go on as in 'matrix coordinate integer general'");
  }
  return {words[2] == "coordinate", words[3] == "pattern",
          words[4] == "general"     ? 0
          : words[4] == "symmetric" ? 1
                                    : -1};
}

Row numbers_of(const Line& line, std::size_t count) {
  Row row = word_cells(line);
  if (row.size() != count)
    refuse(line, "{} should be {}", counted(static_cast<int>(count), "number"));
  return row;
}

// An array goes down the columns, and with a symmetry only through the lower triangle.
std::vector<std::pair<int, int>> array_places(int n, int mirror_sign) {
  std::vector<std::pair<int, int>> places;
  for (int j = 0; j < n; ++j) {
    for (int i = mirror_sign == 0 ? 0 : j + (mirror_sign < 0 ? 1 : 0); i < n; ++i)
      places.emplace_back(i, j);
  }
  return places;
}

}  // namespace

std::optional<MatrixInput> read_matrix_market(std::string_view text) {
  const std::string start = lower_case(trimmed(text).substr(0, 14));
  if (start != "%%matrixmarket" && !start.starts_with("%matrixmarket")) return std::nullopt;
  std::vector<Line> lines = lines_of(text);
  const Line first = lines[0];
  const Banner banner = read_banner(first);
  std::erase_if(lines, [](const Line& line) { return line.text.starts_with('%'); });
  if (lines.empty()) refuse(first.number, "the line of sizes is missing");
  const Row sizes = numbers_of(lines[0], banner.has_coordinates ? 3 : 2);
  const int n = bounded(sizes[0], 1, max_input_size, "the size");
  if (!spells_number(sizes[1].text, n))
    refuse(sizes[1].line, "the matrix is {} by {}, not square", n, quoted_excerpt(sizes[1].text));
  const auto places = array_places(n, banner.mirror_sign);
  const std::size_t count =
      banner.has_coordinates ? bounded(sizes[2], 0, n * n, "the number of entries") : places.size();
  if (lines.size() != count + 1) {
    refuse(lines.back().number, "there are {} lines of entries, but the heading calls for {}",
           lines.size() - 1, count);
  }
  const std::size_t width = (banner.has_coordinates ? 3 : 1) - (banner.is_pattern ? 1 : 0);
  BigMatrix a(n);
  std::set<std::pair<int, int>> given;
  for (std::size_t k = 0; k < count; ++k) {
    const Row row = numbers_of(lines[k + 1], width);
    const auto [i, j] = !banner.has_coordinates
                            ? places[k]
                            : std::pair(bounded(row[0], 1, n, "a row number") - 1,
                                        bounded(row[1], 1, n, "a column number") - 1);
    if (!given.emplace(i, j).second ||
        (banner.mirror_sign != 0 && i != j && given.contains({j, i})))
      refuse(row[0].line, "entry ({}, {}) is given twice", i + 1, j + 1);
    a(i, j) = banner.is_pattern ? 1 : whole_number(row.back(), n);
    if (banner.mirror_sign < 0 && i == j && a(i, j) != 0)
      refuse(row[0].line, "a skew-symmetric matrix has only zeros on its diagonal");
    if (banner.mirror_sign != 0) a(j, i) = banner.mirror_sign * a(i, j);
  }
  return MatrixInput{std::move(a), "Matrix Market"};
}

// The other sections hold the picture, and the history that led to this matrix.
std::optional<MatrixInput> read_applet_file(std::string_view text) {
  if (!trimmed(text).starts_with("//") || !contains(text, "//Number of points") ||
      !contains(text, "\n//Matrix"))
    return std::nullopt;
  std::vector<Row> rows;
  int heading = 0;
  bool is_inside = false;
  for (const Line& line : lines_of(text)) {
    if (line.text.starts_with("//")) {
      is_inside = line.text == "//Matrix";
      if (is_inside && std::exchange(heading, line.number) != 0)
        refuse(line.number, "a second matrix starts here; give one at a time");
    } else if (is_inside) {
      rows.push_back(word_cells(line));
    }
  }
  if (rows.size() < 2) refuse(std::max(heading, 1), "the section //Matrix holds no matrix");
  MatrixInput input{square_matrix(Rows(rows).subspan(1)), "a file of the quiver mutation applet"};
  for (const Cell& size : rows[0]) {
    if (rows[0].size() != 2 || !spells_number(size.text, input.matrix.size()))
      refuse(size.line, "this line should give the size of the matrix twice");
  }
  return input;
}

}  // namespace shadecat::reading
