#include "enumerate/subset/cone.hpp"

#include <numeric>
#include <stdexcept>

#include "math/lanes.hpp"

namespace shadecat::subset {
namespace {

// With every number of a ray below this, products fit 28 bits, and the next rays 56.
constexpr std::int64_t entry_limit = 1 << 24;

}  // namespace

void Cone::open(int n) {
  n_ = count_ = n;
  rays_.assign(n, {});
  for (int v = 0; v < n; ++v) {
    rays_[v].at[v].x = 1;
    rays_[v].support = 1U << v;
  }
}

// Two extreme rays span a face iff no third one lies within their support.
inline bool Cone::are_adjacent(unsigned joint_support) const {
  int within = 0;
  for (int i = 0; i < count_; ++i) within += (rays_[i].support & ~joint_support) == 0;
  return within == 2;
}

inline void Cone::add_ray(const Ray& p, std::int64_t p_weight, const Ray& q,
                          std::int64_t q_weight) {
  if (count_ == std::ssize(rays_)) rays_.resize(2 * count_ + 8);
  Ray& ray = rays_[count_++];
  ray.support = p.support | q.support;
  const std::int64_t finished = p_weight * p.at[row_ - 1].x + q_weight * q.at[row_ - 1].x;
  std::int64_t bits = 0;
  for (int j = row_; j < n_; ++j) {
    const std::int64_t x = p_weight * p.at[j].x + q_weight * q.at[j].x;
    const std::int64_t sum =
        p_weight * p.at[j].sum + q_weight * q.at[j].sum + column_[j] * finished;
    ray.at[j] = {x, sum};
    bits |= x | (sum ^ sum >> 63);
    signs_[j].x |= sum;
    signs_[j].sum |= -sum;
  }
  if (bits >= entry_limit) reduce(ray);
}

// The numbers of a primitive ray divide minors of A, which by Hadamard's bound are at most 8⁶.
void Cone::reduce(Ray& ray) const {
  std::int64_t divisor = 0;
  for (int j = row_; j < n_; ++j) divisor = std::gcd(std::gcd(divisor, ray.at[j].x), ray.at[j].sum);
  for (int j = row_; j < n_; ++j) {
    for (std::int64_t* number : {&ray.at[j].x, &ray.at[j].sum}) {
      *number /= divisor;
      if (std::abs(*number) >= entry_limit) throw std::overflow_error("a ray exceeds 24 bits");
    }
  }
}

void Cone::cut(const Cone& before, const Row& row) {
  n_ = before.n_;
  row_ = before.row_ + 1;
  count_ = 0;
  for (int j = row_; j < n_; ++j) {
    column_[j] = (row.sources.vertices >> j & 1) * row.sources.multiplicity -
                 (row.targets.vertices >> j & 1) * row.targets.multiplicity;
    signs_[j] = {};
  }
  above_.clear();
  below_.clear();
  for (int i = 0; i < before.count_; ++i) {
    const Ray& ray = before.rays_[i];
    const std::int64_t product = before.product_with(ray, row);
    if (product == 0) {
      add_ray(ray, 1, ray, 0);
    } else {
      (product > 0 ? above_ : below_).push_back({&ray, std::abs(product)});
    }
  }
  for (const Signed& up : above_) {
    for (const Signed& down : below_) {
      const unsigned support = up.ray->support | down.ray->support;
      if (set_sizes[support] > row_ + 1 || !before.are_adjacent(support)) continue;
      add_ray(*up.ray, down.size, *down.ray, up.size);
    }
  }
  needing_sources_ = needing_targets_ = 0;
  for (int j = row_; j < n_; ++j) {
    const bool has_negative = signs_[j].x < 0;
    const bool has_positive = signs_[j].sum < 0;
    needing_sources_ |= static_cast<unsigned>(has_positive && !has_negative) << j;
    needing_targets_ |= static_cast<unsigned>(has_negative && !has_positive) << j;
  }
}

}  // namespace shadecat::subset
