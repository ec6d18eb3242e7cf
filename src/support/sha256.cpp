#include "support/sha256.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <bit>
#include <span>
#include <sstream>
#include <stdexcept>

#if defined(__x86_64__)
#include <cpuid.h>
#include <immintrin.h>
#endif

namespace shadecat {
namespace {

using Words = Sha256::Words;

constexpr Words initial_words{0x6a09e667, 0xbb67ae85, 0x3c6ef372, 0xa54ff53a,
                              0x510e527f, 0x9b05688c, 0x1f83d9ab, 0x5be0cd19};

constexpr std::array<std::uint32_t, 64> round_constants{
    0x428a2f98, 0x71374491, 0xb5c0fbcf, 0xe9b5dba5, 0x3956c25b, 0x59f111f1, 0x923f82a4, 0xab1c5ed5,
    0xd807aa98, 0x12835b01, 0x243185be, 0x550c7dc3, 0x72be5d74, 0x80deb1fe, 0x9bdc06a7, 0xc19bf174,
    0xe49b69c1, 0xefbe4786, 0x0fc19dc6, 0x240ca1cc, 0x2de92c6f, 0x4a7484aa, 0x5cb0a9dc, 0x76f988da,
    0x983e5152, 0xa831c66d, 0xb00327c8, 0xbf597fc7, 0xc6e00bf3, 0xd5a79147, 0x06ca6351, 0x14292967,
    0x27b70a85, 0x2e1b2138, 0x4d2c6dfc, 0x53380d13, 0x650a7354, 0x766a0abb, 0x81c2c92e, 0x92722c85,
    0xa2bfe8a1, 0xa81a664b, 0xc24b8b70, 0xc76c51a3, 0xd192e819, 0xd6990624, 0xf40e3585, 0x106aa070,
    0x19a4c116, 0x1e376c08, 0x2748774c, 0x34b0bcb5, 0x391c0cb3, 0x4ed8aa4a, 0x5b9cca4f, 0x682e6ff3,
    0x748f82ee, 0x78a5636f, 0x84c87814, 0x8cc70208, 0x90befffa, 0xa4506ceb, 0xbef9a3f7, 0xc67178f2};

void compress_portably(Words& words, const std::uint8_t* block) {
  using std::rotr;
  std::array<std::uint32_t, 64> w{};
  for (int i = 0; i < 64; ++i) w[i / 4] = w[i / 4] << 8 | block[i];
  for (int t = 16; t < 64; ++t) {
    w[t] = w[t - 16] + (rotr(w[t - 15], 7) ^ rotr(w[t - 15], 18) ^ w[t - 15] >> 3) + w[t - 7] +
           (rotr(w[t - 2], 17) ^ rotr(w[t - 2], 19) ^ w[t - 2] >> 10);
  }
  Words v = words;
#pragma GCC unroll 8
  for (int t = 0; t < 64; ++t) {
    const auto [a, b, c, d, e, f, g, h] = v;
    const std::uint32_t t1 = h + (rotr(e, 6) ^ rotr(e, 11) ^ rotr(e, 25)) + ((e & f) ^ (~e & g)) +
                             round_constants[t] + w[t];
    const std::uint32_t t2 =
        (rotr(a, 2) ^ rotr(a, 13) ^ rotr(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
    v = {t1 + t2, a, b, c, d + t1, e, f, g};
  }
  for (int i = 0; i < 8; ++i) words[i] += v[i];
}

#if defined(__x86_64__)

// NOLINTBEGIN(portability-simd-intrinsics)
__attribute__((target("sha,sse4.1"))) void compress_by_sha_extensions(Words& words,
                                                                      const std::uint8_t* block) {
  const auto load = [](const void* at) { return _mm_loadu_si128(static_cast<const __m128i*>(at)); };
  // The instructions want the words a…h as two vectors, abef and cdgh, the first letter highest.
  const __m128i dcba = _mm_shuffle_epi32(load(words.data()), 0x1B);
  const __m128i hgfe = _mm_shuffle_epi32(load(&words[4]), 0x1B);
  const __m128i first_abef = _mm_unpackhi_epi64(hgfe, dcba);
  const __m128i first_cdgh = _mm_unpacklo_epi64(hgfe, dcba);
  const __m128i big_endian = _mm_set_epi64x(0x0C0D0E0F08090A0B, 0x0405060700010203);
  __m128i abef = first_abef;
  __m128i cdgh = first_cdgh;
  // The sixteen words of the message schedule that come next.
  __m128i w0 = _mm_shuffle_epi8(load(block), big_endian);
  __m128i w4 = _mm_shuffle_epi8(load(block + 16), big_endian);
  __m128i w8 = _mm_shuffle_epi8(load(block + 32), big_endian);
  __m128i w12 = _mm_shuffle_epi8(load(block + 48), big_endian);
#pragma GCC unroll 16
  for (int t = 0; t < 64; t += 4) {
    const __m128i sums = _mm_add_epi32(w0, load(&round_constants[t]));
    cdgh = _mm_sha256rnds2_epu32(cdgh, abef, sums);
    abef = _mm_sha256rnds2_epu32(abef, cdgh, _mm_shuffle_epi32(sums, 0x0E));
    const __m128i w16 = _mm_sha256msg2_epu32(
        _mm_add_epi32(_mm_sha256msg1_epu32(w0, w4), _mm_alignr_epi8(w12, w8, 4)), w12);
    w0 = w4;
    w4 = w8;
    w8 = w12;
    w12 = w16;
  }
  abef = _mm_add_epi32(abef, first_abef);
  cdgh = _mm_add_epi32(cdgh, first_cdgh);
  auto* out = reinterpret_cast<__m128i*>(words.data());
  _mm_storeu_si128(out, _mm_shuffle_epi32(_mm_unpackhi_epi64(cdgh, abef), 0x1B));
  _mm_storeu_si128(out + 1, _mm_shuffle_epi32(_mm_unpacklo_epi64(cdgh, abef), 0x1B));
}
// NOLINTEND(portability-simd-intrinsics)

bool has_sha_extensions() {
  std::array<unsigned, 4> registers{};
  auto& [eax, ebx, ecx, edx] = registers;
  return __get_cpuid_count(7, 0, &eax, &ebx, &ecx, &edx) != 0 && (ebx & bit_SHA) != 0;
}

#endif

}  // namespace

Sha256::Sha256(std::string_view state, [[maybe_unused]] Instructions instructions)
    : compress_(compress_portably), words_(initial_words) {
#if defined(__x86_64__)
  static const bool is_extended = has_sha_extensions();
  if (is_extended && instructions == Instructions::best) compress_ = compress_by_sha_extensions;
#endif
  if (state.empty()) return;
  std::istringstream numbers{std::string(state)};
  for (std::uint32_t& word : words_) numbers >> word;
  bool is_sound = static_cast<bool>(numbers >> blocks_);
  for (unsigned byte = 0; is_sound && numbers >> byte;) {
    pending_[pending_size_++] = static_cast<std::uint8_t>(byte);
    is_sound = byte <= 0xFF && pending_size_ < block_size;
  }
  if (!is_sound || !numbers.eof()) throw std::runtime_error("a checkpoint is damaged");
}

void Sha256::add(std::string_view bytes) {
  while (!bytes.empty()) {
    const std::size_t taken = std::min(bytes.size(), block_size - pending_size_);
    const auto* next = reinterpret_cast<const std::uint8_t*>(bytes.data());
    bytes.remove_prefix(taken);
    if (taken < block_size) std::copy_n(next, taken, pending_.data() + pending_size_);
    pending_size_ += taken;
    if (pending_size_ < block_size) return;
    compress_(words_, taken < block_size ? pending_.data() : next);
    pending_size_ = 0;
    ++blocks_;
  }
}

std::string Sha256::state() const {
  return fmt::format("{} {} {}", fmt::join(words_, " "), blocks_,
                     fmt::join(std::span(pending_).first(pending_size_), " "));
}

std::string Sha256::hex() const {
  const std::uint64_t bits = 8 * (block_size * blocks_ + pending_size_);
  std::string padding = "\x80";
  padding.append((2 * block_size - pending_size_ - 1 - sizeof(bits)) % block_size, '\0');
  for (int shift = 56; shift >= 0; shift -= 8) padding += static_cast<char>(bits >> shift);
  Sha256 finished = *this;
  finished.add(padding);
  return fmt::format("{:08x}", fmt::join(finished.words_, ""));
}

std::string sha256_hex(std::string_view bytes) {
  Sha256 hash;
  hash.add(bytes);
  return hash.hex();
}

}  // namespace shadecat
