// Singularity and PS3 for a quiver that is built a vertex at a time. The sub-Pfaffians of all but
// its last two vertices are kept in a table; the rest are expanded along those two, which have few
// arrows. Every number is a sub-Pfaffian of a tame matrix, so at most 8³ by Hadamard's bound.
#pragma once

#include <algorithm>
#include <bit>

#include "enumerate/census/quiver.hpp"
#include "math/certificate.hpp"
#include "math/pfaffians.hpp"

namespace shadecat::recount {

class SparsePfaffians {
 public:
  // For a quiver that will have n vertices.
  explicit SparsePfaffians(int n) : n_(n) { table_[padding] = 1; }

  // Replaces vertex v, and forgets the later ones. `row` holds a(v, u) for the vertices u before v.
  void set_vertex(int v, census::Entries row) {
    if (v < n_ - 2) return extend_table(v, row);
    late_[v - (n_ - 2)] = {row, set_of_lanes(row != 0) & ((1U << v) - 1)};
  }

  // Once all vertices are set.
  bool is_singular() const { return n_ % 2 == 1 || pfaffian((1U << n_) - 1) == 0; }

  // The quiver must be singular. It is read only if the nullity without its last vertex exceeds 1.
  bool is_shadow(const census::Quiver& quiver) const {
    const unsigned all = (1U << n_) - 1;
    const unsigned parent = all >> 1;
    if (n_ % 2 == 1) {
      if (const int last_entry = null_entry(all, n_ - 1)) return has_positive_line(last_entry);
      for (int v = 0; v < n_ - 1; ++v) {
        if (null_entry(all, v) != 0) return false;
      }
    } else {
      for (int v = n_ - 2; v >= 0; --v) {
        if (null_entry(parent, v) != 0) return has_positive_plane(v);
      }
    }
    return find_witness(nullspace_of_tame(quiver.matrix(n_))).has_value();
  }

 private:
  static constexpr int max_old_vertices = max_catalogue_size - 3;
  using Half = std::array<std::int16_t, 1 << max_old_vertices>;

  // By vertex and set: the sign of that vertex's term in an expansion, and 0 if the set lacks it.
  static constexpr auto term_signs = [] {
    std::array<Half, max_old_vertices> signs{};
    for (int u = 0; u < max_old_vertices; ++u) {
      for (unsigned set = 0; set < signs[u].size(); ++set) {
        signs[u][set] = static_cast<std::int16_t>((set >> u & 1) == 0 ? 0 : sign_within(set, u));
      }
    }
    return signs;
  }();

  static constexpr int max_table_vertices = max_catalogue_size - 2;
  static constexpr int padding = 1 << (max_table_vertices - 1);

  struct Late {
    census::Entries row;
    unsigned neighbours;
  };

  void extend_table(int v, census::Entries row) {
    Half half;
    std::fill_n(half.begin(), 1 << v, 0);
    for (int u = 0; u < v; ++u) {
      if (row[u] == 0) continue;
      const auto entry = static_cast<std::int16_t>(-row[u]);
      const std::int16_t* without_u = &table_[padding - (1 << u)];
      for (int set = 0; set < 1 << v; ++set)
        half[set] += entry * term_signs[u][set] * without_u[set];
    }
    std::copy_n(half.begin(), 1 << v, &table_[padding + (1 << v)]);
  }

  template <int LateVertices = 2>
  int pfaffian(unsigned set) const {
    if constexpr (LateVertices == 0) {
      return table_[padding + set];
    } else {
      const unsigned top = (1U << (n_ - 1 + LateVertices)) >> 2;  // 0 if size 1 lacks that vertex
      if ((set & top) == 0) return pfaffian<LateVertices - 1>(set);
      const Late& late = late_[LateVertices - 1];
      int sum = 0;
      for (unsigned rest = late.neighbours & set; rest != 0; rest &= rest - 1) {
        const int u = std::countr_zero(rest);
        sum -= sign_within(set, u) * late.row[u] * pfaffian<LateVertices - 1>(set ^ top ^ 1U << u);
      }
      return sum;
    }
  }

  // Of the null vector that is supported on a set of odd size, one more than the rank.
  int null_entry(unsigned set, int v) const {
    return sign_within(set, v) * pfaffian(set ^ 1U << v);
  }

  bool has_positive_line(int last_entry) const {
    for (int v = 0; v < n_ - 1; ++v) {
      if (null_entry((1U << n_) - 1, v) * last_entry <= 0) return false;
    }
    return true;
  }

  // The nullspace is spanned by u, which vanishes at the pivot and is positive at the last vertex,
  // and w, which does the reverse. So the question is whether u + t·w > 0 for some t > 0.
  bool has_positive_plane(int pivot) const {
    const int last = n_ - 1;
    const unsigned u_set = ((1U << n_) - 1) ^ 1U << pivot;
    const unsigned w_set = (1U << last) - 1;
    const int u_sign = null_entry(u_set, last) > 0 ? 1 : -1;
    const int w_sign = null_entry(w_set, pivot) > 0 ? 1 : -1;
    struct Fraction {
      int numerator;
      int denominator;

      bool is_below(Fraction other) const {
        return numerator * other.denominator < other.numerator * denominator;
      }
    };
    Fraction lower{0, 1};
    Fraction upper{1, 0};
    for (int v = 0; v < last; ++v) {
      if (v == pivot) continue;
      const int u = u_sign * null_entry(u_set, v);
      const int w = w_sign * null_entry(w_set, v);
      if (u <= 0 && w <= 0) return false;
      if (w > 0 && lower.is_below({-u, w})) lower = {-u, w};
      if (w < 0 && Fraction{u, -w}.is_below(upper)) upper = {u, -w};
      if (!lower.is_below(upper)) return false;
    }
    return true;
  }

  int n_;
  std::array<std::int16_t, padding + (1 << max_table_vertices)> table_{};  // by padding + set
  std::array<Late, 2> late_{};
};

}  // namespace shadecat::recount
