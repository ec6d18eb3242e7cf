// Lists the places where a piece can lie, then covers the arrows with them. A piece must hold all
// the arrows at its inner vertices, and not all at an outlet; so a cover uses each outlet twice or
// more, and only a third use has to be ruled out.
#include "structure/gabriel/pieces.hpp"

#include <algorithm>
#include <map>

namespace shadecat {
namespace {

class PieceCover {
 public:
  explicit PieceCover(const ArrowMatrix& r) : left_(r), degrees_(r.size()), uses_(r.size()) {
    for (int i = 0; i < r.size(); ++i) {
      for (int j = 0; j < r.size(); ++j) degrees_[i] += r(i, j) + r(j, i);
    }
    for (const PieceType type : piece_types) {
      Piece piece{type, {}};
      place(piece);
    }
  }

  std::optional<std::vector<Piece>> run() {
    if (!cover(0) || chosen_.empty()) return std::nullopt;
    std::sort(chosen_.begin(), chosen_.end());
    return chosen_;
  }

 private:
  // Completes the piece in every way.
  void place(Piece& piece) {
    const BlockShape& shape = shape_of(piece.type);
    const int next = static_cast<int>(piece.vertices.size());
    if (next == shape.size) {
      std::vector<ArrowEnds> arrows = piece.arrows();
      std::sort(arrows.begin(), arrows.end());
      placements_.emplace(std::move(arrows), piece);
      return;
    }
    int degree = 0;
    for (const auto& [source, target] : shape.arrows) degree += (source == next) + (target == next);
    for (int v = 0; v < left_.size(); ++v) {
      if (next < shape.outlets ? degrees_[v] <= degree : degrees_[v] != degree) continue;
      if (std::count(piece.vertices.begin(), piece.vertices.end(), v) != 0) continue;
      piece.vertices.push_back(v);
      const bool fits = std::ranges::all_of(shape.arrows, [&](ArrowEnds arrow) {
        return std::max(arrow.source, arrow.target) != next ||
               left_(piece.vertices[arrow.source], piece.vertices[arrow.target]) > 0;
      });
      if (fits) place(piece);
      piece.vertices.pop_back();
    }
  }

  // Lays a piece (1) or lifts it again (−1), and returns whether nothing is overdrawn.
  bool lay(const std::vector<ArrowEnds>& arrows, const Piece& piece, int times) {
    bool fits = true;
    for (const auto& [source, target] : arrows) fits &= (left_(source, target) -= times) >= 0;
    for (const int v : piece.vertices) fits &= (uses_[v] += times) <= 2;
    return fits;
  }

  // Covers the arrows that are left, of which none comes before this entry of the matrix.
  bool cover(int entry) {
    const int n = left_.size();
    while (entry < n * n && left_(entry / n, entry % n) == 0) ++entry;
    if (entry == n * n) return true;
    for (const auto& [arrows, piece] : placements_) {
      if (arrows.front() != ArrowEnds{entry / n, entry % n}) continue;
      if (lay(arrows, piece, 1) && cover(entry)) {
        chosen_.push_back(piece);
        return true;
      }
      lay(arrows, piece, -1);
    }
    return false;
  }

  ArrowMatrix left_;
  std::vector<int> degrees_;
  std::vector<int> uses_;
  std::map<std::vector<ArrowEnds>, Piece> placements_;  // by their sorted arrows
  std::vector<Piece> chosen_;
};

}  // namespace

const BlockShape& shape_of(PieceType type) {
  static const std::array<BlockShape, piece_types.size()> shapes{{
      {"loop", 1, 1, {{0, 0}}},
      {"spur", 2, 1, {{0, 1}, {1, 0}}},
      {"looped spur", 2, 1, {{0, 1}, {1, 0}, {1, 1}}},
      {"triangle", 3, 3, shape_of(BlockType::ii).arrows},
      {"square", 4, 2, {{0, 2}, {2, 1}, {1, 3}, {3, 0}}},
      shape_of(BlockType::iv),
      shape_of(BlockType::v),
  }};
  return shapes[static_cast<int>(type)];
}

std::optional<std::vector<Piece>> find_pieces(const ArrowMatrix& r) { return PieceCover(r).run(); }

}  // namespace shadecat
