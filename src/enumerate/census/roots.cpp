#include "enumerate/census/roots.hpp"

#include "enumerate/census/walk.hpp"
#include "enumerate/orderly.hpp"

namespace shadecat::census {
namespace {

template <int Size>
Classes tame_classes(int size, const Tables& tables) {
  if constexpr (Size == 0) {
    return {{Matrix(), 2}};
  } else {
    Classes parents = tame_classes<Size - 1>(size, tables);
    if (size < Size) return parents;
    Classes children;
    for (const auto& entry : parents) {
      const Quiver parent = quiver_of(entry.first);
      BorderSet borders;
      tables[Size - 1].find_admissible<Size - 1>(parent, borders);
      borders.for_each([&](int index) {
        Quiver child;
        add_border<Size - 1>(parent, tables[Size - 1].border(index), child);
        const CanonicalForm form = canonical_form(child.matrix(Size));
        children.emplace(form.basic, form.symmetry.signed_order());
      });
    }
    return children;
  }
}

}  // namespace

std::vector<Root> as_roots(const Classes& classes) {
  std::vector<Root> roots(classes.size());
  const std::int64_t stride = spreading_stride(std::ssize(roots));
  std::int64_t place = 0;
  for (const auto& [matrix, symmetries] : classes) {
    roots[place] = {matrix, symmetries};
    place = (place + stride) % std::ssize(roots);
  }
  return roots;
}

std::vector<Root> list_roots(const Tables& tables) {
  const int n = static_cast<int>(tables.size());
  return as_roots(tame_classes<root_size(max_whole_size)>(root_size(n), tables));
}

}  // namespace shadecat::census
