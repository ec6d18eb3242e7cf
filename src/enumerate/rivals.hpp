// The canonicity test of the orderly generator, spread over the rows of the matrix.
//
// A rival is a sign and a partial relabelling whose rows equal the matrix's first rows. Its other
// vertices form ordered cells, and its next vertex must come from the first cell. A rival can try a
// vertex as soon as that vertex's row is complete, so each try is made once, as high up the search
// tree as possible, and is shared by all matrices below. A matrix is basic iff no try ever gives a
// lesser row; the rivals that place every vertex are its automorphisms.
#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "math/canonical_form.hpp"
#include "math/lanes.hpp"

namespace shadecat {

// For matrices of up to Width rows.
template <int Width>
class Rivals {
 public:
  // Watches `a`, which must stay tame and have its columns sorted within cells.
  explicit Rivals(const Matrix& a) : a_(a), n_(a.size()) {
    Lanes one_cell{};
    for (int v = n_; v < max_key_size; ++v) one_cell[v] = placed;
    for (int flipped = 0; flipped < 2; ++flipped) {
      waiting_.push_back({one_cell, (1U << n_) - 1, 0, flipped});
    }
  }

  // Row `row` has just been completed. Bit j of `cell_starts` says that column j differs from
  // column j − 1 above that row. False if no matrix with these rows is basic.
  bool admit_row(int row, unsigned cell_starts) {
    weigh_row(row, cell_starts);
    complete_ = (2U << row) - 1;
    return try_new_rows(1U << row);
  }

  // All rows from `row` on have been completed. Nothing if the matrix is not basic.
  std::optional<Symmetry> admit_rest(int row, const unsigned* cell_starts) {
    for (int v = row; v < n_; ++v) weigh_row(v, cell_starts[v]);
    complete_ = (1U << n_) - 1;
    finishers_ = {};
    if (!try_new_rows(complete_ >> row << row)) return std::nullopt;
    return Symmetry{finishers_[0], finishers_[1] > 0};
  }

  // For backtracking: forget the rivals found since size() was taken.
  std::size_t size() const { return waiting_.size(); }
  void shrink_to(std::size_t size) { waiting_.erase(waiting_.begin() + size, waiting_.end()); }

 private:
  // Rows are compared without sorting them. In one cell of a tame row, the sorted entries are less
  // exactly when their total worth is greater: a −2 outweighs four −1s, a −1 outweighs all positive
  // entries, and "1" < "2" < "1 1". A cell's total spans −8…45, so it is one digit in base 54, and
  // the row with the greater score is the lesser row.
  static constexpr std::array<std::int64_t, 5> worth_of_entry{45, 9, 0, -2, -3};

  static constexpr std::int8_t placed = 15;
  static constexpr auto place_value = [] {
    std::array<std::uint64_t, placed + 1> values{};
    values[max_catalogue_size - 1] = 1;
    for (int start = max_catalogue_size - 2; start > 0; --start)
      values[start] = 54 * values[start + 1];
    values[0] = values[1];  // a cell that starts at 0 is the only one
    return values;
  }();

  // The score of a zero row. Scores then span 0…53·54¹⁰, which fits 64 bits; terms may wrap.
  static constexpr std::uint64_t zero_score = 8 * place_value[0];

  struct Rival {
    Lanes cell_of;        // by vertex: the position where its cell starts, or `placed`
    unsigned first_cell;  // a vertex set
    int depth;            // vertices placed
    int flipped;
  };

  void weigh_row(int row, unsigned cell_starts) {
    for (int u = 0; u < Width; ++u) {
      worth_[0][row][u] = worth_of_entry[2 + a_(row, u)];
      worth_[1][row][u] = worth_of_entry[2 - a_(row, u)];
    }
    std::uint64_t score = zero_score;
    for (int u = row + 1, start = row; u < n_; ++u) {
      start = (cell_starts >> u & 1) != 0 ? u : start;
      score += worth_[0][row][u] * place_value[start];
    }
    own_score_[row] = score;
  }

  bool try_new_rows(unsigned rows) {
    const std::size_t known = waiting_.size();
    for (std::size_t i = 0; i < known; ++i) {
      const Rival rival = waiting_[i];  // a copy, because trying it may grow the list
      for (unsigned ready = rival.first_cell & rows; ready != 0; ready &= ready - 1) {
        if (!try_vertex(rival, std::countr_zero(ready))) return false;
      }
    }
    return true;
  }

  bool try_vertex(const Rival& rival, int v) {
    std::uint64_t score = zero_score;
    for (int u = 0; u < Width; ++u) {
      score += worth_[rival.flipped][v][u] * place_value[rival.cell_of[u]];
    }
    const std::uint64_t own = own_score_[rival.depth];
    return score == own ? advance(rival, v) : score < own;
  }

  bool advance(const Rival& rival, int v) {
    const int depth = rival.depth + 1;
    if (depth == n_) {
      ++finishers_[rival.flipped];
      return true;
    }
    // Sort by (cell, entry): a vertex's new cell starts after all the vertices that sort before it.
    const Lanes entries = lanes_of(a_.row(v));
    const Lanes is_placed =
        (rival.cell_of == placed) | (lane_numbers == static_cast<std::int8_t>(v));
    const Lanes order =
        (rival.cell_of * 5 + (rival.flipped != 0 ? 2 - entries : 2 + entries)) | (is_placed & 127);
    Lanes cell_of = Lanes{} + static_cast<std::int8_t>(depth);
    for (int u = 0; u < Width; ++u) cell_of -= order > order[u];
    Rival next{(cell_of & ~is_placed) | (is_placed & placed), 0, depth, rival.flipped};
    for (int u = 0; u < Width; ++u) {
      next.first_cell |= static_cast<unsigned>(next.cell_of[u] == depth) << u;
    }
    for (unsigned ready = next.first_cell & complete_; ready != 0; ready &= ready - 1) {
      if (!try_vertex(next, std::countr_zero(ready))) return false;
    }
    if ((next.first_cell & ~complete_) != 0) waiting_.push_back(next);
    return true;
  }

  const Matrix& a_;
  int n_;
  unsigned complete_ = 0;  // the vertices whose rows are known
  std::vector<Rival> waiting_;
  std::array<std::uint64_t, Width> own_score_{};
  std::array<std::array<std::array<std::uint64_t, Width>, Width>, 2>
      worth_{};                              // by sign, row and column
  std::array<std::int64_t, 2> finishers_{};  // by sign
};

}  // namespace shadecat
