// Files of other programs that hold one matrix. Each reader gives nothing for any other text.

#include "read/core/entries.hpp"
#include "read/core/quiver_builder.hpp"
#include "read/data/formats.hpp"

namespace shadecat::reading {
namespace {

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

constexpr std::string_view header = ">>digraph6<<";
constexpr int bias = 63;

struct Digraph6 {
  explicit Digraph6(std::string_view line) {
    line.remove_prefix(line.find('&') + 1);
    const bool is_long = line[0] == '~' && line.size() >= 4;  // then three characters give the size
    for (const char c : is_long ? line.substr(1, 3) : line.substr(0, 1))
      size = size << 6 | (c - bias);
    bits = line.substr(is_long ? 4 : 1);
  }

  bool bit(int k) const { return ((bits[k / 6] - bias) >> (5 - k % 6) & 1) != 0; }
  int length() const { return (size * size + 5) / 6; }

  bool is_whole() const {
    const int padding = 6 * length() - size * size;
    return std::ssize(bits) == length() && (bits.back() - bias) % (1 << padding) == 0;
  }

  int size = 0;
  std::string_view bits;
};

}  // namespace

std::optional<MatrixInput> read_matrix_market(std::string_view text) {
  const std::string start = lower_case(trimmed(text).substr(0, 14));
  if (start != "%%matrixmarket" && !start.starts_with("%matrixmarket")) return std::nullopt;
  std::vector<Line> lines = lines_of(text);
  const Line first = lines[0];
  const std::string banner = lower_case(first.text);
  const auto words = words_of(banner);
  if (words.size() != 5 || words[1] != "matrix" || !is_listed(words[2], "coordinate array") ||
      !is_listed(words[3], "integer real double pattern") ||
      !is_listed(words[4], "general symmetric skew-symmetric") ||
      (words[2] == "array" && words[3] == "pattern"))
    refuse(first.number, "the first line must go on as in 'matrix coordinate integer general'");
  const bool has_coordinates = words[2] == "coordinate";
  const bool is_pattern = words[3] == "pattern";
  // What entry (j, i) is to entry (i, j); 0 if nothing.
  const int mirror_sign = (words[4] == "symmetric") - (words[4] == "skew-symmetric");
  std::erase_if(lines, [](const Line& line) { return line.text.starts_with('%'); });
  if (lines.empty()) refuse(first.number, "the line of sizes is missing");
  const Row sizes = numbers_of(lines[0], has_coordinates ? 3 : 2);
  const int n = bounded(sizes[0], 1, max_input_size, "the size");
  if (!spells_number(sizes[1].text, n))
    refuse(sizes[1].line, "the matrix is {} by {}, not square", n, quoted_excerpt(sizes[1].text));
  const auto places = array_places(n, mirror_sign);
  const std::size_t count =
      has_coordinates ? bounded(sizes[2], 0, n * n, "the number of entries") : places.size();
  if (lines.size() != count + 1) {
    refuse(lines.back().number, "there are {} lines of entries, but the heading calls for {}",
           lines.size() - 1, count);
  }
  const std::size_t width = (has_coordinates ? 3 : 1) - (is_pattern ? 1 : 0);
  BigMatrix a(n);
  std::set<std::pair<int, int>> given;
  for (std::size_t k = 0; k < count; ++k) {
    const Row row = numbers_of(lines[k + 1], width);
    const auto [i, j] = !has_coordinates ? places[k]
                                         : std::pair(bounded(row[0], 1, n, "a row number") - 1,
                                                     bounded(row[1], 1, n, "a column number") - 1);
    if (!given.emplace(i, j).second || (mirror_sign != 0 && i != j && given.contains({j, i})))
      refuse(row[0].line, "entry ({}, {}) is given twice", i + 1, j + 1);
    a(i, j) = is_pattern ? 1 : whole_number(row.back(), n);
    if (mirror_sign < 0 && i == j && a(i, j) != 0)
      refuse(row[0].line, "a skew-symmetric matrix has only zeros on its diagonal");
    if (mirror_sign != 0) a(j, i) = mirror_sign * a(i, j);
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
        refuse_second(line.number, "matrix");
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

bool looks_like_digraph6(std::string_view line) {
  if (line.starts_with(header)) line.remove_prefix(header.size());
  return line.size() > 1 && line[0] == '&' &&
         std::all_of(line.begin() + 1, line.end(), [](char c) { return '?' <= c && c <= '~'; });
}

MatrixInput read_digraph6(std::string_view line, int line_number) {
  return in_notation("digraph6", [&] {
    if (!looks_like_digraph6(line)) refuse(line_number, "this is not a line that nauty writes");
    const Digraph6 graph(line);
    check_size(graph.size, line_number);
    if (graph.size == 0) refuse(line_number, "the quiver has no vertices");
    if (!graph.is_whole()) {
      refuse(line_number,
             "{} vertices need {} characters after the size, padded with zero bits; "
             "copy the whole line",
             graph.size, graph.length());
    }
    MatrixInput counts{BigMatrix(graph.size), "digraph6"};
    for (int k = 0; k < graph.size * graph.size; ++k)
      counts.matrix(k / graph.size, k % graph.size) = graph.bit(k) ? 1 : 0;
    return cancel_arrow_counts(std::move(counts), line_number);
  });
}

std::optional<Matrix> plain_digraph6(std::string_view line) {
  if (!looks_like_digraph6(line)) return std::nullopt;
  const Digraph6 graph(line);
  if (graph.size == 0 || graph.size > max_key_size || !graph.is_whole()) return std::nullopt;
  Matrix a(graph.size);
  for (int i = 0; i < a.size(); ++i) {
    for (int j = 0; j < a.size(); ++j) {
      if (!graph.bit(i * a.size() + j)) continue;
      if (i == j || a(i, j) != 0) return std::nullopt;
      a.set(i, j, 1);
    }
  }
  return a;
}

}  // namespace shadecat::reading
