#include "identify/labels.hpp"

#include <algorithm>

#include "catalogue/query/catalogue.hpp"
#include "enumerate/gabriel/search.hpp"
#include "enumerate/orderly.hpp"
#include "structure/entry.hpp"
#include "structure/gabriel/key.hpp"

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

// The paper's order is the authors' choice and follows from no rule, so it is kept as citation
// data. Nothing is counted or classified from it.
constexpr auto printed_keys = std::to_array<std::string_view>(
    {"n3-aea",        "n3-bdb",        "n3-adb",        "n3-ada",        "n3-ccc",
     "n4-acdcbc",     "n4-bcdbcb",     "n4-bcdcbc",     "n4-addbbc",     "n4-bbdbcb",
     "n4-bbdcbb",     "n4-cccccc",     "n4-acdacb",     "n4-acdcac",     "n4-aceaca",
     "n4-acecac",     "n4-acebbb",     "n5-accdccbadb", "n5-accdccbbdb", "n5-accdccbccc",
     "n5-acddcbbbdb", "n5-adddbbbbdb", "n5-bbbdbdbbbb", "n5-bbcdbdbbbc", "n5-bbcdbdbbcc",
     "n5-bbcdcbcdbc", "n5-bbddbbdbbb", "n5-bbddcbccbc", "n5-bccdbccbcb", "n5-bccdbcccbc",
     "n5-bccdccbccc", "n5-cccccccccc", "n5-acddcbbccc", "n5-adddbbbccc", "n5-bbbdbbccbb",
     "n5-bbbdbccdbc", "n5-bbbdccbcbb", "n5-bbcdbbcbbb", "n5-bbcdbcccbc", "n5-bbcdcbcbcb",
     "n5-bbcdccbcbc", "n5-bbcdcdbdbd", "n5-bbddbccbbc"});

}  // namespace

std::string key_of(const Label& label, const CatalogueSource& catalogue) {
  const std::string text = format_label(label);
  if (const int most = max_labelled_size(label.is_gabriel); label.n > most) {
    throw IncompleteError("there is no {}: labels are given only up to size {}; give the key", text,
                          most);
  }
  if (label.n > max_listed_size(label.is_gabriel)) {
    if (const Catalogue* opened = catalogue()) return opened->look_up(text).key();
    throw IncompleteError(
        "looking up {} needs a catalogue with {}size {}; name one with --db, or give the key", text,
        label.is_gabriel ? "the candidates of " : "", label.n);
  }
  const std::vector<std::string>& keys = listed_keys(label.n, label.is_gabriel);
  if (label.position > std::ssize(keys)) {
    throw InputError("there is no {}: size {} ends at {}", text, label.n,
                     format_label({label.n, std::ssize(keys), label.is_gabriel}));
  }
  return keys[label.position - 1];
}

ReadOptions read_options(bool arrow_counts, Dashed dashed, const CatalogueSource& catalogue) {
  return {arrow_counts, [catalogue](const Label& label) { return key_of(label, catalogue); },
          dashed};
}

std::optional<std::string> label_of(const std::string& key, const CatalogueSource& catalogue) {
  const bool is_gabriel = is_gabriel_key(key);
  const int n = decode_key(shadow_key(key)).size();
  if (n <= max_listed_size(is_gabriel)) {
    const std::vector<std::string>& keys = listed_keys(n, is_gabriel);
    const auto found = std::lower_bound(keys.begin(), keys.end(), key);
    return format_label({n, found - keys.begin() + 1, is_gabriel});
  }
  const Catalogue* opened = n <= max_labelled_size(is_gabriel) ? catalogue() : nullptr;
  const std::optional<Label> label = opened != nullptr ? opened->stored_label(key) : std::nullopt;
  return label ? std::optional(format_label(*label)) : std::nullopt;
}

std::optional<int> paper_item(std::string_view key) {
  const auto* found = std::ranges::find(printed_keys, key);
  if (found == printed_keys.end()) return std::nullopt;
  const auto has_same_size = [&](std::string_view other) { return other.size() == key.size(); };
  return static_cast<int>(std::count_if(printed_keys.begin(), found + 1, has_same_size));
}

}  // namespace shadecat
