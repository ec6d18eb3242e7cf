// A candidate's lists as JSON text, the same in the table gabriel_rows and in the record.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "structure/gabriel/candidate.hpp"

namespace shadecat {

std::string arrow_matrix_json(const ArrowMatrix& r);
std::string growth_json(const Candidate& candidate);
std::string pieces_json(const std::vector<Piece>& pieces);

// Nothing unless pieces_json() writes exactly this text.
std::optional<std::vector<Piece>> parse_pieces(std::string_view json);

}  // namespace shadecat
