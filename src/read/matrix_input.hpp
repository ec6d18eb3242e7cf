// What the reader gives, what it is told, and its limits.
#pragma once

#include <set>
#include <vector>

#include "math/big_matrix.hpp"
#include "math/key.hpp"

namespace shadecat {

constexpr std::size_t max_input_bytes = 1 << 20;
constexpr int max_input_size = 64;
constexpr int max_input_nesting = 32;

// The work grows with both the size and the length of the entries, so they share one budget.
constexpr int max_entry_digits(int size) { return 640 / size; }

// All the arrows from one vertex to another. Vertices count from 0.
struct InputArrows {
  int source = 0;
  int target = 0;
  mpz_class count = 1;

  bool operator==(const InputArrows&) const = default;
};

// Every string is valid UTF-8, but may hold the user's own text.
struct MatrixInput {
  BigMatrix matrix;
  std::string kind;                            // the notation, such as "a list of arrows"
  std::vector<std::string> vertex_names = {};  // empty if the vertices are just 1…n
  std::vector<std::string> notes = {};         // sentences: what cancelled, what was skipped
  // As read, so with loops and 2-cycles, by source and then target. Of a signed matrix, they are
  // its positive entries; there are none if it is not skew-symmetric.
  std::vector<InputArrows> arrows = {};
  bool is_quiver = false;  // `matrix` was made from arrows, and is not the entries as written
  bool is_named = false;   // it was given by a key or a label
  std::set<std::string> arrow_names = {};  // to judge the prose by; a picture's have no indices

  // R, with R(i, j) arrows i → j: the quiver as it was given, with its loops and 2-cycles. A matrix
  // of natural numbers is R itself, a skew-symmetric one gives its positive entries, any other
  // nothing.
  std::optional<BigMatrix> arrow_matrix() const;
};

// What the dashed and dotted lines of a picture are. Relations are left out.
enum class Dashed { refused, arrows, relations };

// "arrows", "relations", or nothing. Throws InputError for any other word.
Dashed parse_dashed(std::string_view word);

struct ReadOptions {
  bool arrow_counts = false;  // entry (i, j) of a matrix is the number of arrows i → j
  KeySource key_of = {};      // without it, a label is refused
  Dashed dashed = Dashed::refused;
};

}  // namespace shadecat
