// SHA-256 (FIPS 180-4) that can be saved and resumed, by another release or on another machine.
//
// The libraries of Debian 12 either keep the intermediate hash value private or, like libmd, are
// several times too slow for an ingest. Hashing the stored rows again instead would make resuming
// cost nearly as much as starting over.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

namespace shadecat {

class Sha256 {
 public:
  enum class Instructions { portable, best };

  // Resumes from a state(), or starts afresh from an empty one. Throws std::runtime_error if the
  // text is not a state.
  explicit Sha256(std::string_view state = {}, Instructions instructions = Instructions::best);

  void add(std::string_view bytes);

  // In decimal: the eight words of the standard's intermediate hash value, the number of blocks
  // behind it, and the bytes that do not yet fill a block.
  std::string state() const;

  // Of what was added so far; more may follow.
  std::string hex() const;

  using Words = std::array<std::uint32_t, 8>;

 private:
  static constexpr std::size_t block_size = 64;

  void (*compress_)(Words& words, const std::uint8_t* block);
  Words words_;
  std::uint64_t blocks_ = 0;
  std::array<std::uint8_t, block_size> pending_{};
  std::size_t pending_size_ = 0;
};

// In lower-case hexadecimal, as sha256sum prints it.
std::string sha256_hex(std::string_view bytes);

}  // namespace shadecat
