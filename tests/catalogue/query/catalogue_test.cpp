#include "catalogue/query/catalogue.hpp"

#include <doctest/doctest.h>
#include <unistd.h>

#include <algorithm>
#include <set>

#include "ingest/worker.hpp"

namespace shadecat {
namespace {

namespace fs = std::filesystem;

struct Sizes5And7 {
  fs::path path = fs::temp_directory_path() / ("shadecat-" + std::to_string(getpid()) + ".db");

  Sizes5And7() {
    run_tasks(path, {{5, Scope::shades, {}}, {7, Scope::shades, {}}}, Journal::rollback);
  }
  ~Sizes5And7() { fs::remove(path); }
};

const fs::path& catalogue_path() {
  static const Sizes5And7 made;
  return made.path;
}

// The keys found, and how often the walk had to be taken up again.
std::pair<std::vector<std::string>, int> walk(const Filter& filter, bool backwards,
                                              int most_polls) {
  std::vector<std::string> keys;
  Cursor cursor{"", backwards};
  for (int stops = 0; stops < 100; ++stops) {
    Catalogue catalogue(catalogue_path());
    int polls = 0;
    if (most_polls > 0) catalogue.interrupt_when([&] { return ++polls > most_polls; });
    const auto collect = [&](const Shade& shade) {
      keys.push_back(encode_key(shade.matrix));
      return true;
    };
    try {
      catalogue.for_each(filter, collect, cursor);
      return {keys, stops};
    } catch (const ScanInterrupted& stop) {
      cursor.key = stop.reached;
    }
  }
  throw std::runtime_error("the walk gets nowhere");
}

TEST_CASE("an interrupted walk goes on without skipping or repeating, however rare the matches") {
  Filter filter;
  filter[nullity_range] = Range{5, 7};
  auto expected = walk(filter, false, 0).first;
  REQUIRE(std::ssize(expected) == Catalogue(catalogue_path()).count(filter));
  for (const bool backwards : {false, true}) {
    const auto [keys, stops] = walk(filter, backwards, 80);
    CHECK(keys == expected);
    CHECK(stops > 0);
    std::reverse(expected.begin(), expected.end());
  }
}

TEST_CASE("a label and its key lead to the same shade, on either side of a landmark") {
  const Catalogue catalogue(catalogue_path());
  for (const std::int64_t position : {1, 256, 257, 258, 200'000, 361'357}) {
    const Shade shade = catalogue.look_up(format_label({7, position}));
    CHECK(shade.position == position);
    CHECK(catalogue.look_up(encode_key(shade.matrix)).position == position);
  }
}

TEST_CASE("a random pick can be any of few matches") {
  Filter filter;
  filter.sizes = {5};
  filter.set_flag(essential_flag, true);
  const Catalogue catalogue(catalogue_path());
  std::set<Matrix> picked;
  for (int random = 0; random < 52; ++random) {
    const Shade shade = catalogue.pick(filter, random).value();
    CHECK(shade.traits.is_essential);
    picked.insert(shade.matrix);
  }
  CHECK(picked.size() == 26);
}

}  // namespace
}  // namespace shadecat
