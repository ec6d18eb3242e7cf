// The connected pieces of a quiver.
#pragma once

#include <algorithm>
#include <vector>

#include "math/matrix.hpp"

namespace shadecat {

// The vertices of each component, ascending; in the order of their least vertices.
template <typename AreJoined>
std::vector<std::vector<int>> components_of(int n, const AreJoined& are_joined) {
  std::vector<std::vector<int>> components;
  std::vector<bool> is_reached(n);
  for (int start = 0; start < n; ++start) {
    if (is_reached[start]) continue;
    is_reached[start] = true;
    std::vector<int>& members = components.emplace_back(1, start);
    for (std::size_t next = 0; next < members.size(); ++next) {
      for (int u = start + 1; u < n; ++u) {
        if (is_reached[u] || !are_joined(members[next], u)) continue;
        is_reached[u] = true;
        members.push_back(u);
      }
    }
    std::sort(members.begin(), members.end());
  }
  return components;
}

template <typename Square>
std::vector<std::vector<int>> components_of(const Square& a) {
  return components_of(a.size(), [&](int i, int j) { return a(i, j) != 0 || a(j, i) != 0; });
}

// Its vertex i is vertices[i].
inline Matrix full_subquiver(const Matrix& a, const std::vector<int>& vertices) {
  Matrix part(static_cast<int>(vertices.size()));
  for (int i = 0; i < part.size(); ++i) {
    for (int j = 0; j < i; ++j) part.set(i, j, a(vertices[i], vertices[j]));
  }
  return part;
}

template <typename Test>
bool all_components(const Matrix& a, const Test& holds) {
  return std::ranges::all_of(components_of(a), [&](const std::vector<int>& vertices) {
    return holds(full_subquiver(a, vertices));
  });
}

}  // namespace shadecat
