// Which rules strike one quiver, and where: as values, words, JSON and a picture.
#pragma once

#include <cstddef>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <vector>

#include "draw/picture.hpp"
#include "math/big_matrix.hpp"
#include "structure/arrow_ends.hpp"
#include "structure/pattern/rules.hpp"

namespace shadecat {

struct Strike {
  std::size_t rule = 0;  // its place among the rules
  Match match;
};

// The first rule that a shade or a candidate contains, as the sieve reports it.
std::optional<Strike> first_strike(const Rules& rules, const BitQuiver& quiver,
                                   const StopTest& should_stop = {});

// Every rule that the quiver contains, in order. Throws InputError unless A is skew-symmetric.
std::vector<Strike> all_strikes(const Rules& rules, const BigMatrix& a,
                                const StopTest& should_stop = {});
std::vector<Strike> all_strikes(const Rules& rules, const WideQuiver& quiver,
                                const StopTest& should_stop = {});

// The arrows that a match uses; for sign −1 they run against those of the pattern.
std::vector<ArrowEnds> matched_arrows(const Pattern& pattern, const Match& match);

// The quiver with the match brought out and its vertices named as in the pattern.
Picture match_picture(const ArrowMatrix& r, const Pattern& pattern, const Match& match);

// "a = 3, b = 1", or "a = 3, b = 1 in the opposite quiver". Vertices count from 1, or go by
// `vertex_names` if there are any.
std::string describe_match(const Pattern& pattern, const Match& match,
                           const std::vector<std::string>& vertex_names = {});

// "Struck out by 1 of 2 rules." or "Passes all 2 rules."
std::string strikes_summary(const Rules& rules, const std::vector<Strike>& strikes);

// That sentence, and then a line for each strike.
std::string strikes_text(const Rules& rules, const std::vector<Strike>& strikes,
                         const std::vector<std::string>& vertex_names = {});

// [{"rule", "pattern", "sign", "vertices": {"a": 3, …}}, …], empty if the quiver passes.
nlohmann::ordered_json strikes_json(const Rules& rules, const std::vector<Strike>& strikes);

}  // namespace shadecat
