// The proofs of separated.hpp. Here vertex j′ has the number n + j.
#include <gmpxx.h>

#include <utility>

#include "math/components.hpp"
#include "math/separated.hpp"
#include "support/text.hpp"

namespace shadecat {

namespace {

using SeparatedPart = std::vector<int>;

int edges_between(const ArrowMatrix& r, int x, int y) {
  const int n = r.size();
  return (x < n) == (y < n) ? 0 : r(std::min(x, y), std::max(x, y) - n);
}

std::vector<SeparatedPart> separated_components(const ArrowMatrix& r) {
  return components_of(2 * r.size(), [&](int x, int y) { return edges_between(r, x, y) != 0; });
}

struct RaisedVector {
  std::vector<int> x;  // by vertex
  std::int64_t form = 0;
};

// Starts from 1 on a connected part, and raises the entry that falls furthest short of half the sum
// of its neighbours, which never raises the form. If none falls short the part is tame, and x is
// its highest root (form 1) or its null root (form 0). On a wild part the form turns negative.
RaisedVector raise_on(const ArrowMatrix& r, const SeparatedPart& part) {
  RaisedVector raised{std::vector<int>(2 * r.size())};
  std::vector<int>& x = raised.x;
  for (const int v : part) x[v] = 1;
  while (true) {
    std::pair<std::int64_t, int> worst{0, -1};
    std::int64_t twice_form = 0;
    for (const int v : part) {
      std::int64_t shortfall = -2 * x[v];
      for (const int u : part) shortfall += std::int64_t{edges_between(r, u, v)} * x[u];
      twice_form -= shortfall * x[v];
      if (shortfall > worst.first) worst = {shortfall, v};
    }
    raised.form = twice_form / 2;
    if (raised.form < 0 || worst.first == 0) return raised;
    ++x[worst.second];
  }
}

// The last vertices are left out first, so the part lies as early as it can.
WildPart minimal_wild_part(ArrowMatrix r) {
  const int n = r.size();
  SeparatedPart part;
  ArrowMatrix without;
  for (int v = 2 * n - 1; v >= 0; --v) {
    without = r;
    for (int u = 0; u < n; ++u) (v < n ? without(v, u) : without(u, v - n)) = 0;
    if (without == r) continue;
    if (is_separated_tame(without)) {
      part.push_back(v);
    } else {
      std::swap(r, without);
    }
  }
  const std::vector<int> x = raise_on(r, part).x;
  return {{x.begin(), x.begin() + n}, {x.begin() + n, x.end()}};
}

TameComponent unnamed_component(int n, const SeparatedPart& part) {
  TameComponent component;
  for (const int v : part) (v < n ? component.sources : component.targets).push_back(v % n);
  return component;
}

// Names a tame component by its leaves and branches.
TameComponent component_by_shape(const ArrowMatrix& r, const SeparatedPart& part) {
  const auto count_neighbours = [&](int v, auto counts) {
    return std::ranges::count_if(part,
                                 [&](int u) { return edges_between(r, u, v) > 0 && counts(u); });
  };
  const auto degree = [&](int v) {
    int sum = 0;
    for (const int u : part) sum += edges_between(r, u, v);
    return sum;
  };
  const auto is_leaf = [&](int v) { return degree(v) <= 1; };
  const auto is_by_leaf = [&](int v) { return count_neighbours(v, is_leaf) > 0; };
  const auto leaves = std::ranges::count_if(part, is_leaf);
  const int size = static_cast<int>(part.size());

  TameComponent component = unnamed_component(r.size(), part);
  component.type = leaves <= 2 ? DiagramType::a : DiagramType::d;
  component.is_euclidean = leaves == 0 || leaves == 4;
  if (leaves == 3) {
    const int centre = *std::ranges::find_if(part, [&](int v) { return degree(v) > 2; });
    const auto arms_of_one = count_neighbours(centre, is_leaf);
    const auto arms_of_two = count_neighbours(centre, is_by_leaf);
    if (arms_of_one < 2) {
      component.type = DiagramType::e;
      component.is_euclidean = arms_of_one == 0 || arms_of_two == 0 || size == 9;
    }
  }
  component.rank = size - static_cast<int>(component.is_euclidean);
  return component;
}

// Names it by its highest root instead, whose greatest entry is 1 for A, 2 for D and more for E.
std::optional<TameComponent> component_by_root(const ArrowMatrix& r, const SeparatedPart& part) {
  const auto [x, form] = raise_on(r, part);
  if (form < 0) return std::nullopt;
  const int greatest = *std::max_element(x.begin(), x.end());
  TameComponent component = unnamed_component(r.size(), part);
  component.type = greatest == 1 ? DiagramType::a : greatest == 2 ? DiagramType::d : DiagramType::e;
  component.is_euclidean = form == 0;
  component.rank = static_cast<int>(part.size()) - static_cast<int>(component.is_euclidean);
  return component;
}

bool has_negative_form(const WildPart& part, const ArrowMatrix& r) {
  const auto& [u, v] = part;
  if (std::ssize(u) != r.size() || std::ssize(v) != r.size()) return false;
  mpz_class form;
  for (int i = 0; i < r.size(); ++i) {
    if (u[i] < 0 || v[i] < 0) return false;
    form += std::int64_t{u[i]} * u[i] + std::int64_t{v[i]} * v[i];
    for (int j = 0; j < r.size(); ++j) {
      if (u[i] != 0 && v[j] != 0) form -= mpz_class(u[i]) * r(i, j) * v[j];
    }
  }
  return form < 0;
}

}  // namespace

std::string diagram_name(const TameComponent& component) {
  return std::string(component.is_euclidean ? "Euclidean " : "Dynkin ") +
         static_cast<char>(component.type) + std::to_string(component.rank);
}

Separation separate(const ArrowMatrix& r) {
  if (!is_separated_tame(r)) return {minimal_wild_part(r), {}};
  const auto name = [&](const SeparatedPart& part) { return component_by_shape(r, part); };
  return {std::nullopt, mapped(separated_components(r), name)};
}

bool proves(const Separation& separation, const ArrowMatrix& r) {
  const std::vector<TameComponent>& components = separation.components;
  if (separation.wild_part)
    return components.empty() && has_negative_form(*separation.wild_part, r);
  const auto name = [&](const SeparatedPart& part) { return component_by_root(r, part); };
  const auto named = mapped(separated_components(r), name);
  return std::is_permutation(named.begin(), named.end(), components.begin(), components.end());
}

}  // namespace shadecat
