#include "structure/cross_check.hpp"

#include <random>
#include <set>
#include <utility>

#include "math/canonical_form.hpp"
#include "math/components.hpp"
#include "structure/blocks/block.hpp"
#include "structure/mutation/mutation.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

constexpr int undefined = -1;

// Gives the first arrow without an image a cycle of f, of length 1 or 3. A vertex comes into use
// only when a cycle reaches it, which keeps the quiver connected.
class Lister {
 public:
  explicit Lister(int n) : quiver_{std::vector<int>(2 * n, undefined)} { extend(2); }

  const std::set<std::vector<int>>& certificates() const { return certificates_; }

 private:
  // Offers each free arrow in use, and the first of a new vertex, with the number then in use.
  template <typename Visit>
  void choose_arrow(int in_use, const Visit& visit) {
    for (int arrow = 0; arrow < in_use; ++arrow) {
      if (quiver_.f[arrow] == undefined) visit(arrow, in_use);
    }
    if (in_use < 2 * quiver_.size()) visit(in_use, in_use + 2);
  }

  void extend(int in_use) {
    std::vector<int>& f = quiver_.f;
    const int x = static_cast<int>(std::find(f.begin(), f.end(), undefined) - f.begin());
    if (x == 2 * quiver_.size()) certificates_.insert(quiver_.certificate());
    if (x == in_use) return;
    f[x] = x;
    extend(in_use);
    choose_arrow(in_use, [&](int y, int in_use_with_y) {
      f[x] = f[y] = y;
      choose_arrow(in_use_with_y, [&](int z, int in_use_with_z) {
        f[y] = z;
        f[z] = x;
        extend(in_use_with_z);
        f[z] = undefined;
      });
      f[y] = undefined;
    });
    f[x] = undefined;
  }

  Triangulation quiver_;
  std::set<std::vector<int>> certificates_;  // each is itself an f
};

// Walks only spare the search its work; a quiver that outlasts them is searched.
constexpr int short_walk = 200;
constexpr int long_walk = 200'000;

// `partial` is a new vertex 0 with the first vertices of `base`. A full subquiver of a finite
// quiver is finite, so a refuted start is not followed.
void extend_by_vertex(const Matrix& base, Matrix partial, std::vector<Matrix>& candidates) {
  const int next = partial.size();
  if (next > base.size()) {
    if (partial.row(0) != Matrix::Row{}) candidates.push_back(partial);
    return;
  }
  partial.grow();
  for (int v = 1; v < next; ++v) partial.set(next, v, base(next - 1, v - 1));
  for (int entry = -2; entry <= 2; ++entry) {
    partial.set(0, next, entry);
    if (!is_refuted_by_walk(partial, short_walk)) extend_by_vertex(base, partial, candidates);
  }
}

// With other arithmetic, and at other vertices, than the walk of recognise().
bool is_refuted_by_plain_walk(Matrix a, int steps) {
  std::minstd_rand random;
  for (int step = 0; step < steps; ++step) {
    if (!mutate(a, static_cast<int>(static_cast<unsigned>(random()) % a.size()))) return true;
  }
  return false;
}

bool has_exceptional_component(const Matrix& a) {
  return !all_components(a,
                         [](const Matrix& part) { return exceptional_class_of(part) == nullptr; });
}

}  // namespace

std::vector<Triangulation> all_triangulations(int n) {
  return mapped(Lister(n).certificates(), [](const auto& f) { return Triangulation{f}; });
}

void for_each_finite_class(int max_size, const std::function<void(const QuiverSet&)>& visit,
                           const StopTest& should_stop) {
  std::vector<Matrix> chosen{{{0, 1}, {-1, 0}}, {{0, 2}, {-2, 0}}};
  for (int n = 3; n <= max_size; ++n) {
    std::vector<Matrix> candidates;
    for (const Matrix& base : std::exchange(chosen, {})) {
      check_stop(should_stop);
      extend_by_vertex(base, Matrix(1), candidates);
    }
    while (!candidates.empty()) {
      check_stop(should_stop);
      const Matrix a = candidates.back();
      candidates.pop_back();
      if (is_refuted_by_walk(a, long_walk)) continue;
      const ClassSearch search = search_class(a, {.should_stop = should_stop});
      if (search.outcome != ClassSearch::Outcome::finite) continue;
      std::erase_if(candidates,
                    [&](const Matrix& other) { return search.members.contains(code_of(other)); });
      chosen.push_back(a);
      visit(search.members);
    }
  }
}

std::map<Matrix, int> triangulation_counts(int n) {
  std::map<Matrix, int> counts;
  for (const Triangulation& quiver : all_triangulations(n)) {
    const CanonicalForm form = canonical_form(quiver.signed_adjacency());
    if (form.sign > 0 || form.symmetry.is_self_opposite) ++counts[form.basic];
  }
  return counts;
}

std::vector<Matrix> family_shades_by_search(Family family, int n, const StopTest& should_stop) {
  std::vector<Matrix> found;
  if (family == Family::triangulation) {
    for (const auto& [basic, count] : triangulation_counts(n)) found.push_back(basic);
    return found;
  }
  const auto keep = [&](const QuiverSet& members) {
    if (family == Family::block_decomposable && has_exceptional_component(members[0])) return;
    const std::vector<Matrix> kept = members_with_ps2(members);
    found.insert(found.end(), kept.begin(), kept.end());
  };
  for_each_finite_class(n, keep, should_stop);
  return assemble_shades(std::move(found), n, should_stop);
}

bool CrossCheck::is_finite_component(const Matrix& a) const {
  const std::scoped_lock lock(mutex_);
  QuiverSet& known = finite_.try_emplace(a.size(), a.size()).first->second;
  if (known.contains(code_of(a))) return true;
  if (is_refuted_by_plain_walk(a, 20'000)) return false;
  const ClassSearch search = search_class(a);
  if (search.outcome != ClassSearch::Outcome::finite) return false;
  for (const Matrix& member : members_with_ps2(search.members)) known.insert(code_of(member));
  return true;
}

int CrossCheck::triangulations(const Matrix& basic) const {
  const int n = basic.size();
  std::call_once(is_listed_.at(n), [&] { counts_[n] = triangulation_counts(n); });
  const auto found = counts_[n].find(basic);
  return found == counts_[n].end() ? 0 : found->second;
}

std::optional<std::string> CrossCheck::fault(const Matrix& basic, const Recognition& stored) const {
  const bool is_finite =
      !is_refuted_by_plain_walk(basic, 500) &&
      all_components(basic, [&](const Matrix& part) { return is_finite_component(part); });
  if (stored.is_mutation_finite != is_finite) {
    return fmt::format("is_mutation_finite is {:d}, but mutating shows that it is {}",
                       stored.is_mutation_finite, is_finite ? "finite" : "infinite");
  }
  const bool has_blocks = is_finite && !has_exceptional_component(basic);
  if (stored.is_block_decomposable() != has_blocks) {
    return fmt::format("is_block_decomposable is {:d}, but its mutation class says it is {:d}",
                       stored.is_block_decomposable(), has_blocks);
  }
  if (has_blocks && stored.block_sets != decomposing_sets(basic)) {
    return "its stored block types are not those of its decompositions";
  }
  const int listed = triangulations(basic);
  if (stored.triangulations != listed) {
    return fmt::format("triangulations is {}, but the list of all (Q, f) has {}",
                       stored.triangulations, listed);
  }
  return std::nullopt;
}

}  // namespace shadecat
