#include "structure/gabriel/check.hpp"

#include <algorithm>
#include <set>

namespace shadecat {
namespace {

// Whether a directed path of the tree that continues the one from `start` to `at` is closable.
bool continues_closably(const WildTree& tree, const ArrowMatrix& r, int start, int at) {
  return std::ranges::any_of(tree.edges, [&](const TreeEdge& edge) {
    if (edge.source != at) return false;
    return (at != start && r(tree.over[edge.target], tree.over[start]) > 0) ||
           continues_closably(tree, r, start, edge.target);
  });
}

}  // namespace

bool proves_growth(const BigVector& x, const ArrowMatrix& r) {
  if (std::ssize(x) != r.size()) return false;
  for (int i = 0; i < r.size(); ++i) {
    mpz_class out;
    mpz_class in;
    for (int j = 0; j < r.size(); ++j) {
      out += r(i, j) * x[j];
      in += r(j, i) * x[j];
    }
    if (x[i] <= 0 || out != in || out <= x[i]) return false;
  }
  return true;
}

bool proves(const NoGrowth& certificate, const ArrowMatrix& r) {
  const auto& [y, z] = certificate;
  if (std::ssize(y) != r.size() || std::ssize(z) != r.size()) return false;
  bool is_strict = false;
  for (int j = 0; j < r.size(); ++j) {
    mpz_class entry = -y[j];
    for (int i = 0; i < r.size(); ++i) entry += r(i, j) * y[i] + (r(i, j) - r(j, i)) * z[i];
    if (y[j] < 0 || entry > 0) return false;
    is_strict |= y[j] != 0 || entry != 0;
  }
  return is_strict;
}

bool proves(const WildTree& tree, const ArrowMatrix& r) {
  const int size = static_cast<int>(tree.over.size());
  const auto is_below = [](int value, int end) { return 0 <= value && value < end; };
  if (size > max_separated_size || std::ssize(tree.edges) != size - 1) return false;
  ArrowMatrix graph(size);
  std::set<std::array<int, 3>> starts;
  std::set<std::array<int, 3>> ends;
  for (const auto& [s, t, copy] : tree.edges) {
    if (!is_below(s, size) || !is_below(t, size)) return false;
    const int i = tree.over[s];
    const int j = tree.over[t];
    if (!is_below(i, r.size()) || !is_below(j, r.size()) || !is_below(copy, r(i, j))) return false;
    if (!starts.insert({s, j, copy}).second || !ends.insert({t, i, copy}).second) return false;
    graph(s, t) = graph(t, s) = 1;
  }
  // The separated quiver of a tree's 2-cycles is two copies of the tree.
  if (!is_connected(graph) || has_semidefinite_form(graph)) return false;
  for (int start = 0; start < size; ++start) {
    if (continues_closably(tree, r, start, start)) return false;
  }
  return true;
}

bool proves(const std::vector<Piece>& pieces, const ArrowMatrix& r) {
  ArrowMatrix sum(r.size());
  std::vector<int> halves(r.size());  // an outlet is half of a vertex
  for (const Piece& piece : pieces) {
    const BlockShape& shape = shape_of(piece.type);
    const std::set<int> distinct(piece.vertices.begin(), piece.vertices.end());
    if (std::ssize(piece.vertices) != shape.size || std::ssize(distinct) != shape.size)
      return false;
    if (*distinct.begin() < 0 || *distinct.rbegin() >= r.size()) return false;
    for (int k = 0; k < shape.size; ++k) halves[piece.vertices[k]] += k < shape.outlets ? 1 : 2;
    for (const auto& [source, target] : piece.arrows()) ++sum(source, target);
  }
  return sum == r && halves == std::vector<int>(r.size(), 2) && is_connected(r);
}

bool certificates_hold(const Judgement& judgement) {
  const auto& [r, connected, separation, growth, no_growth, tree, is_candidate, key, pieces] =
      judgement;
  if (connected != is_connected(r) || !proves(separation, r)) return false;
  if ((growth && !proves_growth(*growth, r)) || (no_growth && !proves(*no_growth, r))) return false;
  if ((tree && !proves(*tree, r)) || (pieces && !proves(*pieces, r))) return false;
  return judgement.failure().empty() ? is_candidate && growth : !is_candidate;
}

}  // namespace shadecat
