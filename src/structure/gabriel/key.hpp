// The permanent name of a candidate. With R = A⁺ + S, it is the key of the basic shade A, a dash,
// and the digits of S's upper triangle by rows, diagonal included. Of the numberings that give A,
// with or without reversal, the basic one has the greatest digits.
#pragma once

#include <string>
#include <string_view>

#include "math/arrow_matrix.hpp"

namespace shadecat {

// Spells the quiver as it stands; that is a key only if the quiver is basic.
std::string encode_gabriel_key(const ArrowMatrix& r);

// Throws an InputError that says what is wrong with the spelling.
ArrowMatrix decode_gabriel_key(std::string_view key);

// Whether the text starts as a key does, and has the second dash.
bool is_gabriel_key(std::string_view text);

int loops(const ArrowMatrix& r);
int two_cycles(const ArrowMatrix& r);

// result(i, j) = r(permutation[i], permutation[j]), and the transpose of that for the sign −1.
ArrowMatrix relabel(const ArrowMatrix& r, const Permutation& permutation, int sign);

// basic == relabel(r, permutation, sign). A basic quiver gets the identity and sign 1.
struct GabrielForm {
  ArrowMatrix basic;
  Permutation permutation{};
  int sign = 1;
};

// The quiver must be connected and separated-tame, and have at most max_key_size vertices.
GabrielForm gabriel_form(const ArrowMatrix& r);

// gabriel_form() for many lifts of one shadow. It lists the ways to number the shadow's vertices
// that have arrows. Its isolated vertices can be numbered in too many, so each lift sorts those.
class LiftForms {
 public:
  explicit LiftForms(const Matrix& a);

  GabrielForm of(const ArrowMatrix& lift) const;

  // The greatest digits that a lift can have in one of those numberings.
  std::string digits(const ArrowMatrix& lift, int numbering) const;
  int numbering_count() const { return static_cast<int>(numberings_.size()); }

 private:
  struct Numbering {
    Permutation order;
    int sign;
  };

  void list_numberings(const Matrix& a, Numbering partial, unsigned open_places, unsigned unused);

  Matrix basic_;
  int first_isolated_ = 0;  // the basic matrix has its zero rows side by side
  int end_isolated_ = 0;
  std::vector<Numbering> numberings_;
};

}  // namespace shadecat
