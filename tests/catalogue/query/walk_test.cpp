#include <doctest/doctest.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <filesystem>
#include <random>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "catalogue/query/catalogue.hpp"
#include "ingest/merge.hpp"
#include "ingest/worker.hpp"
#include "structure/filter/filter.hpp"
#include "structure/filter/random_filters.hpp"

namespace shadecat {
namespace {

namespace fs = std::filesystem;
using Keys = std::vector<std::string>;

Task task(int n, const std::string& filters = "") {
  Task made;
  made.n = n;
  made.scope = filters.empty() ? Scope::shades : Scope::subset;
  made.filters = filters;
  return made;
}

class TemporaryCatalogue {
 public:
  TemporaryCatalogue(const std::string& name, const std::vector<Task>& tasks)
      : path_(fs::temp_directory_path() / fmt::format("shadecat-{}-{}.db", name, getpid())) {
    run_tasks(path_, tasks, Journal::rollback);
  }
  ~TemporaryCatalogue() { fs::remove(path_); }
  TemporaryCatalogue(const TemporaryCatalogue&) = delete;
  TemporaryCatalogue& operator=(const TemporaryCatalogue&) = delete;

  const fs::path& path() const { return path_; }

 private:
  fs::path path_;
};

const fs::path& sizes_5_and_6() {
  static const TemporaryCatalogue made("whole", {task(5), task(6)});
  return made.path();
}

Keys expected_keys(const Filter& filter) {
  static const std::array shades{test::recognised_shades(5), test::recognised_shades(6)};
  Keys keys;
  for (const std::vector<Shade>& size : shades) {
    if (!filter.sizes.empty() && filter.sizes.front() != size.front().matrix.size()) continue;
    for (const Shade& shade : size) {
      if (matches(filter, shade)) keys.push_back(encode_key(shade.matrix));
    }
  }
  if (filter.limit && *filter.limit < std::ssize(keys)) keys.resize(*filter.limit);
  return keys;
}

Keys walked_keys(const Catalogue& catalogue, const Filter& filter, const Cursor& cursor = {}) {
  Keys keys;
  const auto collect = [&](const Shade& shade) {
    keys.push_back(encode_key(shade.matrix));
    return true;
  };
  catalogue.for_each(filter, collect, cursor);
  return keys;
}

Keys scanned_keys(const Catalogue& catalogue, const Filter& filter) {
  Keys keys;
  catalogue.scan_keys(filter, [&](std::span<const ScannedKey> batch, const StopTest&) {
    return [&keys, batch] {
      for (const ScannedKey& each : batch) keys.emplace_back(each.key);
    };
  });
  return keys;
}

TEST_CASE("counting, walking, scanning and picking agree with trying every shade") {
  const Catalogue catalogue(sizes_5_and_6());
  std::mt19937 random(3);
  for (int round = 0; round < 100; ++round) {
    Filter filter = test::random_filter(random, 3);
    if (round % 3 == 0) filter.where = "rank >= 0";
    if (round % 4 == 0) filter.limit = random() % 200;
    CAPTURE(filter_options(filter));
    Keys expected = expected_keys(filter);
    CHECK(catalogue.count(filter) == std::ssize(expected));
    CHECK(walked_keys(catalogue, filter) == expected);
    CHECK(scanned_keys(catalogue, filter) == expected);
    if (filter.limit) continue;
    const std::optional<Shade> picked = catalogue.pick(filter, random());
    CHECK((picked ? matches(filter, *picked) : expected.empty()));
    std::reverse(expected.begin(), expected.end());
    CHECK(walked_keys(catalogue, filter, {"", true}) == expected);
  }
}

TEST_CASE("a subset answers a question rightly or not at all") {
  std::mt19937 random(4);
  int answered = 0;
  int refused = 0;
  for (int round = 0; round < 20; ++round) {
    const Filter stored = test::random_filter(random, 2);
    CAPTURE(filter_options(stored));
    const TemporaryCatalogue subset("subset", {task(6, filter_options(stored))});
    const Catalogue catalogue(subset.path());
    for (int asked = 0; asked < 60; ++asked) {
      // A part that is added may also replace one of the subset's own.
      Filter question = asked % 2 == 0 ? stored : test::random_filter(random, 3);
      test::add_random_part(question, random);
      question.sizes = {6};
      CAPTURE(filter_options(question));
      const bool is_answered = catalogue.coverage(question).is_complete();
      ++(is_answered ? answered : refused);
      if (!is_answered) continue;
      const Keys expected = expected_keys(question);
      CHECK(walked_keys(catalogue, question) == expected);
      CHECK(catalogue.count(question) == std::ssize(expected));
    }
  }
  CHECK(answered > 500);
  CHECK(refused > 200);
}

TEST_CASE("a count that is stopped says so, and its parts add up") {
  const Filter filter = parse_filter_options("--contains 'a -> b unless b -> c -> a'");
  std::int64_t total = 0;
  int stops = 0;
  Cursor cursor;
  for (bool is_final = false; !is_final && stops < 100; stops += is_final ? 0 : 1) {
    Catalogue catalogue(sizes_5_and_6());
    bool has_begun = false;
    std::atomic<bool> has_got_somewhere = false;
    catalogue.observe_scans(
        [&](std::int64_t, std::int64_t) { has_got_somewhere = std::exchange(has_begun, true); });
    catalogue.interrupt_when([&] { return has_got_somewhere.load(); });
    const PartialCount count = catalogue.count_so_far(filter, cursor);
    CHECK(count.matches <= count.examined);
    total += count.matches;
    is_final = count.is_final;
    cursor.key = count.reached;
  }
  CHECK(stops > 0);
  CHECK(total == std::ssize(expected_keys(filter)));
}

TEST_CASE("a costly search within one key is stopped too, in SQL as well") {
  const TemporaryCatalogue subset("lone", {task(12, "--arrows 0")});
  std::string pattern = "in(a) = 0";
  for (const char name : std::string_view("bcdefghijk"))
    pattern += fmt::format(", in({}) = 0", name);
  pattern += " unless in(z) = 0";
  Filter in_sql;
  in_sql.where = fmt::format("contains(key, '{}')", pattern);
  for (const Filter& filter : {parse_filter_options("--contains '" + pattern + "'"), in_sql}) {
    Catalogue catalogue(subset.path());
    int polls = 0;
    catalogue.interrupt_when([&] { return ++polls > 20; });
    const PartialCount count = catalogue.count_so_far(filter);
    CHECK_FALSE(count.is_final);
    CHECK(count.examined == 0);
    CHECK(count.candidates == 1);
    CHECK_THROWS_AS(catalogue.count(filter), Interrupted);
  }
}

TEST_CASE("a cursor crosses from size 9 to size 10, whose keys sort the other way") {
  const TemporaryCatalogue subsets("sizes",
                                   {task(9, "--triangulation"), task(10, "--triangulation")});
  const Catalogue catalogue(subsets.path());
  const Keys all = walked_keys(catalogue, {});
  REQUIRE(all.at(132).starts_with("n9-"));
  REQUIRE(all.at(133).starts_with("n10-"));
  for (const int at : {0, 132, 133, 140}) {
    CHECK(walked_keys(catalogue, {}, {all[at]}) == Keys(all.begin() + at + 1, all.end()));
    CHECK(walked_keys(catalogue, {}, {all[at], true}) == Keys(all.rend() - at, all.rend()));
  }
}

TEST_CASE("positions come with the keys if they are asked for") {
  Filter filter;
  filter.sizes = {6};
  std::int64_t count = 0;
  const auto check = [&](std::span<const ScannedKey> batch, const StopTest&) {
    return [&count, batch] {
      for (const ScannedKey& each : batch) CHECK(each.position == ++count);
    };
  };
  Catalogue(sizes_5_and_6()).scan_keys(filter, check, true);
  CHECK(count == 1290);
}

TEST_CASE("a pick from shards needs neither totals nor landmarks") {
  Task first = task(7);
  first.shard = {76, 308};
  Task second = task(7);
  second.shard = {159, 308};
  const TemporaryCatalogue one("one", {first});
  const TemporaryCatalogue other("other", {second});
  const TemporaryCatalogue merged("merged", {});
  CHECK_THROWS_AS(merge_catalogues({merged.path(), {one.path(), other.path()}}), IncompleteError);
  const Catalogue catalogue(merged.path());
  std::set<Matrix> picked;
  for (int random = 0; random < 20; ++random)
    picked.insert(catalogue.pick({}, random).value().matrix);
  CHECK(picked.size() > 10);
}

}  // namespace
}  // namespace shadecat
