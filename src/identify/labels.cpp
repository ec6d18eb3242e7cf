#include "identify/labels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <mutex>
#include <vector>

#include "catalogue/query/catalogue.hpp"
#include "enumerate/gabriel/search.hpp"
#include "enumerate/orderly.hpp"
#include "report/prose/gabriel.hpp"
#include "structure/entry.hpp"
#include "structure/gabriel/key.hpp"
#include "support/errors.hpp"

namespace shadecat {
namespace {

// Up to here, listing a size takes no noticeable time, so labels need no catalogue.
constexpr int max_listed_size(bool is_gabriel) { return is_gabriel ? 8 : 6; }

std::vector<std::string> list_keys(int n, bool is_gabriel) {
  std::vector<std::string> keys;
  if (is_gabriel) {
    const GabrielPlan plan(n);
    for (std::int64_t unit = 0; unit < plan.unit_count(); ++unit) {
      plan.for_each_candidate(unit,
                              [&](const ArrowMatrix& r) { keys.push_back(encode_gabriel_key(r)); });
    }
  } else {
    for_each_shade(n, [&](const Matrix& a, const Symmetry&) { keys.push_back(encode_key(a)); });
  }
  std::sort(keys.begin(), keys.end());
  return keys;
}

const std::vector<std::string>& listed_keys(int n, bool is_gabriel) {
  struct List {
    std::once_flag made;
    std::vector<std::string> keys;
  };
  static std::array<std::array<List, 2>, max_listed_size(true) + 1> lists;
  List& list = lists.at(n)[is_gabriel ? 1 : 0];
  std::call_once(list.made, [&] { list.keys = list_keys(n, is_gabriel); });
  return list.keys;
}

int max_labelled_size(bool is_gabriel) { return is_gabriel ? max_catalogue_size : max_whole_size; }

}  // namespace

std::string key_of(const Label& label, const CatalogueSource& catalogue) {
  const std::string text = format_label(label);
  if (const int most = max_labelled_size(label.is_gabriel); label.n > most) {
    throw IncompleteError(fmt::format(
        "there is no {}: labels are given only up to size {}; give the key", text, most));
  }
  if (label.n > max_listed_size(label.is_gabriel)) {
    if (const Catalogue* opened = catalogue()) return opened->look_up(text).key();
    throw IncompleteError(fmt::format(
        "looking up {} needs a catalogue with {}size {}; name one with --db, or give the key", text,
        label.is_gabriel ? "the candidates of " : "", label.n));
  }
  const std::vector<std::string>& keys = listed_keys(label.n, label.is_gabriel);
  if (label.position > std::ssize(keys)) {
    throw InputError(fmt::format("there is no {}: size {} ends at {}", text, label.n,
                                 format_label({label.n, std::ssize(keys), label.is_gabriel})));
  }
  return keys[label.position - 1];
}

ReadOptions read_options(bool arrow_counts, Dashed dashed, const CatalogueSource& catalogue) {
  const auto key = [catalogue](const Label& label) { return key_of(label, catalogue); };
  return {arrow_counts, [key](const Label& label) { return decode_key(key(label)); }, dashed,
          [key](const Label& label) {
            return big_matrix(decode_gabriel_key(key({label.n, label.position, true})));
          }};
}

PatternContext label_context(std::string source, const KeySource& key_of, bool is_gabriel) {
  return {std::move(source), [key_of](const Label& label) { return decode_key(key_of(label)); },
          [key_of](const Label& label) {
            return decode_gabriel_key(key_of({label.n, label.position, true}));
          },
          is_gabriel};
}

std::optional<std::string> label_of(const std::string& key, const CatalogueSource& catalogue) {
  const bool is_gabriel = is_gabriel_key(key);
  const Matrix a = decode_key(shadow_key(key));
  const int n = a.size();
  if (n <= max_listed_size(is_gabriel)) {
    const std::vector<std::string>& keys = listed_keys(n, is_gabriel);
    const auto found = std::lower_bound(keys.begin(), keys.end(), key);
    return format_label({n, found - keys.begin() + 1, is_gabriel});
  }
  const Catalogue* opened = n <= max_labelled_size(is_gabriel) ? catalogue() : nullptr;
  if (opened == nullptr) return std::nullopt;
  const std::optional<Entry> stored =
      is_gabriel ? opened->find(decode_gabriel_key(key)) : opened->find(a);
  const std::optional<Label> label = stored ? stored->label() : std::nullopt;
  return label ? std::optional(format_label(*label)) : std::nullopt;
}

}  // namespace shadecat
