#include "enumerate/census/walk.hpp"

#include "enumerate/census/descent.hpp"
#include "enumerate/census/linear_tests.hpp"

namespace shadecat::census {
namespace {

template <int N>
class Counter {
 public:
  explicit Counter(const BorderTable& table) : table_(table) {}

  const Counts& counts() const { return counts_; }

  template <int Size>
  bool admits(const Quiver& /*part*/) const {
    return true;
  }

  // Which children pass a test is unpredictable, so each test sieves the list without a branch.
  void take_children(const Quiver& parent, const Pfaffians& pfaffians, const BorderSet& borders,
                     std::int64_t weight) {
    const BorderTable& table = table_;
    tests_.prepare<N - 1>(pfaffians);
    const LanePattern wanted = N % 2 == 0 ? tests_.is_singular() : tests_.may_be_shadow();
    Child* end = children_.data();
    borders.for_each([&](int index) {
      end->border = index;
      end += wanted.matches(tests_.lanes(table.sides(index)));
    });
    const auto sieve = [&](auto passes) {
      Child* kept = children_.data();
      for (Child* next = kept; next != end; ++next) {
        Child child = *next;
        const bool is_kept = passes(child);
        *kept = child;
        kept += is_kept;
      }
      end = kept;
    };
    const auto is_shadow = [&](const Child& child) {
      return tests_.is_shadow(tests_.lanes(table.sides(child.border)));
    };
    const auto quiver_of_child = [&](const Child& child) {
      Quiver quiver;
      add_border<N - 1>(parent, table.border(child.border), quiver);
      return quiver;
    };
    if (N % 2 == 1) sieve(is_shadow);
    sieve([&](Child& child) {
      const Quiver quiver = quiver_of_child(child);
      const Bytes colours = colours_of<N>(quiver);
      child.ties = count_least<N>(quiver, colours);
      child.may_be_symmetric = may_be_symmetric<N>(colours);
      return child.ties != 0;
    });
    Counts found;  // at most 8,192 children × 2,520 × 2·9!
    for (const Child* child = children_.data(); child != end; ++child) {
      std::int64_t share = share_of_ties[child->ties];
      if (child->may_be_symmetric) {
        const Quiver quiver = quiver_of_child(*child);
        share *= count_symmetries(quiver, N, colours_of<N>(quiver));
      }
      if (N % 2 == 0) found.shades += share;
      if (N % 2 == 0 && !is_shadow(*child)) continue;
      found.shadows += share;
      found.essential += is_essential<N>(quiver_of_child(*child)) ? share : 0;
    }
    counts_ += {checked_multiply(weight, found.shades), checked_multiply(weight, found.shadows),
                checked_multiply(weight, found.essential)};
  }

 private:
  struct Child {
    std::uint16_t border;
    std::uint8_t ties;
    bool may_be_symmetric;
  };

  const BorderTable& table_;
  LinearTests tests_;
  std::array<Child, 64 * BorderSet::max_words> children_{};
  Counts counts_;
};

template <int N = max_whole_size>
Counts dispatch(const Matrix& root, const Tables& tables, Instructions instructions) {
  if constexpr (N > 1) {
    if (tables.size() < N) return dispatch<N - 1>(root, tables, instructions);
  }
  Counter<N> counter(tables.back());
  descend_from<N>(root, tables, counter, instructions);
  return counter.counts();
}

}  // namespace

Counts walk(const Matrix& root, const Tables& tables, Instructions instructions) {
  return dispatch(root, tables, instructions);
}

Instructions best_instructions() {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
      __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt")) {
    return Instructions::avx2;
  }
#endif
  return Instructions::portable;
}

}  // namespace shadecat::census
