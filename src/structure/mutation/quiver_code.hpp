// Tells quivers apart up to relabelling, but not reversal.
//
// canonical_form() must find the least matrix in the paper's order, and is slow on the large,
// sparse quivers that fill a mutation class. Here any numbering will do that does not depend on the
// one given, so vertices are ranked by their neighbourhoods, and only ties are searched.
#pragma once

#include <vector>

#include "math/matrix.hpp"

namespace shadecat {

struct QuiverCode {
  static constexpr int entries_per_word = 21;
  static constexpr int words_for(int n) { return n * (n - 1) / 2 / entries_per_word + 1; }

  std::array<std::uint64_t, 6> words{};            // the renumbered entries, three bits each
  std::array<std::int8_t, max_key_size> number{};  // what each vertex became
};

// The entries must lie in −2…2.
QuiverCode code_of(const Matrix& a);

// Quivers of one size, numbered from 0 in the order of their arrival.
class QuiverSet {
 public:
  explicit QuiverSet(int n) : n_(n), width_(QuiverCode::words_for(n)), slots_(64) {}

  int size() const { return static_cast<int>(words_.size() / width_); }
  bool contains(const QuiverCode& code) const { return slots_[slot_for(code.words.data())] != 0; }

  // The quiver's number, which is size() − 1 if it is new.
  int insert(const QuiverCode& code);

  // With its vertices numbered as by its code.
  Matrix operator[](int index) const;

 private:
  const std::uint64_t* words_of(int index) const { return words_.data() + index * width_; }
  std::size_t slot_for(const std::uint64_t* words) const;

  int n_;
  std::size_t width_;
  std::vector<std::uint64_t> words_;
  std::vector<int> slots_;  // open addressing: a number plus 1, or 0
};

}  // namespace shadecat
