#include "structure/triangulation/triangulation.hpp"

#include <numeric>
#include <set>

#include "math/analysis.hpp"
#include "math/components.hpp"
#include "math/generic_forms.hpp"
#include "structure/blocks/block.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

// What A fixes of a triangulation quiver.
//
// An orbit of f is a triangle on three vertices, a loop, or a self-folded triangle: a 2-cycle with
// a loop at its inner vertex. Only the first kind shows in A, so the triangles are a decomposition
// into blocks of type II, and the inner vertices are isolated in A.
//
// The triangles, and a loop for every other arrow. Folding each spare vertex into one of `loops`
// makes it connected, and every triangulation quiver arises so.
struct Frame {
  Triangulation quiver;
  std::vector<int> spare_vertices;
  std::vector<int> loops;  // the arrows that f fixes, but for those at spare vertices
};

// `anchor` is not spare even if it lies on no triangle.
Frame frame_from(int n, const Decomposition& triangles, int anchor) {
  Frame frame;
  std::vector<int>& f = frame.quiver.f;
  f.resize(2 * n);
  std::iota(f.begin(), f.end(), 0);
  std::vector<int> arrows_used(n);
  for (const Block& triangle : triangles) {
    std::array<int, 3> arrows{};
    for (int k = 0; k < 3; ++k)
      arrows[k] = 2 * triangle.vertices[k] + arrows_used[triangle.vertices[k]]++;
    for (int k = 0; k < 3; ++k) f[arrows[k]] = arrows[(k + 1) % 3];
  }
  for (int v = 0; v < n; ++v) {
    if (arrows_used[v] == 0 && v != anchor) {
      frame.spare_vertices.push_back(v);
      continue;
    }
    for (int k = arrows_used[v]; k < 2; ++k) frame.loops.push_back(2 * v + k);
  }
  return frame;
}

// For a skew-symmetric matrix of any size.
std::vector<Frame> frames_of(const BigMatrix& a) {
  const int n = a.size();
  auto joined = components_of(a);
  std::erase_if(joined, [](const std::vector<int>& vertices) { return vertices.size() == 1; });
  std::vector<Frame> frames;
  if (joined.size() == 1) {
    for (const Decomposition& triangles : decompositions(a, set_of(BlockType::ii))) {
      frames.push_back(frame_from(n, triangles, joined[0][0]));
    }
  } else if (joined.empty()) {
    // Two triangles that cancel, or none at all.
    const Decomposition cancelling{{BlockType::ii, {0, 1, 2}}, {BlockType::ii, {0, 2, 1}}};
    if (n == 3) frames.push_back(frame_from(n, cancelling, 0));
    for (int anchor = 0; anchor < n; ++anchor) frames.push_back(frame_from(n, {}, anchor));
  }
  std::erase_if(
      frames, [](const Frame& frame) { return frame.spare_vertices.size() > frame.loops.size(); });
  return frames;
}

// Turns a loop into a self-folded triangle round a spare vertex.
void fold(Triangulation& quiver, int loop, int spare_vertex) {
  quiver.f[loop] = 2 * spare_vertex;
  quiver.f[2 * spare_vertex] = 2 * spare_vertex + 1;
  quiver.f[2 * spare_vertex + 1] = loop;
}

template <typename Step>
Orbits orbits_of(int count, Step step) {
  Orbits orbits;
  std::vector<bool> is_passed(count);
  for (int start = 0; start < count; ++start) {
    if (!is_passed[start]) orbits.emplace_back();
    for (int arrow = start; !is_passed[arrow]; arrow = step(arrow)) {
      is_passed[arrow] = true;
      orbits.back().push_back(arrow);
    }
  }
  return orbits;
}

// f, with the arrows numbered as a search from `root` meets them.
std::vector<int> renumbered_from(const std::vector<int>& f, int root) {
  std::vector<int> number(f.size(), -1);
  std::vector<int> met;
  const auto meet = [&](int arrow) {
    if (number[arrow] >= 0) return number[arrow];
    for (const int each : {arrow, arrow ^ 1}) {
      number[each] = static_cast<int>(met.size());
      met.push_back(each);
    }
    return number[arrow];
  };
  meet(root);
  std::vector<int> renumbered;
  while (renumbered.size() < met.size()) renumbered.push_back(meet(f[met[renumbered.size()]]));
  return renumbered;
}

// Folds the spare vertices from `spare` on into loops from `loop` on, in every way. The spare
// vertices are alike, so they may be taken in order.
template <typename Visit>
void fold_in_every_way(const Frame& frame, std::size_t spare, std::size_t loop,
                       const Visit& visit) {
  if (spare == frame.spare_vertices.size()) return visit(frame.quiver);
  for (; loop < frame.loops.size(); ++loop) {
    Frame folded = frame;
    fold(folded.quiver, frame.loops[loop], frame.spare_vertices[spare]);
    fold_in_every_way(folded, spare + 1, loop + 1, visit);
  }
}

using OrbitVectors = std::vector<std::vector<int>>;

