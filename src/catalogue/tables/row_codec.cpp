#include "catalogue/tables/row_codec.hpp"

#include <sqlite3.h>

#include "catalogue/file/statement.hpp"
#include "math/key.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

constexpr int code_of_zero = 'O';
// Codes wrap around within the characters of one or two bytes, leaving out NUL.
constexpr int code_count = 0x7FF;

using PackedText = std::array<char, 2 * max_catalogue_size * max_catalogue_size>;

char* put_column(char* out, const Nullspace& basis, int column) {
  for (int k = 0; k < basis.nullity; ++k) {
    const int entry = basis.rows[k][column];
    int code = code_of_zero + entry;
    if (code < 1 || code >= 0x80) {
      if (std::abs(entry) > max_packed_entry) {
        throw std::overflow_error("a nullspace entry is too large to pack");
      }
      if (code < 1) code += code_count;
      *out++ = static_cast<char>(0xC0 | code >> 6);  // UTF-8
      code = 0x80 | (code & 0x3F);
    }
    *out++ = static_cast<char>(code);
  }
  return out;
}

Vector parse_witness(std::string_view text, int n) {
  Vector witness{};
  const char* at = text.data();
  const char* const end = at + text.size();
  int count = 0;
  while (count < n && at != end && *at == (count == 0 ? '[' : ',')) {
    at = std::from_chars(at + 1, end, witness[count++]).ptr;
  }
  if (count < n || std::string_view(at, end) != "]") {
    throw std::runtime_error("its witness is not a list of n integers");
  }
  return witness;
}

Entry decode_row(const Query& query) {
  sqlite3_stmt* statement = query.handle();
  Entry entry;
  const std::string_view key = query.text(0);
  entry.matrix = decode_key(shadow_key(key));
  const int n = entry.matrix.size();
  if (n > max_catalogue_size) throw std::runtime_error("its size is past the limit");
  entry.position = sqlite3_column_int64(statement, 1);
  int column = 2;
  const auto next = [&](int most) {
    const std::int64_t value = sqlite3_column_int64(statement, column++);
    if (value < 0 || value > most) throw std::runtime_error("a flag or count is out of range");
    return static_cast<std::uint8_t>(value);
  };
  for (const Property* property : tallied_properties) {
    const bool is_lacking =
        property->format > 1 && sqlite3_column_type(statement, column) == SQLITE_NULL;
    const int value = next(property->is_flag ? 1 : 255);
    property->access.set(entry.traits, is_lacking ? quiver_trait(*property, entry.matrix) : value);
  }
  entry.traits.isolated_vertices = next(255);
  entry.automorphisms = sqlite3_column_int64(statement, column++);
  entry.nullspace = unpack_nullspace(query.text(column++), n);
  if (sqlite3_column_type(statement, column) != SQLITE_NULL) {
    entry.witness = parse_witness(query.text(column), n);
  }
  if (is_gabriel_key(key)) {
    if (!entry.witness) throw std::runtime_error("it has no growth vector");
    entry.candidate = Candidate{decode_gabriel_key(key),
                                {entry.witness->begin(), entry.witness->begin() + n},
                                std::nullopt};
  }
  return entry;
}

}  // namespace

FilterValues filter_values(const Entry& entry) {
  // Unrolled, so that no call is left: this runs twice for every row of an ingest.
  return [&]<std::size_t... K>(std::index_sequence<K...>) {
    return FilterValues{static_cast<std::uint8_t>(tallied_properties[K]->value_of(entry))...};
  }
  (std::make_index_sequence<tallied_properties.size()>());
}

std::string filter_columns(int format) {
  const auto column = [&](const Property* each) {
    return each->format > format ? "NULL" : each->column;
  };
  return joined(mapped(tallied_properties, column));
}

std::string row_columns(int format) {
  return fmt::format(
      "key, ordinal, {}, isolated_vertices, automorphisms, packed_nullspace, witness",
      filter_columns(format));
}

void append_packed_nullspace(std::string& text, const Nullspace& basis) {
  PackedText packed;
  char* end = packed.data();
  for (int column = 0; column < basis.n; ++column) end = put_column(end, basis, column);
  text.append(packed.data(), end - packed.data());
}

std::string packed_column_pair(const Nullspace& basis, int i, int j) {
  PackedText packed;
  return {packed.data(), put_column(put_column(packed.data(), basis, i), basis, j)};
}

Nullspace unpack_nullspace(std::string_view text, int n) {
  std::array<std::int16_t, max_catalogue_size * max_catalogue_size> entries{};
  int count = 0;
  std::size_t at = 0;
  for (; at < text.size() && count < n * n; ++at) {
    int code = static_cast<unsigned char>(text[at]);
    if (code >= 0x80 && at + 1 < text.size()) code = (code & 0x3F) << 6 | (text[++at] & 0x3F);
    int entry = code - code_of_zero;
    if (entry > max_packed_entry) entry -= code_count;
    if (std::abs(entry) > max_packed_entry) break;
    entries[count++] = static_cast<std::int16_t>(entry);
  }
  if (at != text.size() || count == 0 || count % n != 0) {
    throw std::runtime_error("its nullspace is malformed");
  }
  Nullspace basis{n, count / n, {}};
  for (int column = 0; column < n; ++column) {
    for (int k = 0; k < basis.nullity; ++k) {
      basis.rows[k][column] = entries[column * basis.nullity + k];
    }
  }
  return basis;
}

Entry read_row(const Query& query) {
  try {
    return decode_row(query);
  } catch (const std::runtime_error& error) {
    throw Error("the stored row {} is damaged: {}", quoted_excerpt(query.text(0)), error.what());
  }
}

std::string arrow_matrix_json(const ArrowMatrix& r) {
  std::string text;
  for (int i = 0; i < r.size(); ++i) {
    text += i == 0 ? "[[" : "],[";
    for (int j = 0; j < r.size(); ++j) text += fmt::format("{}{}", j == 0 ? "" : ",", r(i, j));
  }
  return text + "]]";
}

std::string growth_json(const Candidate& candidate) { return bracketed(candidate.growth, ","); }

std::string pieces_json(const std::vector<Piece>& pieces) {
  const auto json = [](const Piece& piece) {
    return fmt::format(R"({{"type":"{}","vertices":{}}})", piece.name(),
                       bracketed(from_one(piece.vertices), ","));
  };
  return bracketed(mapped(pieces, json), ",");
}

// Picks out the names and numbers, and leaves the punctuation to the comparison at the end.
std::optional<std::vector<Piece>> parse_pieces(std::string_view json) {
  std::vector<Piece> pieces;
  for (std::size_t start = 0, end = 0; start < json.size(); start = end + 1) {
    end = std::min(json.find_first_of("[]\",", start), json.size());
    const std::string_view word = json.substr(start, end - start);
    for (const PieceType type : piece_types) {
      if (word == shape_of(type).name) pieces.push_back({type, {}});
    }
    const std::optional<std::int64_t> vertex = parse_natural(word);
    if (!pieces.empty() && vertex >= 1 && vertex <= max_key_size) {
      pieces.back().vertices.push_back(static_cast<int>(*vertex) - 1);
    }
  }
  return pieces_json(pieces) == json ? std::optional(pieces) : std::nullopt;
}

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
  add({digits.data(), digits.size()});
  add(line);
}

}  // namespace shadecat
