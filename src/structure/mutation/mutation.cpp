#include "structure/mutation/mutation.hpp"

#include <algorithm>
#include <array>
#include <initializer_list>
#include <mutex>
#include <span>
#include <utility>

#include "math/big_matrix.hpp"
#include "math/conditions.hpp"
#include "math/lanes.hpp"

namespace shadecat {
namespace {

class Rows {
 public:
  explicit Rows(const Matrix& a) : size_(a.size()) {
    for (int i = 0; i < size_; ++i) rows_[i] = lanes_of(a.row(i));
  }

  // What row i gains depends on a(k, i) alone, so the five possible gains are worked out first.
  bool mutate(int k) {
    const Lanes pivot = rows_[k];
    const Lanes at_k = (lane_numbers == static_cast<std::int8_t>(k)) & 2;
    const Lanes into_k = (pivot & (pivot > 0)) - at_k;
    const Lanes out_of_k = (pivot & (pivot < 0)) + at_k;
    const std::array<Lanes, 5> gains{into_k + into_k, into_k, Lanes{}, out_of_k,
                                     out_of_k + out_of_k};
    Lanes too_big{};
    for (int i = 0; i < size_; ++i) {
      rows_[i] += gains[pivot[i] + 2];
      too_big |= rows_[i] > 2;
    }
    rows_[k] = -pivot;
    return !any(too_big);
  }

