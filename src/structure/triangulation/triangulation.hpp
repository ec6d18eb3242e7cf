// Triangulation quivers (Q, f) of Erdmann and Skowroński.
#pragma once

#include <optional>

#include "math/big_matrix.hpp"
#include "math/matrix.hpp"

namespace shadecat {

using Orbits = std::vector<std::vector<int>>;

// Arrows 2v and 2v + 1 start at vertex v, so f alone gives the quiver.
struct Triangulation {
  std::vector<int> f;

  int size() const { return static_cast<int>(f.size() / 2); }
  ArrowEnds arrow(int index) const { return {index / 2, f[index] / 2}; }
  int g(int index) const { return f[index] ^ 1; }

  // Each orbit starts at its least arrow, and they are in the order of those.
  Orbits f_orbits() const;
  Orbits g_orbits() const;

  // v_O for each orbit O of g: how many of its arrows start at each vertex.
  std::vector<std::vector<int>> orbit_vectors() const;

  // For at most max_key_size vertices.
  Matrix signed_adjacency() const;

  // Equal exactly for isomorphic (Q, f).
  std::vector<int> certificate() const;
};

// One for each isomorphism class of (Q, f), each with the signed adjacency matrix A as it stands.
std::vector<Triangulation> triangulations_of(const Matrix& a);

// With weights m_O, the Cartan matrix is C = Σ m_O · v_O · v_Oᵀ.
// Entries such as "m1 + 4*m3", where m1, m2, … go with the orbits of g in order.
std::vector<std::vector<std::string>> cartan_in_weights(const Triangulation& quiver);

BigMatrix cartan_matrix(const Triangulation& quiver, const BigVector& weights);

struct CartanWeights {
  Triangulation quiver;
  BigVector weights;  // each at least 1
};

// A triangulation quiver with the signed adjacency matrix A and weights that give C, both in the
// numbering given; nothing if none do. A and C may be any square matrices, of any size.
std::optional<CartanWeights> cartan_weights(const BigMatrix& a, const BigMatrix& c);

}  // namespace shadecat
