// Decides singularity and PS3 for all borders of one parent B at the cost of a subtraction each.
//
// Let R be a largest vertex set on which B is nonsingular. For each old vertex j, the Pfaffian of
// the child on the new vertex and R with j toggled is linear in the border b. It is at most 64 in
// size (math/pfaffians.hpp), so all of them fit the bytes of one word:
//  - for j outside R it is the product of b with a null vector of B, and B·y = −b can be solved iff
//    all of those vanish;
//  - for j in R it is then |Pf(R)|·y_j, for the solution y that vanishes outside R.
// The child has a positive null vector iff y plus some null vector of B is positive. By Gordan's
// theorem that is iff w·y > 0 for every extreme ray w of {w ≥ 0 : w ⟂ the nullspace of B}.
#pragma once

#include <bitset>
#include <numeric>
#include <stdexcept>

#include "enumerate/census/borders.hpp"
#include "math/lanes.hpp"
#include "math/nullspace.hpp"
#include "math/pfaffians.hpp"

namespace shadecat::census {

// Σ (value_j + 127)·256ʲ. Sums on the way may wrap; the total for a tame border has no carries.
using Lanes = std::uint64_t;

// The lanes under `mask` must equal `wanted`.
struct LanePattern {
  Lanes mask = 0;
  Lanes wanted = 0;

  bool matches(Lanes lanes) const { return (lanes & mask) == wanted; }
};

class LinearTests {
 public:
  template <int Size>
  void prepare(const Pfaffians& pfaffians) {
    constexpr unsigned all = (1U << Size) - 1;
    pfaffians_ = &pfaffians;
    size_ = Size;
    has_rays_ = false;
    std::array<Lanes, max_parent_size> columns{};
    if (Size % 2 == 0 && pfaffians[all] != 0) {
      basis_ = all;
      fill_columns<Size>(all, columns);
      may_be_shadow_.mask = may_be_shadow_.wanted =
          Size == 0 ? 0 : top_bits >> (64 - 8 * Size) % 64;
    } else {
      choose_basis();
      fill_columns<Size>(basis_, columns);
    }
    side_sums_[0] = 0;
#pragma GCC unroll 8
    for (int v = 0; v < Size; ++v) {
      for (int set = 0; set < 1 << v; ++set)
        side_sums_[1 << v | set] = side_sums_[set] + columns[v];
      side_sums_[first_double + v] = 2 * columns[v];
    }
  }

  Lanes lanes(Sides sides) const {
    return side_sums_[sides.positive] - side_sums_[sides.negative] + zeros;
  }

  // Necessary for PS3.
  LanePattern may_be_shadow() const { return may_be_shadow_; }

  // For a parent of odd size. With nullity 1 the lane outside R is the child's Pfaffian; with more,
  // every child is singular.
  LanePattern is_singular() const {
    return std::popcount(basis_) == size_ - 1 ? may_be_shadow_ : LanePattern();
  }

  // One more than the parent's if the border is orthogonal to its nullspace, else one less.
  int nullity(Lanes lanes) const {
    const int parents = size_ - std::popcount(basis_);
    return parents == 0 || may_be_shadow_.matches(lanes) ? parents + 1 : parents - 1;
  }

  bool is_shadow(Lanes lanes) {
    return may_be_shadow_.matches(lanes) && (basis_ == (1U << size_) - 1 || passes_rays(lanes));
  }

 private:
  // Below this bound on its weights, a ray's products with bytes fit 32 bits.
  static constexpr std::int64_t weight_limit = 1 << 20;

  static constexpr Lanes zeros = 0x7F7F7F7F7F7F7F7F;
  static constexpr Lanes top_bits = 0x8080808080808080;  // set where the value is positive

  struct Ray {
    std::array<std::int32_t, max_parent_size> weights;
    unsigned support;
  };

  // What a(v, new) = 1 adds to the lanes: the expansion of each Pfaffian along the new vertex.
  template <int Size>
  [[gnu::always_inline]] void fill_columns(unsigned basis,
                                           std::array<Lanes, max_parent_size>& columns) const {
    const Pfaffians& pfaffians = *pfaffians_;
#pragma GCC unroll 8
    for (int j = 0; j < Size; ++j) {
      const unsigned set = basis ^ 1U << j;
#pragma GCC unroll 8
      for (int v = 0; v < Size; ++v) {
        const int sign =
            sign_within(basis, j) * sign_within(set, v) * static_cast<int>(set >> v & 1);
        columns[v] += static_cast<Lanes>(sign * pfaffians[set ^ 1U << v]) << 8 * j;
      }
    }
    if (pfaffians[basis] > 0) return;
    for (Lanes& column : columns) column = -column;
  }

