// The verdicts. separated_proof.cpp has their proofs.
#include "math/separated.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <stdexcept>
#include <utility>

#include "math/big_matrix.hpp"
#include "math/lanes.hpp"

namespace shadecat {

namespace {

// The vertices i, then the vertices j′.
using BothSides = std::array<std::uint64_t, 2>;

// T1–T3 bound the sum of the squared multiplicities at a vertex. Within that bound a double edge is
// a whole component, so only the vertices with three or four neighbours are left to look at.
constexpr int most_squares = 4;
constexpr int branch_squares = 3;

bool has_several(std::uint64_t set) { return (set & (set - 1)) != 0; }

// A star whose k arms have p, q, … vertices, the centre included, is tame iff 1/p + 1/q + … ≥ k
// − 2. An arm that runs into a branch counts as endless, leaving just the Euclidean diagrams D.
template <typename Neighbours>
bool has_tame_arms(int side, int centre, const BothSides& branches, Neighbours neighbours) {
  constexpr int longest = 7;  // no longer arm changes the verdict
  constexpr std::array<int, longest + 1> reciprocals{0, 420, 210, 140, 105, 84, 70, 0};

  std::uint64_t arms = neighbours(side, centre);
  if (has_several(arms & branches[1 - side])) return false;
  int slack = 2 * reciprocals[1];
  for (; arms != 0; arms &= arms - 1) {
    std::uint64_t behind = std::uint64_t{1} << centre;
    std::uint64_t ahead = arms & -arms;
    int length = 1;
    for (int at = 1 - side; ahead != 0 && length < longest; at = 1 - at) {
      length = (ahead & branches[at]) != 0 ? longest : length + 1;
      behind = std::exchange(ahead, neighbours(at, std::countr_zero(ahead)) & ~behind);
    }
    slack += reciprocals[length] - reciprocals[1];
  }
  return slack >= 0;
}

template <typename Neighbours>
bool has_tame_branches(const BothSides& branches, Neighbours neighbours) {
  for (int side = 0; side < 2; ++side) {
    for (std::uint64_t rest = branches[side]; rest != 0; rest &= rest - 1) {
      if (!has_tame_arms(side, std::countr_zero(rest), branches, neighbours)) return false;
    }
  }
  return true;
}

}  // namespace

bool is_separated_tame(const Matrix& a) {
  Lanes squares_in{};
  Lanes squares_out{};
  Lanes is_triple{};
  for (int v = 0; v < a.size(); ++v) {
    const Lanes row = lanes_of(a.row(v));
    squares_in += ((row > 0) & 1) + ((row > 1) & 3);
    squares_out += ((row < 0) & 1) + ((row < -1) & 3);
    is_triple |= row > 2;
  }
  if (any(is_triple | (squares_in > most_squares) | (squares_out > most_squares))) return false;
  const BothSides branches{set_of_lanes(squares_out >= branch_squares),
                           set_of_lanes(squares_in >= branch_squares)};
  return has_tame_branches(branches, [&](int side, int v) -> std::uint64_t {
    const Lanes row = lanes_of(a.row(v));
    return set_of_lanes(side == 0 ? row > 0 : row < 0);
  });
}

bool is_separated_tame(const ArrowMatrix& r) {
  const int n = r.size();
  if (n > max_separated_size) throw std::invalid_argument("too many vertices to separate");
  std::array<BothSides, max_separated_size> neighbours;
  BothSides branches{};
  std::array<std::array<int, 2>, max_separated_size> squares;
  std::fill_n(neighbours.begin(), n, BothSides{});
  std::fill_n(squares.begin(), n, std::array<int, 2>{});
  const auto join = [&](int side, int v, int u, int edges) {
    neighbours[v][side] |= std::uint64_t{1} << u;
    squares[v][side] += edges * edges;
    branches[side] |= static_cast<std::uint64_t>(squares[v][side] >= branch_squares) << v;
    return squares[v][side] <= most_squares;
  };
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < n; ++j) {
      const int edges = std::min(r(i, j), 3);
      if (edges > 0 && !(join(0, i, j, edges) && join(1, j, i, edges))) return false;
    }
  }
  return has_tame_branches(branches, [&](int side, int v) { return neighbours[v][side]; });
}

// Fraction-free elimination on the upper triangle. In a semidefinite matrix no pivot is negative,
// and a zero pivot has a zero row.
bool has_semidefinite_form(const ArrowMatrix& r) {
  const int n = r.size();
  BigMatrix form(n);
  for (int i = 0; i < n; ++i) {
    form(i, i) = 4;
    for (int j = i; j < n; ++j) {
      for (int k = 0; k < n; ++k) {
        if (r(i, k) != 0 && r(j, k) != 0) form(i, j) -= std::int64_t{r(i, k)} * r(j, k);
      }
    }
  }
  mpz_class last_pivot = 1;
  for (int k = 0; k < n; ++k) {
    const mpz_class& pivot = form(k, k);
    if (pivot < 0) return false;
    for (int i = k + 1; i < n; ++i) {
      if (pivot == 0 && form(k, i) != 0) return false;
      for (int j = i; j < n && pivot != 0; ++j) {
        form(i, j) = (pivot * form(i, j) - form(k, i) * form(k, j)) / last_pivot;
      }
    }
    if (pivot != 0) last_pivot = pivot;
  }
  return true;
}

}  // namespace shadecat
