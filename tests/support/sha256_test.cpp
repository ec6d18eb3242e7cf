#include "support/sha256.hpp"

#include <doctest/doctest.h>

#include <random>
#include <stdexcept>
#include <string>

namespace shadecat {
namespace {

TEST_CASE("the hash of each length agrees with Python's, wherever it is cut and resumed") {
  std::mt19937 random(256);
  std::string text;
  std::string all_hashes;
  for (int length = 0; length <= 300; ++length) {
    const std::size_t cut = random() % (length + 1);
    Sha256 begun;
    begun.add(text.substr(0, cut));
    Sha256 resumed(begun.state());
    resumed.add(text.substr(cut));
    all_hashes += resumed.hex();
    text += static_cast<char>(length * length % 251);
  }
  CHECK(sha256_hex(all_hashes) ==
        "0a621c95e2487bea99e8e5f1bc6bdb83f3c04aa3414bdae5ff0ac8e83df284d3");
}

// Checkpoints hold this text, so it must not follow a change in Nettle's own layout.
TEST_CASE("the saved state is the standard's intermediate hash value") {
  Sha256 hash;
  // The padded message "abc" of FIPS 180-4, whose one block leads to its digest.
  hash.add("abc\x80" + std::string(59, '\0') + "\x18xy");
  CHECK(hash.state() ==
        "3128432319 2399260650 1094795486 1571693091 2953011619 2518121116 3021012833 4060091821 "
        "1 120 121");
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
