#include "catalogue/write/row_batch.hpp"

#include <fmt/format.h>

#include <limits>
#include <stdexcept>

#include "catalogue/tables/digest.hpp"
#include "catalogue/tables/lift_codec.hpp"
#include "support/text.hpp"

namespace shadecat {

void RowBatch::add(const Entry& entry, std::int64_t ordinal) {
  if (text_.size() > std::numeric_limits<std::int32_t>::max()) {
    throw std::overflow_error("a work unit exceeds 2 GiB");
  }
  auto start = static_cast<std::uint32_t>(text_.size());
  const auto appended = [&] {
    const Span span{start, static_cast<std::uint32_t>(text_.size()) - start};
    start += span.size;
    return span;
  };
  Row& row = rows_.emplace_back();
  row.ordinal = ordinal;
  row.automorphisms = entry.automorphisms;
  row.recognition = entry.recognition;
  row.values = filter_values(entry);
  row.isolated_vertices = entry.traits.isolated_vertices;
  append_digest_line(text_, entry);
  row.digest_line = appended();
  // The key is the line's first field, and a candidate's whole line.
  const std::string_view line = text(row.digest_line);
  row.key = entry.candidate ? Span{row.digest_line.start, row.digest_line.size - 1}
                            : Span{row.digest_line.start + 1,
                                   static_cast<std::uint32_t>(line.find('|', 1) - 1)};
  append_packed_nullspace(text_, entry.nullspace);
  row.packed_nullspace = appended();
  if (entry.candidate) {
    candidates_.push_back(entry);
    text_ += growth_json(*entry.candidate);
  } else if (entry.witness) {
    append_json_integers(text_, *entry.witness, entry.matrix.size());
  }
  row.witness = appended();
}

void RowBatch::add_found(const Entry& entry) {
  add(entry, 0);
  counts += {1, entry.traits.is_shadow, entry.traits.is_essential};
}

std::string RowBatch::unit_digest(std::int64_t unit) const {
  Digest digest;
  for (const Row& row : rows_) digest.add_row(row.ordinal, text(row.digest_line));
  digest.add_row(fmt::format("{} {} {} {}", unit, counts.shades, counts.shadows, counts.essential));
  return digest.hex().substr(0, 32);
}

}  // namespace shadecat
