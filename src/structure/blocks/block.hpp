// The six blocks of Fomin, Shapiro and Thurston, and every way to write a quiver as their sum.
//
// Some block must hold any given arrow, and a vertex that lies in one block has room for just one
// more. So the search spreads from vertex to vertex with hardly a choice.
//
// Two blocks that cancel entirely (I and I, or II and II) add nothing and are never given. Every
// other block lies within one component, so components decompose on their own.
#pragma once

#include <optional>
#include <string_view>

#include "math/arrow_matrix.hpp"

namespace shadecat {

class BigMatrix;

enum class BlockType : std::uint8_t { i, ii, iii_a, iii_b, iv, v };

constexpr std::array block_types{BlockType::i,     BlockType::ii, BlockType::iii_a,
                                 BlockType::iii_b, BlockType::iv, BlockType::v};

// Bit k stands for block_types[k].
using BlockSet = unsigned;
constexpr BlockSet all_blocks = (1U << block_types.size()) - 1;
constexpr BlockSet set_of(BlockType type) { return 1U << static_cast<int>(type); }

constexpr int max_block_size = 5;

struct BlockShape {
  std::string_view name;  // "IIIa"
  int size = 0;
  int outlets = 0;  // they come first
  std::vector<ArrowEnds> arrows;
};

const BlockShape& shape_of(BlockType type);

// A block, or a piece of a glued quiver, on the vertices of a quiver.
template <typename Type>
struct Placed {
  Type type{};
  std::vector<int> vertices;  // in the order of its shape, so the outlets come first

  std::string_view name() const { return shape_of(type).name; }
  std::vector<ArrowEnds> arrows() const {
    std::vector<ArrowEnds> placed = shape_of(type).arrows;
    for (ArrowEnds& arrow : placed) arrow = {vertices[arrow.source], vertices[arrow.target]};
    return placed;
  }
  auto operator<=>(const Placed&) const = default;
};

using Block = Placed<BlockType>;
using Decomposition = std::vector<Block>;

// Of a skew-symmetric matrix, using only `allowed`; sorted, and those with fewer blocks first. The
// choices of the components multiply, so give these one component where there may be many.
std::vector<Decomposition> decompositions(const Matrix& a, BlockSet allowed = all_blocks);
std::vector<Decomposition> decompositions(const BigMatrix& a, BlockSet allowed = all_blocks);

// One with the fewest blocks, if there is any. A quiver without arrows has the empty one.
std::optional<Decomposition> find_decomposition(const Matrix& a);

// Bit S is set if A itself has a decomposition that uses only the types of the BlockSet S.
std::uint64_t decomposing_sets(const Matrix& a);

}  // namespace shadecat
