#include "report/triple_text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "math/big_matrix.hpp"
#include "math/generic_forms.hpp"
#include "support/utf8.hpp"

namespace shadecat {
namespace {

using TextBlock = std::vector<std::string>;  // lines of one length

constexpr std::string_view between_blocks = "    ";

std::size_t width_of(const TextBlock& block) { return block.empty() ? 0 : block.front().size(); }

TextBlock matrix_block(std::string_view name, const TextGrid& grid) {
  std::vector<std::size_t> widths(grid.empty() ? 0 : grid.front().size());
  bool has_sums = false;
  for (const auto& row : grid) {
    for (std::size_t j = 0; j < widths.size(); ++j) {
      widths[j] = std::max(widths[j], row[j].size());
      has_sums |= row[j].find(' ') != std::string::npos;
    }
  }
  // Columns must stand further apart than the terms within an entry.
  const std::string_view gap = has_sums ? "   " : "  ";
  TextBlock block;
  for (const auto& row : grid) {
    const bool is_named = block.size() == (grid.size() - 1) / 2;
    std::string line = is_named ? fmt::format("{} = ", name) : std::string(name.size() + 3, ' ');
    line += '[';
    for (std::size_t j = 0; j < widths.size(); ++j) {
      line += fmt::format("{}{:>{}}", j == 0 ? " " : gap, row[j], widths[j]);
    }
    block.push_back(line + " ]");
  }
  return block;
}

std::string lines_of(const TextBlock& block) {
  std::string text;
  for (const std::string& line : block) text += line + '\n';
  return text;
}

// "name = entry", broken before a sign wherever the line would pass `width`.
std::string equation(const std::string& name, std::string_view entry, std::size_t width) {
  std::vector<std::string> terms;
  for (std::size_t start = 0, end = 0; start < entry.size(); start = end + 1) {
    end = std::min({entry.find(" + ", start), entry.find(" - ", start), entry.size()});
    terms.emplace_back(entry.substr(start, end - start));
  }
  return wrapped(name + " = ", terms, " ", width);
}

std::string vector_by_entries(const std::vector<std::string>& x, std::size_t width) {
  std::string text;
  for (std::size_t i = 0; i < x.size(); ++i) {
    text += equation(fmt::format("x[{}]", i + 1), x[i], width);
  }
  return text;
}

std::string cartan_by_entries(const TextGrid& c, std::size_t width) {
  std::string text = "C is symmetric, with\n";
  for (std::size_t i = 0; i < c.size(); ++i) {
    for (std::size_t j = i; j < c.size(); ++j) {
      text += equation(fmt::format("  C[{},{}]", i + 1, j + 1), c[i][j], width);
    }
  }
  return text;
}

}  // namespace

std::string wrapped(std::string heading, const std::vector<std::string>& pieces,
                    std::string_view gap, std::size_t width) {
  const std::size_t indent = heading.size();
  std::string text = std::move(heading);
  std::size_t column = indent;
  for (const std::string& piece : pieces) {
    if (&piece != pieces.data()) {
      const bool fits = column + gap.size() + character_count(piece) <= width;
      text += fits ? std::string(gap) : '\n' + std::string(indent, ' ');
      column = fits ? column + gap.size() : indent;
    }
    text += piece;
    column += character_count(piece);
  }
  return text + '\n';
}

BigMatrix big_matrix(const ArrowMatrix& r) {
  BigMatrix counts(r.size());
  for (int i = 0; i < r.size(); ++i) {
    for (int j = 0; j < r.size(); ++j) counts(i, j) = r(i, j);
  }
  return counts;
}

TextGrid grid_of(const BigMatrix& a) {
  TextGrid grid;
  for (const BigVector& row : a.rows()) grid.push_back(decimals(row));
  return grid;
}

TextGrid grid_of(const ArrowMatrix& r) { return grid_of(big_matrix(r)); }

TextGrid column_of(const std::vector<std::string>& entries) {
  TextGrid grid;
  for (const std::string& entry : entries) grid.push_back({entry});
  return grid;
}

std::string matrix_text(std::string_view name, const TextGrid& grid) {
  return lines_of(matrix_block(name, grid));
}

std::string triple_text(const Triple& triple, std::size_t width) {
  std::string text;
  TextBlock band = matrix_block("A", triple.a);
  const auto add = [&](const TextBlock& block, const auto& by_entries) {
    if (block.empty()) return;
    if (band.size() == block.size() &&
        width_of(band) + between_blocks.size() + width_of(block) <= width) {
      for (std::size_t i = 0; i < band.size(); ++i) band[i].append(between_blocks).append(block[i]);
      return;
    }
    text += lines_of(band) + '\n';
    band = width_of(block) <= width ? block : TextBlock{};
    if (band.empty()) text += by_entries();
  };
  add(matrix_block("x", column_of(triple.x)), [&] { return vector_by_entries(triple.x, width); });
  add(matrix_block("C", triple.c), [&] { return cartan_by_entries(triple.c, width); });
  return text + lines_of(band);
}

Triple triple_of(const Shade& shade) {
  const int n = shade.matrix.size();
  Triple triple{grid_of(BigMatrix(shade.matrix)), {}, TextGrid(n)};
  for (int i = 0; i < n; ++i) {
    triple.x.push_back(vector_entry(shade.nullspace, i));
    for (int j = 0; j < n; ++j) triple.c[i].push_back(cartan_entry(shade.nullspace, i, j));
  }
  return triple;
}

}  // namespace shadecat