 private:
  int size_;
  std::array<Lanes, max_key_size> rows_;
};

struct Visit {
  int parent = 0;
  std::uint8_t vertex = 0;     // at which the parent was mutated, in the numbering of its code
  std::uint16_t followed = 0;  // the vertices whose mutation is known to lead to a member
};

// Each member has a numbering of its own, so the way is walked again from the quiver as given.
std::vector<int> way_to(const Visit& end, const std::vector<Visit>& visits, Matrix a) {
  std::vector<int> sequence{end.vertex};
  for (int at = end.parent; at != 0; at = visits[at].parent) sequence.push_back(visits[at].vertex);
  std::reverse(sequence.begin(), sequence.end());
  for (int& vertex : sequence) {
    const auto number = code_of(a).number;
    vertex = static_cast<int>(std::find(number.begin(), number.end(), vertex) - number.begin());
    mutate(a, vertex);
  }
  return sequence;
}

int add_vertex_after(Matrix& a, int source) {
  a.grow();
  a.set(source, a.size() - 1, 1);
  return a.size() - 1;
}

// Paths that leave vertex 0.
Matrix star(std::initializer_list<int> arms) {
  Matrix a(1);
  for (const int length : arms) {
    for (int k = 0, end = 0; k < length; ++k) end = add_vertex_after(a, end);
  }
  return a;
}

// The centre of a star becomes a double arrow, which closes a triangle with each arm.
Matrix with_doubled_centre(Matrix a) {
  const int twin = a.size();
  a.grow();
  for (int v = 1; v < twin; ++v) a.set(v, twin, a(0, v));
  a.set(twin, 0, 2);
  return a;
}

// Triangles at vertex 0, each with a double arrow opposite it.
Matrix with_wings(Matrix a, int wings) {
  for (int k = 0; k < wings; ++k) {
    const int tail = add_vertex_after(a, 0);
    a.grow();
    a.set(tail, tail + 1, 2);
    a.set(tail + 1, 0, 1);
  }
  return a;
}

std::vector<ExceptionalClass> work_out_classes(int n) {
  const std::array<std::pair<std::string_view, Matrix>, 11> seeds{{
      {"E6", star({1, 2, 2})},
      {"E7", star({1, 2, 3})},
      {"E8", star({1, 2, 4})},
      {"affine E6", star({2, 2, 2})},
      {"affine E7", star({1, 3, 3})},
      {"affine E8", star({1, 2, 5})},
      {"elliptic E6", with_doubled_centre(star({2, 2, 2}))},
      {"elliptic E7", with_doubled_centre(star({1, 3, 3}))},
      {"elliptic E8", with_doubled_centre(star({1, 2, 5}))},
      {"X6", with_wings(star({1}), 2)},
      {"X7", with_wings(star({}), 3)},
  }};
  std::vector<ExceptionalClass> classes;
  for (const auto& [name, seed] : seeds) {
    if (seed.size() == n) classes.push_back({name, search_class(seed).members});
  }
  return classes;
}

}  // namespace

BigMatrix mutated(const BigMatrix& a, int vertex) {
  BigMatrix result(a.size());
  for (int i = 0; i < a.size(); ++i) {
    for (int j = 0; j < a.size(); ++j) {
      const mpz_class& in = a(i, vertex);
      const mpz_class& out = a(vertex, j);
      if (i == vertex || j == vertex) {
        result(i, j) = -a(i, j);
      } else {
        result(i, j) = a(i, j) + (abs(in) * out + in * abs(out)) / 2;
      }
    }
  }
  return result;
}

bool mutate(Matrix& a, int vertex) {
  std::array<int, max_key_size> sources{};
  std::array<int, max_key_size> targets{};
  int source_count = 0;
  int target_count = 0;
  for (int v = 0; v < a.size(); ++v) {
    sources[source_count] = targets[target_count] = v;
    source_count += static_cast<int>(a(vertex, v) < 0);
    target_count += static_cast<int>(a(vertex, v) > 0);
    a.set(vertex, v, -a(vertex, v));
  }
  bool stays_small = true;
  for (const int i : std::span(sources).first(source_count)) {
    for (const int j : std::span(targets).first(target_count)) {
      a.set(i, j, a(i, j) + a(i, vertex) * a(vertex, j));
      stays_small &= a(i, j) <= 2;
    }
  }
  return stays_small;
}

bool is_refuted_by_walk(const Matrix& a, int steps) {
  const auto n = static_cast<std::uint32_t>(a.size());
  if (n < 3) return false;
  Rows rows(a);
  std::uint32_t state = 1;
  std::uint32_t vertex = 0;
  for (int step = 0; step < steps; ++step) {
    if (!rows.mutate(static_cast<int>(vertex))) return true;
    // On to any other vertex: the same one would undo the step.
    state = state * 1664525 + 1013904223;
    vertex += 1 + ((state >> 16) * (n - 1) >> 16);
    vertex -= vertex >= n ? n : 0;
  }
  return false;
}

ClassSearch search_class(const Matrix& a, const SearchLimits& limits) {
  ClassSearch search{ClassSearch::Outcome::finite, QuiverSet(a.size())};
  search.members.insert(code_of(a));
  std::vector<Visit> visits(1);
  for (int at = 0; at < std::ssize(visits); ++at) {
    if (at % 1024 == 0) check_stop(limits.should_stop);
    if (std::ssize(visits) > limits.max_quivers) {
      search.outcome = ClassSearch::Outcome::over_limit;
      return search;
    }
    const Matrix member = search.members[at];
    for (int vertex = 0; vertex < a.size(); ++vertex) {
      if ((visits[at].followed >> vertex & 1) != 0) continue;
      const Visit step{at, static_cast<std::uint8_t>(vertex)};
      Matrix next = member;
      if (!mutate(next, vertex)) {
        search.outcome = ClassSearch::Outcome::infinite;
        search.sequence = way_to(step, visits, a);
        return search;
      }
      const QuiverCode code = code_of(next);
      const int index = search.members.insert(code);
      if (index == std::ssize(visits)) visits.push_back(step);
      // Mutating there again only leads back, and skipping that halves the work.
      visits[index].followed |= 1U << code.number[vertex];
    }
  }
  return search;
}

const std::vector<ExceptionalClass>& exceptional_classes(int n) {
  static std::array<std::once_flag, max_key_size + 1> made;
  static std::array<std::vector<ExceptionalClass>, max_key_size + 1> classes;
  std::call_once(made.at(n), [n] { classes[n] = work_out_classes(n); });
  return classes[n];
}

const ExceptionalClass* exceptional_class_of(const Matrix& a) {
  if (t1_violation(a) || exceptional_classes(a.size()).empty()) return nullptr;
  const QuiverCode code = code_of(a);
  for (const ExceptionalClass& candidate : exceptional_classes(a.size())) {
    if (candidate.members.contains(code)) return &candidate;
  }
  return nullptr;
}

}  // namespace shadecat
