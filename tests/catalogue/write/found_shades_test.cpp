#include "catalogue/write/found_shades.hpp"

#include <doctest/doctest.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <random>
#include <stdexcept>
#include <string>
#include <vector>

#include "catalogue/file/writable_file.hpp"
#include "catalogue/write/row_writer.hpp"
#include "enumerate/subset.hpp"
#include "math/key.hpp"
#include "support/fixtures.hpp"

namespace shadecat {
namespace {

namespace fs = std::filesystem;

struct ScratchPath {
  fs::path path = fs::temp_directory_path() / ("found-" + std::to_string(getpid()) + ".db");

  ~ScratchPath() { fs::remove(path); }
};

TEST_CASE("a found shade keeps its matrix and symmetry, and sorts as its key does") {
  std::mt19937 random(26);
  const Symmetry largest{479'001'600, true};
  for (int attempt = 0; attempt < 500; ++attempt) {
    const int n = 1 + attempt % max_catalogue_size;
    const Matrix a = test::random_tame(n, random);
    const Matrix b = test::random_tame(n, random);
    const FoundShade found(a, largest);
    REQUIRE(found.matrix(n) == a);
    REQUIRE(found.symmetry() == largest);
    REQUIRE((found < FoundShade(b, {})) == (encode_key(a) < encode_key(b)));
  }
}

TEST_CASE("found shades come out in order and in whole stretches, also in several passes") {
  const SubsetPlan plan(8, parse_filter_options("--max-degree 0-2"));
  std::vector<FoundShade> shades;
  std::vector<std::string> keys;
  for (std::int64_t unit = 0; unit < plan.unit_count(); ++unit) {
    plan.for_each_shade(unit, [&](const Matrix& a, const Symmetry& symmetry) {
      shades.emplace_back(a, symmetry);
      keys.push_back(encode_key(a));
    });
  }
  REQUIRE(keys.size() == 18'315);
  std::sort(keys.begin(), keys.end());
  std::shuffle(shades.begin(), shades.end(), std::mt19937(8));
  const ScratchPath scratch;
  WritableFile file(scratch.path, Opening::or_create, Role::visitor);
  FoundShades<FoundShade> found(file.database(), 1, 0);
  file.write([&] { found.add(shades); });
  REQUIRE(found.count() == std::ssize(keys));

  for (const std::int64_t start : {std::int64_t{0}, 3 * rows_per_stretch}) {
    FoundRows rows({8, Scope::subset, {}, false, 0, "--max-degree 0-2"}, found,
                   start == 0 ? "" : keys[start - 1], 2, 3 * rows_per_stretch);
    std::vector<std::string> written(keys.begin(), keys.begin() + start);
    while (written.size() < keys.size()) {
      REQUIRE(written.size() % rows_per_stretch == 0);
      const RowBatch batch = rows.next();
      for (const RowBatch::Row& row : batch.rows()) written.emplace_back(batch.text(row.key));
    }
    CHECK(written == keys);
    CHECK_THROWS_AS(rows.next(), std::runtime_error);
  }

  FoundRows other({8, Scope::subset, {}, false, 0, "--shadow"}, found, "", 1);
  CHECK_THROWS_WITH(other.next(), doctest::Contains("does not pass the filters"));
}

}  // namespace
}  // namespace shadecat