  // A nonsingular set that no pair of vertices extends is as large as the rank, because the
  // Pfaffians of those extensions are the entries of its Schur complement, up to a factor.
  void choose_basis() {
    const unsigned all = (1U << size_) - 1;
    basis_ = 0;
    for (unsigned before = 1; before != basis_;) {
      before = basis_;
      for (unsigned firsts = all & ~basis_; firsts != 0 && before == basis_; firsts &= firsts - 1) {
        for (unsigned seconds = firsts & (firsts - 1); seconds != 0; seconds &= seconds - 1) {
          const unsigned extended = basis_ | (firsts & -firsts) | (seconds & -seconds);
          if ((*pfaffians_)[extended] == 0) continue;
          basis_ = extended;
          break;
        }
      }
    }
    may_be_shadow_.mask = 0;
    for (unsigned rest = all & ~basis_; rest != 0; rest &= rest - 1) {
      may_be_shadow_.mask |= Lanes{0xFF} << 8 * std::countr_zero(rest);
    }
    may_be_shadow_.wanted = may_be_shadow_.mask & zeros;
  }

  // Fourier–Motzkin elimination, one null vector at a time.
  void find_rays() {
    rays_.assign(size_, {});
    for (int v = 0; v < size_; ++v) {
      rays_[v].weights[v] = 1;
      rays_[v].support = 1U << v;
    }
    int equations = 0;
    for (int j = 0; j < size_; ++j) {
      if ((basis_ >> j & 1) == 0) cut_rays(basis_ | 1U << j, ++equations + 1);
    }
    has_rays_ = true;
  }

  // Keeps the cone's part that is orthogonal to the null vector on `null_set`. An extreme ray has
  // at most one more nonzero weight than there are equations, and is the only ray with its support.
  void cut_rays(unsigned null_set, int most_support) {
    std::array<int, max_parent_size> null_vector{};
    for (int v = 0; v < size_; ++v) {
      if ((null_set >> v & 1) == 0) continue;
      null_vector[v] = sign_within(null_set, v) * (*pfaffians_)[null_set ^ 1U << v];
    }
    std::array<std::int64_t, 1U << max_parent_size> products;
    std::bitset<1U << max_parent_size> is_taken;
    next_rays_.clear();
    for (std::size_t i = 0; i < rays_.size(); ++i) {
      const auto& weights = rays_[i].weights;
      products[i] = std::inner_product(weights.begin(), weights.end(), null_vector.begin(), 0);
      if (products[i] != 0) continue;
      next_rays_.push_back(rays_[i]);
      is_taken[rays_[i].support] = true;
    }
    for (std::size_t up = 0; up < rays_.size(); ++up) {
      if (products[up] <= 0) continue;
      for (std::size_t down = 0; down < rays_.size(); ++down) {
        const unsigned support = rays_[up].support | rays_[down].support;
        if (products[down] >= 0 || is_taken[support] || set_sizes[support] > most_support) continue;
        is_taken[support] = true;
        Vector sum{};
        for (int v = 0; v < max_parent_size; ++v) {
          sum[v] = products[up] * rays_[down].weights[v] - products[down] * rays_[up].weights[v];
        }
        if (most_support > 3) sum = primitive(sum);
        Ray& ray = next_rays_.emplace_back(Ray{{}, support});
        for (int v = 0; v < max_parent_size; ++v) {
          if (sum[v] >= weight_limit) throw std::overflow_error("a weight exceeds 20 bits");
          ray.weights[v] = static_cast<std::int32_t>(sum[v]);
        }
      }
    }
    rays_.swap(next_rays_);
  }

  bool passes_rays(Lanes lanes) {
    if (!has_rays_) find_rays();
    std::array<std::int32_t, max_parent_size> y;
    for (int v = 0; v < max_parent_size; ++v) y[v] = static_cast<int>(lanes >> 8 * v & 0xFF) - 127;
    bool passes = true;
    for (const Ray& ray : rays_) {
      passes &= std::inner_product(y.begin(), y.end(), ray.weights.begin(), 0) > 0;
    }
    return passes;
  }

  const Pfaffians* pfaffians_ = nullptr;
  int size_ = 0;
  unsigned basis_ = 0;  // R
  LanePattern may_be_shadow_;
  std::array<Lanes, side_count> side_sums_{};
  bool has_rays_ = false;
  std::vector<Ray> rays_;
  std::vector<Ray> next_rays_;
};

}  // namespace shadecat::census
