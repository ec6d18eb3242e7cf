#include "structure/pattern/bit_quiver.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

#include "math/key.hpp"
#include "structure/gabriel/key.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

// For the entries −2…2: the first four sets of a vertex whose one neighbour is vertex 0, as a word.
// Shifting the word moves that neighbour in all four at once.
constexpr auto entry_words = [] {
  std::array<std::uint64_t, 5> words{};
  for (int entry = -2; entry <= 2; ++entry) {
    const std::array<BitQuiver::Set, 4> sets{entry >= 1, entry <= -1, entry >= 2, entry <= -2};
    words[entry + 2] = std::bit_cast<std::uint64_t>(sets);
  }
  return words;
}();

template <typename Set>
void add_arrows(Neighbours<Set>* neighbours, std::array<Set, 3>& looped, int i, int j, int count) {
  for (int multiplicity = 1; multiplicity <= std::min(count, 3); ++multiplicity) {
    neighbours[i][targets_set(multiplicity)] |= Set{1} << j;
    neighbours[j][sources_set(multiplicity)] |= Set{1} << i;
    if (i == j) looped[multiplicity - 1] |= Set{1} << i;
  }
}

}  // namespace

// next_entry(i, j) gives entry + 2, along the upper triangle by rows. False if one is out of range.
template <typename NextEntry>
bool BitQuiver::fill(NextEntry next_entry) {
  std::array<std::uint64_t, max_key_size> columns{};
  for (int i = 0; i < size_; ++i) {
    std::uint64_t word = columns[i];
    for (int j = i + 1; j < size_; ++j) {
      const unsigned code = next_entry(i, j);
      if (code > 4) return false;
      word |= entry_words[code] << j;
      columns[j] |= entry_words[4 - code] << i;
    }
    std::memcpy(neighbours_[i].data(), &word, sizeof word);
  }
  return true;
}

BitQuiver::BitQuiver(const Matrix& a) : size_(a.size()) {
  if (!fill([&](int i, int j) { return a(i, j) + 2; })) {
    throw std::invalid_argument("a BitQuiver has entries from -2 to 2");
  }
}

BitQuiver::BitQuiver(const ArrowMatrix& r) : size_(r.size()) {
  if (size_ > max_key_size) throw std::invalid_argument("too many vertices for a BitQuiver");
  for (int i = 0; i < size_; ++i) {
    for (int j = 0; j < size_; ++j) {
      if (r(i, j) < 0 || r(i, j) > 2) {
        throw std::invalid_argument("a BitQuiver has at most two parallel arrows");
      }
      add_arrows(neighbours_.data(), looped_, i, j, r(i, j));
    }
  }
}

BitQuiver BitQuiver::from_key(std::string_view key) {
  int n = 0;
  std::size_t dash = 1;
  for (; dash < 3 && dash < key.size() && key[dash] >= '0' && key[dash] <= '9'; ++dash) {
    n = 10 * n + (key[dash] - '0');
  }
  BitQuiver quiver(n);
  const bool is_key =
      n >= 1 && n <= max_key_size && key.size() == dash + 1 + n * (n - 1) / 2 && key[0] == 'n' &&
      key[1] != '0' && key[dash] == '-' &&
      quiver.fill([letter = key.data() + dash + 1](int, int) mutable { return *letter++ - 'a'; });
  if (!is_key) quiver = BitQuiver(quiver_of_key(key));
  return quiver;
}

WideQuiver::WideQuiver(const ArrowMatrix& r) : size_(r.size()) {
  if (size_ > max_size) throw InputError("patterns are matched in at most {} vertices", max_size);
  for (int i = 0; i < size_; ++i) {
    for (int j = 0; j < size_; ++j) {
      const int arrows = std::min(r(i, j), max_pattern_degree + 1);
      out_degrees_[i] += arrows;
      in_degrees_[j] += arrows;
      add_arrows(neighbours_.data(), looped_, i, j, arrows);
    }
  }
}

ArrowMatrix quiver_of_key(std::string_view key) {
  if (!is_gabriel_key(key)) return ArrowMatrix(decode_key(key));
  ArrowMatrix r = decode_gabriel_key(key);
  for (int i = 0; i < r.size(); ++i) {
    for (int j = 0; j < r.size(); ++j) {
      if (r(i, j) <= 2) continue;
      throw InputError(quoted_excerpt(key) +
                       " has more than two parallel arrows, as no candidate has");
    }
  }
  return r;
}

}  // namespace shadecat
