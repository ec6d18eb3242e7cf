#include "support/sha256.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <cstdint>
#include <span>
#include <sstream>
#include <stdexcept>

namespace shadecat {

Sha256::Sha256(std::string_view state) {
  sha256_init(&context_);
  if (state.empty()) return;
  std::istringstream numbers{std::string(state)};
  for (std::uint32_t& word : context_.state) numbers >> word;
  bool is_sound = static_cast<bool>(numbers >> context_.count);
  for (unsigned byte = 0; is_sound && numbers >> byte;) {
    context_.block[context_.index++] = static_cast<std::uint8_t>(byte);
    is_sound = byte <= 0xFF && context_.index < SHA256_BLOCK_SIZE;
  }
  if (!is_sound || !numbers.eof()) throw std::runtime_error("a checkpoint is damaged");
}

void Sha256::add(std::string_view bytes) {
  if (bytes.empty()) return;
  sha256_update(&context_, bytes.size(), reinterpret_cast<const std::uint8_t*>(bytes.data()));
}

std::string Sha256::state() const {
  return fmt::format("{} {} {}", fmt::join(context_.state, " "), context_.count,
                     fmt::join(std::span(context_.block).first(context_.index), " "));
}

std::string Sha256::hex() const {
  sha256_ctx finished = context_;
  std::array<std::uint8_t, SHA256_DIGEST_SIZE> digest{};
  sha256_digest(&finished, digest.size(), digest.data());
  return fmt::format("{:02x}", fmt::join(digest, ""));
}

std::string sha256_hex(std::string_view bytes) {
  Sha256 hash;
  hash.add(bytes);
  return hash.hex();
}

}  // namespace shadecat
