#include "identify/explain/explanation.hpp"

#include <doctest/doctest.h>

#include <thread>

#include "structure/quivers.hpp"
#include "support/errors.hpp"

namespace shadecat {
namespace {

TEST_CASE("only shades are asked for a label, and by their basic form") {
  const Explanation explanation =
      explain(BigMatrix(decode_key("n3-dbd")), {.label_of = [](const auto& key) { return key; }});
  CHECK(explanation.quiver.label == "n3-bdb");
  for (const NamedQuiver& path : explanation.mutations) {
    CHECK(path.key);
    CHECK_FALSE(path.label);
  }
}

TEST_CASE("a search stops when asked") {
  CHECK_THROWS_AS(
      explain(BigMatrix(test::star_quiver({1, 2, 6})), {.should_stop = [] { return true; }}),
      Interrupted);
}

TEST_CASE("threads that explain one class at once all get its size") {
  const BigMatrix affine_d5(test::quiver_with(6, {{0, 2}, {1, 2}, {2, 3}, {3, 4}, {3, 5}}));
  std::vector<std::optional<std::int64_t>> sizes(4);
  {
    std::vector<std::jthread> threads;
    threads.reserve(sizes.size());
    for (auto& size : sizes) threads.emplace_back([&] { size = explain(affine_d5).class_size; });
  }
  for (const auto& size : sizes) CHECK(size == 40);
}

}  // namespace
}  // namespace shadecat
