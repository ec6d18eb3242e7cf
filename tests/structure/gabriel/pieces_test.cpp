#include "structure/gabriel/pieces.hpp"

#include <doctest/doctest.h>

#include <map>
#include <set>

#include "structure/gabriel/check.hpp"
#include "structure/gabriel/key.hpp"
#include "structure/gabriel/quivers.hpp"

namespace shadecat::test {
namespace {

// Lists the gluings from a table of its own, without the recogniser.
class GluedQuivers {
 public:
  explicit GluedQuivers(int max_size) : max_size_(max_size) { attach({0, {}, {}}); }

  std::set<ArrowMatrix> found;

 private:
  struct Shape {
    int size;
    int outlets;
    std::string_view arrows;
  };

  struct Union {
    int size;
    std::vector<int> open;  // the outlets without a partner
    std::vector<ArrowEnds> arrows;
  };

  // Each piece with its outlet 0 at the first open one; so IV is here from both its outlets.
  void attach(const Union& glued) {
    if (glued.size > 0 && glued.open.empty()) {
      found.insert(with_arrows(glued.size, glued.arrows));
      return;
    }
    for (const Shape& shape :
         {Shape{1, 1, "00"}, Shape{2, 1, "01 10"}, Shape{2, 1, "01 10 11"}, Shape{3, 3, "01 12 20"},
          Shape{4, 2, "02 21 13 30"}, Shape{4, 2, "01 12 20 13 30"}, Shape{4, 2, "10 02 21 03 31"},
          Shape{5, 1, "01 02 13 14 23 24 30 40"}}) {
      place(glued, shape, {}, {});
    }
  }

  void place(Union glued, const Shape& shape, std::vector<int> at, std::vector<int> new_outlets) {
    const int next = static_cast<int>(at.size());
    if (next == shape.size) {
      for (std::size_t k = 0; k < shape.arrows.size(); k += 3) {
        glued.arrows.push_back({at[shape.arrows[k] - '0'], at[shape.arrows[k + 1] - '0']});
      }
      glued.open.insert(glued.open.end(), new_outlets.begin(), new_outlets.end());
      return attach(glued);
    }
    at.push_back(0);
    for (int k = 0; k < std::ssize(glued.open) && next < shape.outlets; ++k) {
      Union joined = glued;
      at.back() = glued.open[k];
      joined.open.erase(joined.open.begin() + k);
      place(joined, shape, at, new_outlets);
      if (next == 0) return;
    }
    if (glued.size == max_size_) return;
    at.back() = glued.size++;
    if (next < shape.outlets) new_outlets.push_back(at.back());
    place(glued, shape, at, new_outlets);
  }

  int max_size_;
};

}  // namespace

TEST_CASE("to size 9 every gluing is a candidate, and no other candidate is called glued") {
  constexpr int max_size = 9;
  std::map<int, std::set<std::string>> gluings;
  for (const ArrowMatrix& r : GluedQuivers(max_size).found) {
    const Judgement judgement = judge(r);
    REQUIRE((judgement.is_candidate && judgement.pieces && certificates_hold(judgement)));
    gluings[r.size()].insert(judgement.key.value_or(""));
  }
  for (int n = 1; n <= max_size; ++n) {
    std::set<std::string> recognised;
    for (const ArrowMatrix& r : candidates_of_size(n)) {
      if (find_pieces(r)) recognised.insert(encode_gabriel_key(r));
    }
    CHECK(recognised == gluings[n]);
  }
  CHECK(gluings[max_size].size() == 569);
}

TEST_CASE("pieces that break the rule of gluing fail their check") {
  using Pieces = std::vector<Piece>;
  const ArrowMatrix r = with_arrows(2, {{0, 0}, {0, 1}, {1, 0}, {1, 1}});
  const Piece loop{PieceType::loop, {0}};
  CHECK(proves(Pieces{loop, {PieceType::looped_spur, {0, 1}}}, r));
  CHECK_FALSE(proves(Pieces{loop, {PieceType::looped_spur, {1, 0}}}, r));
  CHECK_FALSE(proves(Pieces{loop, {PieceType::spur, {0, 1}}}, r));
  CHECK_FALSE(proves(Pieces{loop, {PieceType::spur, {0, 1}}, {PieceType::loop, {1}}}, r));
  CHECK_FALSE(proves(Pieces{loop, {PieceType::looped_spur, {0, 2}}}, r));
  CHECK_FALSE(proves(Pieces{loop, {PieceType::looped_spur, {0}}}, r));
  CHECK_FALSE(proves(Pieces{loop}, with_arrows(1, {{0, 0}})));
  CHECK_FALSE(find_pieces(with_arrows(1, {{0, 0}})));
  CHECK_FALSE(find_pieces(decode_gabriel_key("n3-ccc-111000")));
}

}  // namespace shadecat::test
