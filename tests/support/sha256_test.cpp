#include "support/sha256.hpp"

#include <doctest/doctest.h>

#include <random>
#include <stdexcept>
#include <string>

namespace shadecat {
namespace {

TEST_CASE("the hash of each length agrees with Python's, wherever it is cut and resumed") {
  std::mt19937 random(256);
  for (const auto instructions : {Sha256::Instructions::portable, Sha256::Instructions::best}) {
    std::string text;
    std::string all_hashes;
    for (int length = 0; length <= 300; ++length) {
      const std::size_t cut = random() % (length + 1);
      Sha256 begun({}, instructions);
      begun.add(text.substr(0, cut));
      Sha256 resumed(begun.state(), instructions);
      resumed.add(text.substr(cut));
      all_hashes += resumed.hex();
      text += static_cast<char>(length * length % 251);
    }
    CHECK(sha256_hex(all_hashes) ==
          "0a621c95e2487bea99e8e5f1bc6bdb83f3c04aa3414bdae5ff0ac8e83df284d3");
  }
}

TEST_CASE("a damaged state of the resumable hash is refused") {
  const std::string fresh = Sha256().state();
  std::string overfull = fresh;
  for (int i = 0; i < 64; ++i) overfull += " 1";
  for (const std::string& state : {std::string("1 2 3"), fresh + "256", fresh + "x", overfull}) {
    CHECK_THROWS_WITH_AS(Sha256{state}, "a checkpoint is damaged", std::runtime_error);
  }
}

}  // namespace
}  // namespace shadecat
