// The separated quiver has the vertices i and i′, and an edge i — j′ for each arrow i → j. A quiver
// is separated-tame if each component of that graph is Dynkin or Euclidean. Removing an arrow keeps
// it so.
#pragma once

#include <optional>
#include <string>

#include "math/arrow_matrix.hpp"

namespace shadecat {

// The most vertices of an ArrowMatrix below.
constexpr int max_separated_size = 64;

// By the shapes of the components. The first speaks of A⁺, and is fast enough for inner loops.
bool is_separated_tame(const Matrix& a);
bool is_separated_tame(const ArrowMatrix& r);

// The same verdict by exact elimination: whether 4·I − R·Rᵀ is positive semidefinite.
bool has_semidefinite_form(const ArrowMatrix& r);

// Natural numbers on the vertices i and j′, with Σu² + Σv² − uᵀ·R·v < 0. Those that are not zero
// lie on a wild part from which no vertex can be left out.
struct WildPart {
  std::vector<int> u;
  std::vector<int> v;

  bool operator==(const WildPart&) const = default;
};

enum class DiagramType : char { a = 'A', d = 'D', e = 'E' };

struct TameComponent {
  DiagramType type = DiagramType::a;
  int rank = 1;  // the number of vertices, less one if it is Euclidean
  bool is_euclidean = false;
  std::vector<int> sources;  // the vertices i, ascending
  std::vector<int> targets;  // the vertices j′, ascending

  bool operator==(const TameComponent&) const = default;
};

// Such as "Dynkin A3" or "Euclidean D5".
std::string diagram_name(const TameComponent& component);

// The proof of a verdict: a wild part, or else every component, lone vertices included.
struct Separation {
  std::optional<WildPart> wild_part;
  std::vector<TameComponent> components;

  bool operator==(const Separation&) const = default;
};

Separation separate(const ArrowMatrix& r);

// Checks either kind of proof by arithmetic alone. A wild part need not be minimal to pass.
bool proves(const Separation& separation, const ArrowMatrix& r);

}  // namespace shadecat
