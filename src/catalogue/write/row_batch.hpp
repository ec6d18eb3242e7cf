// One step's rows, spelt out and ready to insert. Any thread can fill a batch, which leaves
// the one thread that owns the database as little to do as possible.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "catalogue/model/status.hpp"
#include "catalogue/tables/row_codec.hpp"

namespace shadecat {

class RowBatch {
 public:
  struct Span {
    std::uint32_t start = 0;
    std::uint32_t size = 0;
  };

  struct Row {
    std::int64_t ordinal = 0;  // among all shades of the unit
    std::int64_t automorphisms = 0;
    Recognition recognition;
    FilterValues values{};
    std::uint8_t isolated_vertices = 0;
    Span digest_line;
    Span key;
    Span packed_nullspace;
    Span witness;  // empty unless the shade is a shadow
  };

  // All shades of the unit, whether they have a row or not.
  Counts counts;

  void add(const Entry& entry, std::int64_t ordinal);
  // A row that a search has found: it has no position, and only such rows are counted.
  void add_found(const Entry& entry);

  // For the table build_units. This text is part of the format.
  std::string unit_digest(std::int64_t unit) const;

  // One for each row, or none.
  const std::vector<Entry>& candidates() const { return candidates_; }
  const std::vector<Row>& rows() const { return rows_; }
  std::string_view text(Span span) const { return {text_.data() + span.start, span.size}; }

 private:
  std::vector<Row> rows_;
  std::vector<Entry> candidates_;
  std::string text_;
};

}  // namespace shadecat
