#include "enumerate/census/colours.hpp"

namespace shadecat::census {
namespace {

// Only vertices that share their colour can move, and they are few.
class SymmetrySearch {
 public:
  SymmetrySearch(const Quiver& quiver, int size, Bytes colours) : quiver_(quiver) {
    Entries is_moving{};
    for (int v = 0; v < size; ++v) {
      is_moving |= (colours == colours[v]) & (lane_numbers != static_cast<std::int8_t>(v));
    }
    is_fixed_ = ~is_moving;
    for (int v = 0; v < size; ++v) {
      moving_[moving_count_] = v;
      colour_[moving_count_] = colours[v];
      moving_count_ -= is_moving[v];
      arrows_among_fixed_ |= quiver.rows[v] & is_fixed_ & is_fixed_[v];
    }
  }

  std::int64_t count() {
    return count_from<1>(0, 0) + (any(arrows_among_fixed_) ? 0 : count_from<-1>(0, 0));
  }

 private:
  template <std::int8_t Sign>
  std::int64_t count_from(int k, unsigned taken) {
    if (k == moving_count_) return 1;
    const Entries wanted = quiver_.rows[moving_[k]] * Sign;
    std::int64_t count = 0;
    for (int candidate = 0; candidate < moving_count_; ++candidate) {
      if ((taken >> candidate & 1) != 0 || colour_[candidate] != colour_[k]) continue;
      const Entries& row = quiver_.rows[image_[k] = moving_[candidate]];
      bool differs = any((row ^ wanted) & is_fixed_);
      for (int i = 0; i < k; ++i) differs |= row[image_[i]] != wanted[moving_[i]];
      if (!differs) count += count_from<Sign>(k + 1, taken | 1U << candidate);
    }
    return count;
  }

  const Quiver& quiver_;
  Entries is_fixed_;
  Entries arrows_among_fixed_{};
  int moving_count_ = 0;
  // By the place among the moving vertices.
  std::array<int, max_catalogue_size> moving_;
  std::array<int, max_catalogue_size> colour_;
  std::array<int, max_catalogue_size> image_;
};

}  // namespace

std::int64_t count_symmetries(const Quiver& quiver, int size, Bytes colours) {
  return SymmetrySearch(quiver, size, colours).count();
}

}  // namespace shadecat::census
