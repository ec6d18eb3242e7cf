// Places vertices one at a time. The vertices not yet placed form ordered cells, within which the
// rows so far cannot tell them apart. The next vertex comes from the first cell, and its row is
// least when every cell is sorted by it, which splits the cells further.
#include "math/canonical_form.hpp"

#include <algorithm>
#include <bit>
#include <limits>

namespace shadecat {
namespace {

using VertexSet = std::uint32_t;
using RowCode = std::uint64_t;  // three bits an entry, so integer order is lexicographic order
constexpr RowCode no_row = std::numeric_limits<RowCode>::max();

struct Cells {
  std::array<VertexSet, max_key_size> sets;
  int count = 0;
};

class Search {
 public:
  explicit Search(const Matrix& a) : n_(a.size()) {
    for (int v = 0; v < n_; ++v) {
      for (int u = 0; u < n_; ++u) with_entry_[v].at(a(v, u) + 2) |= 1U << u;
    }
    best_rows_.fill(no_row);
  }

  CanonicalForm run(const Matrix& a) {
    Cells all;
    all.sets[all.count++] = (1U << n_) - 1;
    const std::int64_t upright = explore(all, 0);
    sign_ = -1;
    const std::int64_t flipped = explore(all, 0);
    const bool self_opposite = rejoin_depth_ == root;
    return {relabel(a, best_order_, best_sign_), best_order_, best_sign_,
            Symmetry{best_sign_ > 0 ? upright : flipped, self_opposite}};
  }

 private:
  static constexpr int root = -1;
  static constexpr int none = max_key_size;

  // Calls visit(part, value + 2) for the parts into which v's row splits the cells, in order.
  template <typename Visit>
  void split(const Cells& cells, int v, Visit visit) const {
    for (int cell = 0; cell < cells.count; ++cell) {
      const VertexSet members = cells.sets[cell] & ~(1U << v);
      for (int digit = 0; digit < 5; ++digit) {
        visit(members & with_entry_[v][sign_ > 0 ? digit : 4 - digit], digit);
      }
    }
  }

  RowCode least_row(const Cells& cells, int v) const {
    RowCode code = 0;
    split(cells, v, [&](VertexSet part, int digit) {
      for (; part != 0; part &= part - 1) code = code << 3 | digit;
    });
    return code;
  }

  // A complete order is either the new best or equal to it. If equal, an automorphism carries the
  // branch that found the best onto this one from the depth where they part, so the rest of this
  // branch need not be searched.
  std::int64_t reach_leaf() {
    if (improved_) {
      improved_ = false;
      ++best_serial_;
      best_order_ = order_;
      best_sign_ = sign_;
    } else if (sign_ != best_sign_) {
      rejoin_depth_ = root;
    } else {
      rejoin_depth_ = static_cast<int>(
          std::mismatch(order_.begin(), order_.end(), best_order_.begin()).first - order_.begin());
    }
    return 1;
  }

  // Returns how many orders below this node give the best matrix so far.
  std::int64_t explore(const Cells& cells, int depth) {
    if (depth == n_) return reach_leaf();
    RowCode least = best_rows_[depth];
    VertexSet choices = 0;
    for (VertexSet rest = cells.sets[0]; rest != 0; rest &= rest - 1) {
      const int v = std::countr_zero(rest);
      const RowCode code = least_row(cells, v);
      if (code < least) choices = 0;
      if (code <= least) choices |= 1U << v;
      least = std::min(least, code);
    }
    if (least < best_rows_[depth]) {
      best_rows_[depth] = least;
      std::fill(best_rows_.begin() + depth + 1, best_rows_.end(), no_row);
      improved_ = true;
    }
    std::int64_t total = 0;
    std::int64_t in_best_branch = 0;
    for (; choices != 0; choices &= choices - 1) {
      order_[depth] = std::countr_zero(choices);
      Cells finer;
      split(cells, order_[depth], [&](VertexSet part, int) {
        if (part != 0) finer.sets[finer.count++] = part;
      });
      const int serial = best_serial_;
      const std::int64_t found = explore(finer, depth + 1);
      if (rejoin_depth_ < depth) return 0;
      if (best_serial_ != serial) {
        total = in_best_branch = found;
      } else if (rejoin_depth_ == depth) {
        total += in_best_branch;
      }
      rejoin_depth_ = none;
    }
    return total;
  }

  int n_;
  std::array<std::array<VertexSet, 5>, max_key_size> with_entry_{};
  int sign_ = 1;
  Permutation order_{};
  std::array<RowCode, max_key_size> best_rows_{};
  Permutation best_order_{};
  int best_sign_ = 1;
  int best_serial_ = 0;
  bool improved_ = true;
  int rejoin_depth_ = none;
};

}  // namespace

CanonicalForm canonical_form(const Matrix& a) { return Search(a).run(a); }

}  // namespace shadecat
