#include "structure/filter/implication.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "structure/pattern/parse.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

// IIIa and IIIb end in a source or a sink, which PS2 forbids.
constexpr BlockSet blocks_of_shades =
    all_blocks & ~set_of(BlockType::iii_a) & ~set_of(BlockType::iii_b);

// A statement about a shade.
struct Claim {
  enum class Kind { at_most, blocks, contains };

  Kind kind = Kind::at_most;
  std::size_t field = 0;   // among the properties
  std::int64_t value = 0;  // the bound, or the block types
  const Pattern* pattern = nullptr;
  bool is_affirmed = true;

  Claim operator!() const { return {kind, field, value, pattern, !is_affirmed}; }
};

Claim at_most(const Property& property, std::int64_t most) {
  return {Claim::Kind::at_most, index_of(property), most};
}
Claim is(const Property& flag) { return !at_most(flag, 0); }
Claim has_blocks(BlockSet types) { return {Claim::Kind::blocks, 0, types & blocks_of_shades}; }
Claim contains(const Pattern& pattern) { return {Claim::Kind::contains, 0, 0, &pattern}; }

// They point into the filter.
std::vector<Claim> claims_of(const Filter& filter) {
  std::vector<Claim> claims;
  for (const Property& property : properties) {
    if (const std::optional<Range>& bound = filter[property]) {
      claims.push_back(!at_most(property, bound->least - 1));
      claims.push_back(at_most(property, bound->most));
    }
  }
  if (filter.blocks) claims.push_back(has_blocks(*filter.blocks));
  if (filter.no_blocks) claims.push_back(!has_blocks(*filter.no_blocks));
  for (const Pattern& pattern : filter.contains) claims.push_back(contains(pattern));
  for (const Pattern& pattern : filter.avoids) claims.push_back(!contains(pattern));
  for (const Rule& rule : filter.rules) claims.push_back(!contains(rule.pattern));
  return claims;
}

// Of every shade, at least one of the claims is true.
using Theorem = std::vector<Claim>;

std::vector<Theorem> theorems_for(int n) {
  static const Pattern double_arrow = parse_pattern("a => b");
  static const Pattern triangle = parse_pattern("a -> b -> c -> a");
  static const Pattern double_path = parse_pattern("a => b => c");
  static const Pattern open_path = parse_pattern("a => b -> c unless c -> a");
  static const std::vector<Pattern> degree_above = mapped(std::array{1, 2, 3, 4}, [](int least) {
    return parse_pattern(fmt::format("out(a) = {}-{}", least, max_shade_degree));
  });
  std::vector<Theorem> theorems;
  const auto follows = [&](Theorem premises, const Claim& conclusion) {
    for (Claim& premise : premises) premise = !premise;
    premises.push_back(conclusion);
    theorems.push_back(std::move(premises));
  };
  const auto same = [&](const Claim& one, const Claim& other) {
    follows({one}, other);
    follows({other}, one);
  };

  follows({is(essential_flag)}, is(shadow_flag));
  follows({is(essential_flag)}, is(ps5_flag));
  if (n != 3) follows({is(essential_flag)}, is(ps4_flag));  // Markov fails PS4
  follows({is(shadow_flag), is(ps4_flag), is(ps5_flag)}, is(essential_flag));

  same(is(ps4_flag), !contains(double_path));
  // The pattern also matches a => b => c, of which PS5 says nothing.
  follows({!contains(open_path)}, is(ps5_flag));
  follows({is(ps4_flag), is(ps5_flag)}, !contains(open_path));
  follows({is(essential_flag)}, !contains(open_path));
  same(at_most(double_arrows_range, 0), !contains(double_arrow));
  same(at_most(triangles_range, 0), !contains(triangle));
  follows({at_most(double_arrows_range, 0)}, is(ps5_flag));
  follows({at_most(double_arrows_range, 1)}, is(ps4_flag));
  follows({at_most(max_degree_range, 1)}, at_most(double_arrows_range, 0));
  for (int degree = 0; degree < max_shade_degree; ++degree) {
    same(at_most(max_degree_range, degree), !contains(degree_above[degree]));
    follows({at_most(max_degree_range, degree)}, at_most(arrows_range, std::int64_t{n} * degree));
    follows({at_most(arrows_range, degree)}, at_most(max_degree_range, degree));
  }

  // The separated quiver then has only paths and cycles. A tame one has edges ≤ vertices.
  const Claim is_separated_tame = is(property_named("separated-tame"));
  follows({at_most(max_degree_range, 2)}, is_separated_tame);
  follows({is_separated_tame}, at_most(arrows_range, std::int64_t{2} * n));

  const Claim is_sum_of_triangles = has_blocks(set_of(BlockType::ii));
  same(is(block_decomposable_flag), has_blocks(all_blocks));
  follows({is(block_decomposable_flag)}, is(mutation_finite_flag));
  // An orbit of f is a triangle or cancels out, and each vertex lies on at most two.
  follows({is(triangulation_flag)}, is_sum_of_triangles);
  follows({is_sum_of_triangles}, at_most(max_degree_range, 2));
  follows({is_sum_of_triangles}, is(shadow_flag));  // its rows sum to 0
  // Both arrows after a => b close to triangles, and a => b => c closes to Markov.
  follows({is(triangulation_flag)}, is(essential_flag));
  return theorems;
}

