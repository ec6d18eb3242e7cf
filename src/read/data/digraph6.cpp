#include "read/data/digraph6.hpp"

#include "read/core/quiver_builder.hpp"

namespace shadecat::reading {
namespace {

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
    if (std::ssize(bits) != length()) return false;
    for (int k = size * size; k < 6 * length(); ++k) {
      if (bit(k)) return false;
    }
    return true;
  }

  int size = 0;
  std::string_view bits;
};

}  // namespace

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