// A spare vertex meets only the orbit of g through the loop that it is folded into. So C tells the
// orbit, and all loops of one orbit give the same matrix.
std::optional<Triangulation> folded_as_in(const BigMatrix& c, Frame frame) {
  for (const int spare : frame.spare_vertices) {
    const auto loop = std::find_if(frame.loops.begin(), frame.loops.end(), [&](int arrow) {
      return c(spare, frame.quiver.arrow(arrow).source) != 0;
    });
    if (loop == frame.loops.end()) return std::nullopt;
    fold(frame.quiver, *loop, spare);
    frame.loops.erase(loop);
  }
  return frame.quiver;
}

// Sets a weight if it is the only unknown one in entry (i, j), and returns whether it did.
bool solve_entry(const BigMatrix& c, const OrbitVectors& vectors, int i, int j,
                 std::vector<std::optional<mpz_class>>& weights) {
  mpz_class rest = c(i, j);
  std::vector<std::size_t> unknown;
  for (std::size_t k = 0; k < vectors.size(); ++k) {
    const int factor = vectors[k][i] * vectors[k][j];
    if (factor == 0) continue;
    if (weights[k]) rest -= factor * *weights[k];
    if (!weights[k]) unknown.push_back(k);
  }
  if (unknown.size() != 1) return false;
  weights[unknown[0]] = rest / (vectors[unknown[0]][i] * vectors[unknown[0]][j]);
  return true;
}

// The only weights that can give C, if any do. The orbits are the nodes of a connected graph with
// an edge for each vertex, so one weight gives the rest through the diagonal of C; and a loop, or
// two edges that share one end only, give one. That leaves two orbits with the same vector, where
// only the sum of the weights matters.
BigVector forced_weights(const BigMatrix& c, const OrbitVectors& vectors) {
  std::vector<std::optional<mpz_class>> weights(vectors.size());
  if (vectors.size() == 2 && vectors[0] == vectors[1]) weights[0] = 1;
  for (bool is_advancing = true; is_advancing;) {
    is_advancing = false;
    for (int i = 0; i < c.size(); ++i) {
      for (int j = 0; j <= i; ++j) is_advancing |= solve_entry(c, vectors, i, j, weights);
    }
  }
  return mapped(weights, [](const auto& weight) { return weight.value(); });
}

}  // namespace

Orbits Triangulation::f_orbits() const {
  return orbits_of(2 * size(), [&](int index) { return f[index]; });
}

Orbits Triangulation::g_orbits() const {
  return orbits_of(2 * size(), [&](int index) { return g(index); });
}

std::vector<std::vector<int>> Triangulation::orbit_vectors() const {
  std::vector<std::vector<int>> vectors;
  for (const std::vector<int>& orbit : g_orbits()) {
    vectors.emplace_back(size());
    for (const int index : orbit) ++vectors.back()[arrow(index).source];
  }
  return vectors;
}

Matrix Triangulation::signed_adjacency() const {
  Matrix a(size());
  for (int index = 0; index < 2 * size(); ++index) {
    const auto [source, target] = arrow(index);
    if (source != target) a.set(source, target, a(source, target) + 1);
  }
  return a;
}

std::vector<int> Triangulation::certificate() const {
  std::vector<int> least = renumbered_from(f, 0);
  for (int root = 1; root < 2 * size(); ++root) least = std::min(least, renumbered_from(f, root));
  return least;
}

std::vector<Triangulation> triangulations_of(const Matrix& a) {
  std::vector<Triangulation> found;
  std::set<std::vector<int>> certificates;
  for (const Frame& frame : frames_of(BigMatrix(a))) {
    fold_in_every_way(frame, 0, 0, [&](const Triangulation& quiver) {
      if (certificates.insert(quiver.certificate()).second) found.push_back(quiver);
    });
  }
  return found;
}

std::vector<std::vector<std::string>> cartan_in_weights(const Triangulation& quiver) {
  const int n = quiver.size();
  const OrbitVectors vectors = quiver.orbit_vectors();
  std::vector<std::vector<std::string>> entries(n, std::vector<std::string>(n));
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < n; ++j) {
      const auto factor = [&](const std::vector<int>& v) { return mpz_class(v[i] * v[j]); };
      entries[i][j] = linear_form(mapped(vectors, factor), 'm');
    }
  }
  return entries;
}

BigMatrix cartan_matrix(const Triangulation& quiver, const BigVector& weights) {
  const OrbitVectors vectors = quiver.orbit_vectors();
  BigMatrix c(quiver.size());
  for (std::size_t k = 0; k < vectors.size(); ++k) {
    for (int i = 0; i < c.size(); ++i) {
      for (int j = 0; j < c.size(); ++j) c(i, j) += weights[k] * (vectors[k][i] * vectors[k][j]);
    }
  }
  return c;
}

std::optional<CartanWeights> cartan_weights(const BigMatrix& a, const BigMatrix& c) {
  if (a.size() != c.size() || skew_violation(a)) return std::nullopt;
  for (const Frame& frame : frames_of(a)) {
    const auto quiver = folded_as_in(c, frame);
    if (!quiver) continue;
    const BigVector weights = forced_weights(c, quiver->orbit_vectors());
    if (std::ranges::min(weights) >= 1 && cartan_matrix(*quiver, weights) == c) {
      return CartanWeights{*quiver, weights};
    }
  }
  return std::nullopt;
}

}  // namespace shadecat