// What is known of a shade of size n.
class Knowledge {
 public:
  Knowledge(const Filter& filter, int n) : n_(n), theorems_(theorems_for(n)) {
    const std::int64_t size = n;
    for (const Property& property : properties) {
      range(property) = {0, property.is_flag ? 1 : std::numeric_limits<std::int64_t>::max()};
    }
    range(nullity_range) = {2 - n % 2, size};
    range(arrows_range).most = max_shade_degree * size;
    range(double_arrows_range).most = size;
    range(triangles_range).most = size * (size - 1) * (size - 2) / 6;
    range(max_degree_range).most = max_shade_degree;
    for (const Claim& claim : claims_of(filter)) assume(claim);
    deduce();
  }

  bool is_absurd() const { return is_absurd_; }
  Range& range(const Property& property) { return ranges_[index_of(property)]; }

  std::optional<bool> truth(const Claim& claim) const {
    const std::optional<bool> holds = truth_if_affirmed(claim);
    return holds ? std::optional(*holds == claim.is_affirmed) : std::nullopt;
  }

  bool proves(const Claim& claim) const {
    if (is_absurd_ || truth(claim) == true) return true;
    Knowledge otherwise = *this;
    otherwise.assume(!claim);
    otherwise.deduce();
    return otherwise.is_absurd_;
  }

 private:
  std::optional<bool> truth_if_affirmed(const Claim& claim) const {
    if (claim.kind == Claim::Kind::at_most) {
      const Range& known = ranges_[claim.field];
      if (known.most <= claim.value) return true;
      return known.least > claim.value ? std::optional(false) : std::nullopt;
    }
    for (const Claim& fact : facts_) {
      if (fact.kind != claim.kind) continue;
      if (fact.is_affirmed ? forces(fact, claim) : forces(claim, fact)) return fact.is_affirmed;
    }
    return std::nullopt;
  }

  // For two claims of one kind, both taken as affirmed.
  static bool forces(const Claim& cause, const Claim& effect) {
    if (cause.kind == Claim::Kind::blocks) return (cause.value & ~effect.value) == 0;
    return cause.pattern == effect.pattern || implies(*cause.pattern, *effect.pattern);
  }

  void assume(const Claim& claim) {
    if (truth(claim) == false) {
      is_absurd_ = true;
    } else if (claim.kind != Claim::Kind::at_most) {
      facts_.push_back(claim);
    } else if (truth(claim) != true) {
      Range& known = ranges_[claim.field];
      if (claim.is_affirmed) known.most = claim.value;
      if (!claim.is_affirmed) known.least = claim.value + 1;
      if (claim.field != index_of(nullity_range)) return;
      // The rank of a skew-symmetric matrix is even.
      known.least += (n_ - known.least) % 2;
      known.most -= (n_ - known.most) % 2;
    }
  }

  // A theorem with one claim left open is used, and one that is known to hold is dropped.
  void deduce() {
    const auto use = [&](const Theorem& theorem) {
      std::vector<Claim> open;
      for (const Claim& claim : theorem) {
        const std::optional<bool> holds = truth(claim);
        if (holds == true) return true;
        if (!holds) open.push_back(claim);
      }
      if (open.empty()) is_absurd_ = true;
      if (open.size() == 1) assume(open.front());
      return open.size() <= 1;
    };
    while (!is_absurd_ && std::erase_if(theorems_, use) > 0) {
    }
  }

  int n_;
  std::vector<Theorem> theorems_;
  std::array<Range, properties.size()> ranges_;
  std::vector<Claim> facts_;  // all but the bounds
  bool is_absurd_ = false;
};

}  // namespace

std::optional<Filter> consequences(const Filter& filter, int n) {
  Knowledge known(filter, n);
  if (known.is_absurd()) return std::nullopt;
  Filter result = filter;
  for (const Property& property : properties) {
    const Range& range = known.range(property);
    const bool is_open_flag = property.is_flag && range.least != range.most;
    if (!is_open_flag && property.basis != Property::Basis::lift) result[property] = range;
  }
  return result;
}

bool implies(const Filter& question, const Filter& stored, int n) {
  const std::vector<Claim> needed = claims_of(stored);
  if (needed.empty()) return true;
  const Knowledge known(question, n);
  return std::ranges::all_of(needed, [&](const Claim& claim) { return known.proves(claim); });
}

Filter without_settled_patterns(Filter question, const Filter& stored, int n) {
  if (!question.has_patterns()) return question;
  const Knowledge known(stored, n);
  const auto is_there = [&](const Pattern& pattern) { return known.truth(contains(pattern)); };
  std::erase_if(question.contains, [&](const Pattern& each) { return is_there(each) == true; });
  std::erase_if(question.avoids, [&](const Pattern& each) { return is_there(each) == false; });
  std::erase_if(question.rules, [&](const Rule& each) { return is_there(each.pattern) == false; });
  return question;
}

}  // namespace shadecat
