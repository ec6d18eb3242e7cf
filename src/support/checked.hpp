// 64-bit arithmetic that throws where it would overflow.
#pragma once

#include <cstdint>
#include <stdexcept>

namespace shadecat {

[[noreturn]] inline void throw_overflow() {
  throw std::overflow_error("an integer exceeds 64 bits");
}

inline std::int64_t checked_add(std::int64_t a, std::int64_t b) {
  std::int64_t sum = 0;
  if (__builtin_add_overflow(a, b, &sum)) throw_overflow();
  return sum;
}

inline std::int64_t checked_subtract(std::int64_t a, std::int64_t b) {
  std::int64_t difference = 0;
  if (__builtin_sub_overflow(a, b, &difference)) throw_overflow();
  return difference;
}

inline std::int64_t checked_multiply(std::int64_t a, std::int64_t b) {
  std::int64_t product = 0;
  if (__builtin_mul_overflow(a, b, &product)) throw_overflow();
  return product;
}

// a·d − b·c
inline std::int64_t checked_cross(std::int64_t a, std::int64_t d, std::int64_t b, std::int64_t c) {
  return checked_subtract(checked_multiply(a, d), checked_multiply(b, c));
}

}  // namespace shadecat
