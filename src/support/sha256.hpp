// Nettle's SHA-256, with a state that can be saved and resumed, by another release or on another
// machine. Hashing the stored rows again would make resuming nearly as slow as starting over.
#pragma once

#include <nettle/sha2.h>

#include <string>
#include <string_view>

namespace shadecat {

class Sha256 {
 public:
  // Resumes from a state(), or starts afresh from "". Any other text throws std::runtime_error.
  explicit Sha256(std::string_view state = {});

  void add(std::string_view bytes);

  // In decimal: the eight words of the standard's intermediate hash value, the number of blocks
  // behind it, and the bytes that do not yet fill a block. This text is part of the file format.
  std::string state() const;

  // Of what was added so far; more may follow.
  std::string hex() const;

 private:
  sha256_ctx context_{};
};

// In lower-case hexadecimal, as sha256sum prints it.
std::string sha256_hex(std::string_view bytes);

}  // namespace shadecat
