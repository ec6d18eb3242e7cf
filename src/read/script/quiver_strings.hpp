// Quivers that are described in one string.
#pragma once

#include "read/data/arrow_list.hpp"

namespace shadecat::reading {

// QPA2's "Q(3)[a:1->2,b:2->3]", "Q(u,v)[a:u->v]" and "Q(v1..v3)[…]".
bool looks_like_qpa2(std::string_view text);
Graph read_qpa2(std::string_view text, int line);

// QuiverTools' "1-2--3,1-3", with a dash for each arrow.
Graph read_dashes(std::string_view text, int line);

}  // namespace shadecat::reading
