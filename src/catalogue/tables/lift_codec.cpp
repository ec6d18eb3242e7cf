#include "catalogue/tables/lift_codec.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "support/text.hpp"

namespace shadecat {

std::string arrow_matrix_json(const ArrowMatrix& r) {
  std::string text;
  for (int i = 0; i < r.size(); ++i) {
    text += i == 0 ? "[[" : "],[";
    for (int j = 0; j < r.size(); ++j) text += fmt::format("{}{}", j == 0 ? "" : ",", r(i, j));
  }
  return text + "]]";
}

std::string growth_json(const Candidate& candidate) {
  return fmt::format("[{}]", fmt::join(candidate.growth, ","));
}

std::string pieces_json(const std::vector<Piece>& pieces) {
  std::vector<std::string> items;
  for (Piece piece : pieces) {
    for (int& vertex : piece.vertices) ++vertex;
    items.push_back(fmt::format(R"({{"type":"{}","vertices":[{}]}})", piece.name(),
                                fmt::join(piece.vertices, ",")));
  }
  return fmt::format("[{}]", fmt::join(items, ","));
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

}  // namespace shadecat
