#include "catalogue/tables/digest.hpp"

#include <fmt/format.h>

#include <array>

#include "catalogue/tables/row_codec.hpp"
#include "math/key.hpp"
#include "support/text.hpp"

namespace shadecat {

void append_digest_line(std::string& text, const Entry& entry) {
  if (entry.candidate) {
    text.append(entry.key()) += '\n';
    return;
  }
  text += '|';
  append_key(text, entry.matrix);
  for (int k = 0; k < entry.nullspace.nullity; ++k) {
    text += k == 0 ? "|[" : ",";
    append_json_integers(text, entry.nullspace.rows[k], entry.nullspace.n);
  }
  // The counts are spelt in a buffer, because this runs for every row of an ingest.
  std::array<char, (std::tuple_size_v<FilterValues> + 3) * (max_integer_length + 1)> buffer;
  char* out = buffer.data();
  *out++ = ']';
  const FilterValues values = filter_values(entry);
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (tallied_properties[i]->format > digested_format) continue;
    *out++ = '|';
    out = put_integer(out, values[i]);
  }
  *out++ = '|';
  out = put_integer(out, entry.traits.isolated_vertices);
  *out++ = '|';
  out = put_integer(out, entry.automorphisms);
  *out++ = '\n';
  text.append(buffer.data(), out - buffer.data());
}

void Digest::add_row(std::int64_t ordinal, std::string_view line) {
  const fmt::format_int digits(ordinal);
  add_row({digits.data(), digits.size()});
  add_row(line);
}

void Digest::add_unit(std::int64_t shades) { add_row(shades, " shades\n"); }

}  // namespace shadecat
