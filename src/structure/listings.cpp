#include "structure/listings.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <utility>

#include "math/canonical_form.hpp"
#include "math/conditions.hpp"
#include "math/nullspace.hpp"
#include "structure/blocks/block.hpp"
#include "structure/mutation/mutation.hpp"
#include "structure/triangulation/triangulation.hpp"

namespace shadecat {
namespace {

// From common to rare. Starting from a quiver's rarest type leaves few ways to reach it.
// IIIa and IIIb always leave a source or a sink.
constexpr std::array usable_types{BlockType::ii, BlockType::i, BlockType::iv, BlockType::v};

struct Partial {
  Matrix a;
  unsigned open = 0;  // the outlets that are not settled
};

bool has_arrows_both_ways(const Matrix& a, int v) {
  std::uint8_t signs = 0;
  for (const std::int8_t entry : a.row(v)) signs |= (entry > 0 ? 1 : 0) | (entry < 0 ? 2 : 0);
  return signs == 3;
}

// Starts from one block, and settles the open outlets in the order of their making: each stays free
// or takes a new block, whose other outlets are new vertices or open ones. A settled vertex never
// changes again, so a source or a sink ends the branch at once.
class Gluing {
 public:
  Gluing(int max_size, const StopTest& should_stop)
      : max_size_(max_size), should_stop_(should_stop) {
    for (int n = 0; n <= max_size; ++n) seen_.emplace_back(n);
  }

  // The connected quivers with 3 to max_size vertices, no source and no sink that have a
  // decomposition into `allowed`, once each up to relabelling.
  std::vector<Matrix> run(BlockSet allowed) {
    for (const BlockType type : usable_types) {
      if ((allowed & set_of(type)) == 0) continue;
      shapes_.push_back(&shape_of(type));
      place(Partial{}, shape_of(type), {}, 0, nowhere);
    }
    return std::move(found_);
  }

 private:
  using Places = std::array<int, max_block_size>;
  static constexpr int nowhere = -1;

  void settle_next(Partial partial) {
    if (++steps_ % 4096 == 0) check_stop(should_stop_);
    if (partial.open == 0) return keep(partial.a);
    const int v = std::countr_zero(partial.open);
    partial.open &= partial.open - 1;
    if (has_arrows_both_ways(partial.a, v)) settle_next(partial);
    for (const BlockShape* shape : shapes_) {
      // The outlets of a triangle are alike.
      for (int joint = 0; joint < (shape->outlets == 2 ? 2 : 1); ++joint) {
        Places vertices{};
        vertices[joint] = v;
        place(partial, *shape, vertices, 0, joint);
      }
    }
  }

  // Finds vertices for the places from `at` on. The one at `joint` has its vertex already.
  void place(const Partial& partial, const BlockShape& shape, Places vertices, int at, int joint) {
    if (at == shape.size) return add_block(partial, shape, vertices);
    if (at == joint) return place(partial, shape, vertices, at + 1, joint);
    const bool is_outlet = at < shape.outlets;
    for (unsigned rest = is_outlet ? partial.open : 0; rest != 0; rest &= rest - 1) {
      const int v = std::countr_zero(rest);
      if (partial.a.row(v) == Matrix::Row{}) continue;  // just made, for this very block
      vertices.at(at) = v;
      place({partial.a, partial.open & ~(1U << v)}, shape, vertices, at + 1, joint);
    }
    if (partial.a.size() == max_size_) return;
    Partial grown = partial;
    vertices.at(at) = grown.a.size();
    grown.a.grow();
    if (is_outlet) grown.open |= 1U << vertices.at(at);
    place(grown, shape, vertices, at + 1, joint);
  }

  void add_block(Partial partial, const BlockShape& shape, const Places& vertices) {
    for (const ArrowEnds& arrow : shape.arrows) {
      const int source = vertices[arrow.source];
      const int target = vertices[arrow.target];
      partial.a.set(source, target, partial.a(source, target) + 1);
    }
    for (int at = 0; at < shape.outlets; ++at) {
      const bool is_settled = (partial.open >> vertices.at(at) & 1) == 0;
      if (is_settled && !has_arrows_both_ways(partial.a, vertices.at(at))) return;
    }
    settle_next(partial);
  }

  void keep(const Matrix& a) {
    QuiverSet& seen = seen_[a.size()];
    const int count = seen.size();
    if (seen.insert(code_of(a)) == count) found_.push_back(a);
  }

  int max_size_;
  const StopTest& should_stop_;
  std::vector<const BlockShape*> shapes_;
  std::uint64_t steps_ = 0;
  std::vector<QuiverSet> seen_;  // by size
  std::vector<Matrix> found_;
};

Matrix side_by_side(Matrix a, const Matrix& piece) {
  const int offset = a.size();
  for (int i = 0; i < piece.size(); ++i) {
    a.grow();
    for (int j = 0; j < i; ++j) a.set(offset + i, offset + j, piece(i, j));
  }
  return a;
}

struct Assembly {
  const std::vector<Matrix>& pieces;  // small ones first
  int n;
  const StopTest& should_stop;
  std::vector<Matrix> shades = {};

  void extend(const Matrix& a, std::size_t first_piece) {
    check_stop(should_stop);
    // An isolated vertex or an odd size makes it singular.
    if (a.size() < n || n % 2 == 1 || nullspace_by_reduction(a).nullity > 0) {
      shades.push_back(canonical_form(side_by_side(a, Matrix(n - a.size()))).basic);
    }
    for (std::size_t k = first_piece; k < pieces.size() && a.size() + pieces[k].size() <= n; ++k) {
      extend(side_by_side(a, pieces[k]), k);
    }
  }
};

}  // namespace

std::vector<Matrix> family_shades(Family family, int n, const StopTest& should_stop) {
  const BlockSet allowed = family == Family::triangulation ? set_of(BlockType::ii) : all_blocks;
  std::vector<Matrix> pieces = Gluing(n, should_stop).run(allowed);
  for (int size = 1; size <= n && family == Family::mutation_finite; ++size) {
    for (const ExceptionalClass& exceptional : exceptional_classes(size)) {
      std::ranges::copy(members_with_ps2(exceptional.members), std::back_inserter(pieces));
    }
  }
  std::vector<Matrix> shades = assemble_shades(std::move(pieces), n, should_stop);
  if (family == Family::triangulation) {
    std::erase_if(shades, [](const Matrix& a) { return triangulations_of(a).empty(); });
  }
  return shades;
}

std::vector<Matrix> assemble_shades(std::vector<Matrix> pieces, int n,
                                    const StopTest& should_stop) {
  std::erase_if(pieces, [](const Matrix& piece) { return !is_tame(piece); });
  std::sort(pieces.begin(), pieces.end());
  Assembly assembly{pieces, n, should_stop};
  assembly.extend(Matrix(), 0);
  std::vector<Matrix> shades = std::move(assembly.shades);
  std::sort(shades.begin(), shades.end());
  shades.erase(std::unique(shades.begin(), shades.end()), shades.end());
  return shades;
}

std::vector<Matrix> members_with_ps2(const QuiverSet& members) {
  std::vector<Matrix> kept;
  for (int index = 0; index < members.size(); ++index) {
    const Matrix member = members[index];
    if (!ps2_violation(member)) kept.push_back(member);
  }
  return kept;
}

}  // namespace shadecat
