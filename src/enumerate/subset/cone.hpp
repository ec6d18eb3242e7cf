// PS3, row by row. The vectors x ≥ 0 that are orthogonal to the first rows of A form a cone, kept
// as its extreme rays (the double description method). It holds a positive vector, and still does
// with one more row iff that row's products with the rays have both signs or are all zero.
#pragma once

#include <numeric>
#include <stdexcept>
#include <vector>

#include "enumerate/subset/row.hpp"
#include "math/lanes.hpp"

namespace shadecat::subset {

class Cone {
 public:
  // All x ≥ 0, before the first row.
  void open(int n) {
    n_ = count_ = n;
    rays_.assign(n, {});
    for (int v = 0; v < n; ++v) {
      rays_[v].at[v].x = 1;
      rays_[v].support = 1U << v;
    }
  }

  // Whether the next row leaves a positive vector.
  bool admits(const Row& row) const {
    std::int64_t negative = 0;
    std::int64_t positive = 0;
    for (int i = 0; i < count_; ++i) {
      const std::int64_t product = product_with(rays_[i], row);
      negative |= product;
      positive |= -product;
    }
    return (negative ^ positive) >= 0;
  }

  // Becomes what a row that `before` admits leaves of it.
  void cut(const Cone& before, const Row& row) {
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

  // The vertices whose rows can vanish on a positive vector only with a further arrow in, or out.
  unsigned needing_sources() const { return needing_sources_; }
  unsigned needing_targets() const { return needing_targets_; }

 private:
  // With every number of a ray below this, products fit 28 bits, and the next rays 56.
  static constexpr std::int64_t entry_limit = 1 << 24;

  // For one vertex j whose row is yet to come.
  struct Coordinate {
    std::int64_t x;
    std::int64_t sum;  // of a(j, i)·x_i over the finished vertices i
  };

  struct Ray {
    std::array<Coordinate, max_catalogue_size> at;
    unsigned support;
  };

  std::int64_t product_with(const Ray& ray, const Row& row) const {
    return ray.at[row_].sum + total(ray, row.targets) - total(ray, row.sources);
  }

  static std::int64_t total(const Ray& ray, Side side) {
    std::int64_t sum = 0;
    for (unsigned rest = side.vertices; rest != 0; rest &= rest - 1) {
      sum += ray.at[std::countr_zero(rest)].x;
    }
    return sum * side.multiplicity;
  }

  // Two extreme rays span a face iff no third one lies within their support.
  bool are_adjacent(unsigned joint_support) const {
    int within = 0;
    for (int i = 0; i < count_; ++i) within += (rays_[i].support & ~joint_support) == 0;
    return within == 2;
  }

  void add_ray(const Ray& p, std::int64_t p_weight, const Ray& q, std::int64_t q_weight) {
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
  void reduce(Ray& ray) const {
    std::int64_t divisor = 0;
    for (int j = row_; j < n_; ++j)
      divisor = std::gcd(std::gcd(divisor, ray.at[j].x), ray.at[j].sum);
    for (int j = row_; j < n_; ++j) {
      for (std::int64_t* number : {&ray.at[j].x, &ray.at[j].sum}) {
        *number /= divisor;
        if (std::abs(*number) >= entry_limit) throw std::overflow_error("a ray exceeds 24 bits");
      }
    }
  }

  int n_ = 0;
  int row_ = 0;  // the next
  int count_ = 0;
  std::vector<Ray> rays_;  // the first count_ of them
  unsigned needing_sources_ = 0;
  unsigned needing_targets_ = 0;

  // Working space of cut().
  struct Signed {
    const Ray* ray;
    std::int64_t size;
  };
  std::vector<Signed> above_;
  std::vector<Signed> below_;
  std::array<std::int64_t, max_catalogue_size> column_{};  // a(j, the row just finished)
  std::array<Coordinate, max_catalogue_size> signs_{};
};

}  // namespace shadecat::subset
