#include "enumerate/census/linear_tests.hpp"

#include <bitset>
#include <numeric>
#include <stdexcept>

#include "math/lanes.hpp"
#include "math/nullspace.hpp"

namespace shadecat::census {
namespace {

// Below this bound on its weights, a ray's products with bytes fit 32 bits.
constexpr std::int64_t weight_limit = 1 << 20;

}  // namespace

// A nonsingular set that no pair of vertices extends is as large as the rank, because the Pfaffians
// of those extensions are the entries of its Schur complement, up to a factor.
void LinearTests::choose_basis() {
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
void LinearTests::find_rays() {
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

// Keeps the cone's part that is orthogonal to the null vector on `null_set`. An extreme ray has at
// most one more nonzero weight than there are equations, and is the only ray with its support.
void LinearTests::cut_rays(unsigned null_set, int most_support) {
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

bool LinearTests::passes_rays(Lanes lanes) {
  if (!has_rays_) find_rays();
  std::array<std::int32_t, max_parent_size> y;
  for (int v = 0; v < max_parent_size; ++v) y[v] = static_cast<int>(lanes >> 8 * v & 0xFF) - 127;
  bool passes = true;
  for (const Ray& ray : rays_) {
    passes &= std::inner_product(y.begin(), y.end(), ray.weights.begin(), 0) > 0;
  }
  return passes;
}

}  // namespace shadecat::census
