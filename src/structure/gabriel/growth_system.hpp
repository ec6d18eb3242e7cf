// Decides growth by the dual simplex method in integers, and takes the vertices one at a time.
//
// The inequalities are x_v ≥ 1 for every vertex, and (A·x)_v ≥ 0, (A·x)_v ≤ 0 and (R·x − x)_v ≥ 1
// for those required so far. A corner is a point where n of them are tight. Direction k loosens the
// k-th of those and keeps the others tight. While some inequality fails at the corner, it replaces
// one whose direction mends it; if none does, they are inconsistent. Bland's rule, the least index
// in both choices, cannot cycle.
//
// Every number is a minor of order at most n + 1 of the inequalities, whose rows have squared
// length at most 8 if the quiver is separated-tame. By Hadamard's bound it is below 2²⁶ up to
// max_key_size vertices, so that std::int64_t will do for Number.
#pragma once

#include <bit>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "structure/gabriel/arrow_sets.hpp"

namespace shadecat {

template <typename Number>
class GrowthSystem {
 public:
  explicit GrowthSystem(int n) : n_(n), corner_(n, 1), directions_(n * n), slopes_(n), tight_(n) {
    for (int k = 0; k < n; ++k) directions_[k * n + k] = 1;
    std::iota(tight_.begin(), tight_.end(), 0);
  }

  // Requires growth at the first `count` vertices, and returns whether that can be had. The
  // vertices of earlier calls must have kept their arrows.
  bool require(const ArrowSets& q, int count) {
    while (const std::optional<int> failing = first_failure(q, count)) {
      failing_ = *failing;
      int best = -1;
      for (int k = 0; k < n_; ++k) {
        slopes_[k] = left_side(q, failing_, &directions_[k * n_]);
        if (slopes_[k] > 0 && (best < 0 || tight_[k] < tight_[best])) best = k;
      }
      if (best < 0) return false;
      pivot(best, slack(q, failing_));
    }
    return true;
  }

  // After a success: an x in integers.
  const std::vector<Number>& solution() const { return corner_; }

  // After a failure: y and z, from the sum of inequalities that reads 0 ≥ something positive.
  std::pair<std::vector<Number>, std::vector<Number>> refutation() const {
    std::vector<Number> weights(kinds * n_);
    weights[failing_] = scale_;
    for (int k = 0; k < n_; ++k) weights[tight_[k]] = -slopes_[k];
    std::vector<Number> y(n_);
    std::vector<Number> z(n_);
    for (int v = 0; v < n_; ++v) {
      y[v] = weights[grows * n_ + v];
      z[v] = weights[more_out * n_ + v] - weights[more_in * n_ + v];
    }
    return {y, z};
  }

 private:
  // An inequality has the index kind · n + vertex.
  enum Kind { positive, more_out, more_in, grows, kinds };

  static Number sum_over(const FarEnds& ends, const Number* x) {
    Number sum = 0;
    for (std::uint64_t rest : {ends.any, ends.twice}) {
      for (; rest != 0; rest &= rest - 1) sum += x[std::countr_zero(rest)];
    }
    return sum;
  }

  Number left_side(const ArrowSets& q, int inequality, const Number* x) const {
    const int kind = inequality / n_;
    const int v = inequality % n_;
    if (kind == positive) return x[v];
    const Number out = sum_over(q.targets[v], x);
    if (kind == grows) return out - x[v];
    const Number in = sum_over(q.sources[v], x);
    return kind == more_out ? Number(out - in) : Number(in - out);
  }

  Number slack(const ArrowSets& q, int inequality) const {
    const int kind = inequality / n_;
    const Number left = left_side(q, inequality, corner_.data());
    return kind == positive || kind == grows ? Number(left - scale_) : left;
  }

  std::optional<int> first_failure(const ArrowSets& q, int count) const {
    for (int kind = 0; kind < kinds; ++kind) {
      for (int v = 0; v < (kind == positive ? n_ : count); ++v) {
        if (slack(q, kind * n_ + v) < 0) return kind * n_ + v;
      }
    }
    return std::nullopt;
  }

  // Fraction-free elimination: the results are minors, so the divisions are exact.
  void pivot(int k, const Number& failing_slack) {
    const auto eliminate = [&](Number* x, const Number& value) {
      if (value == 0 && slopes_[k] == scale_) return;
      for (int j = 0; j < n_; ++j) x[j] = slopes_[k] * x[j] - value * directions_[k * n_ + j];
      for (int j = 0; j < n_ && scale_ != 1; ++j) x[j] /= scale_;
    };
    eliminate(corner_.data(), failing_slack);
    for (int other = 0; other < n_; ++other) {
      if (other != k) eliminate(&directions_[other * n_], slopes_[other]);
    }
    scale_ = slopes_[k];
    tight_[k] = failing_;
  }

  int n_;
  Number scale_ = 1;  // the denominator of the corner and the directions
  std::vector<Number> corner_;
  std::vector<Number> directions_;
  std::vector<Number> slopes_;  // of the failing inequality along each direction
  std::vector<int> tight_;
  int failing_ = 0;
};

}  // namespace shadecat
