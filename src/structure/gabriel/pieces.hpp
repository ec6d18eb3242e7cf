// A connected quiver is glued if it is a union of pieces, in which each outlet is identified with
// exactly one outlet of another piece. No arrows cancel.
#pragma once

#include <array>
#include <cstdint>

#include "structure/blocks/block.hpp"

namespace shadecat {

enum class PieceType : std::uint8_t { loop, spur, looped_spur, triangle, square, iv, v };

inline constexpr std::array piece_types{
    PieceType::loop,     PieceType::spur,   PieceType::looped_spur,
    PieceType::triangle, PieceType::square, PieceType::iv,
    PieceType::v};

// Its name is "loop", "spur", "looped spur", "triangle", "square", "IV" or "V".
const BlockShape& shape_of(PieceType type);

using Piece = Placed<PieceType>;

// One way to glue a connected, separated-tame quiver, sorted; or nothing if there is none.
std::optional<std::vector<Piece>> find_pieces(const ArrowMatrix& r);

}  // namespace shadecat
