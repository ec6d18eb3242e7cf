// The SHA-256 of a size's rows: of one line a row, in order, exactly as the stock sqlite3 prints
// the query in docs/schema.md. The witness is left out because it is not unique. This text is part
// of the format: the same rows must have the same digest in every release.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "structure/entry.hpp"
#include "support/sha256.hpp"

namespace shadecat {

// The digest covers the columns of this format, and no later ones.
constexpr int digested_format = 1;

// A row's line after its position, which only the writer knows. A candidate's is its key alone.
void append_digest_line(std::string& text, const Entry& entry);

class Digest {
 public:
  // Resumes from a state(), or starts afresh from an empty one.
  explicit Digest(std::string_view state = {}) : hash_(state) {}

  void add_row(std::int64_t ordinal, std::string_view line);
  // For candidates, and in a subset, where the position is null and so prints as nothing.
  void add_row(std::string_view line) { hash_.add(line); }
  // In a shard with labels: the end of a unit, with how many shades it has.
  void add_unit(std::int64_t shades);

  std::string state() const { return hash_.state(); }
  std::string hex() const { return hash_.hex(); }

 private:
  Sha256 hash_;
};

}  // namespace shadecat
