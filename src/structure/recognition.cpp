#include "structure/recognition.hpp"

#include <map>
#include <mutex>
#include <numeric>
#include <stdexcept>

#include "math/components.hpp"
#include "math/conditions.hpp"
#include "math/lanes.hpp"
#include "structure/blocks/block.hpp"
#include "structure/triangulation/triangulation.hpp"

namespace shadecat {
namespace {

// Enough to leave hardly any infinite quiver to the block search.
constexpr int walk_length = 256;

bool is_quickly_refuted(const Matrix& a) {
  Lanes is_big{};
  for (int i = 0; i < a.size(); ++i) is_big |= lanes_of(a.row(i)) > 2;
  return !any(is_big) && is_refuted_by_walk(a, walk_length);
}

bool has_finite_components(const Matrix& a) {
  return all_components(a, [](const Matrix& part) {
    return part.size() < 3 || !decompositions(part).empty() ||
           exceptional_class_of(part) != nullptr;
  });
}

// Reversal swaps IIIa and IIIb, and keeps the other types.
std::uint64_t with_those_of_the_opposite(std::uint64_t sets) {
  constexpr BlockSet both = set_of(BlockType::iii_a) | set_of(BlockType::iii_b);
  for (BlockSet set = 0; set <= all_blocks; ++set) {
    const bool has_just_one = (set & both) != 0 && (set & both) != both;
    if (has_just_one) sets |= (sets >> set & 1) << (set ^ both);
  }
  return sets;
}

// How far a shortest way is looked for in the whole quiver.
constexpr int max_quivers_for_shortest_way = 20'000;

struct SearchedClass {
  int quivers = 0;
  bool is_whole = false;  // otherwise the class has more
};

// A least set of vertices whose full subquiver is infinite. It has at most 10 (Felikson, Shapiro
// and Tumarkin), so its class can be searched whatever the size of the quiver.
std::vector<int> infinite_core(const Matrix& a) {
  std::vector<int> core(a.size());
  std::iota(core.begin(), core.end(), 0);
  for (int v = a.size() - 1; v >= 0; --v) {
    std::vector<int> smaller = core;
    std::erase(smaller, v);
    if (!is_mutation_finite(full_subquiver(a, smaller))) core = smaller;
  }
  return core;
}

}  // namespace

bool is_mutation_finite(const Matrix& a) {
  return !is_quickly_refuted(a) && has_finite_components(a);
}

Recognition recognise(const Matrix& a) {
  if (is_quickly_refuted(a)) return {};
  Recognition facts;
  facts.block_sets = with_those_of_the_opposite(decomposing_sets(a));
  facts.is_mutation_finite = facts.is_block_decomposable() || has_finite_components(a);
  if ((facts.block_sets >> set_of(BlockType::ii) & 1) != 0) {
    facts.triangulations = static_cast<int>(triangulations_of(a).size());
  }
  return facts;
}

std::optional<Surface> surface_of(const Matrix& connected) {
  const auto blocks = find_decomposition(connected);
  return blocks ? std::optional(surface_of(connected.size(), *blocks)) : std::nullopt;
}

std::optional<std::string> mutation_type(const Matrix& connected) {
  if (const auto surface = surface_of(connected)) return type_name(*surface);
  const ExceptionalClass* exceptional = exceptional_class_of(connected);
  return exceptional != nullptr ? std::optional(std::string(exceptional->name)) : std::nullopt;
}

std::optional<std::int64_t> class_size(const Matrix& connected, const SearchLimits& limits) {
  if (connected.size() < 3) return 1;
  const auto surface = surface_of(connected);
  if (!surface) {
    const ExceptionalClass* exceptional = exceptional_class_of(connected);
    if (exceptional == nullptr) throw std::logic_error("an infinite class has no size");
    return exceptional->members.size();
  }
  if (const auto size = class_size_by_formula(*surface)) return size;

  static std::mutex mutex;
  static std::map<Surface, SearchedClass> searched;
  std::unique_lock lock(mutex);
  SearchedClass count = searched[*surface];
  lock.unlock();
  if (!count.is_whole && count.quivers < limits.max_quivers) {
    const ClassSearch search = search_class(connected, limits);
    count.is_whole = search.outcome == ClassSearch::Outcome::finite;
    count.quivers = count.is_whole ? search.members.size() : limits.max_quivers;
    lock.lock();
    if (!searched[*surface].is_whole) searched[*surface] = count;
  }
  // The answer must not depend on what was asked before.
  if (!count.is_whole || count.quivers > limits.max_quivers) return std::nullopt;
  return count.quivers;
}

std::vector<int> way_to_big_entry(const Matrix& connected, const StopTest& should_stop) {
  if (t1_violation(connected)) return {};
  const ClassSearch nearby = search_class(connected, {max_quivers_for_shortest_way, should_stop});
  if (nearby.outcome == ClassSearch::Outcome::infinite) return nearby.sequence;
  const std::vector<int> core = infinite_core(connected);
  ClassSearch search = search_class(full_subquiver(connected, core), {.should_stop = should_stop});
  if (search.outcome != ClassSearch::Outcome::infinite) {
    throw std::logic_error("a finite class has no entry above 2");
  }
  for (int& vertex : search.sequence) vertex = core[vertex];
  return search.sequence;
}

}  // namespace shadecat
