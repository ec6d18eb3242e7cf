// What is said of separated quivers, candidates and lifts, each verdict with its proof.
#pragma once

#include <string>
#include <vector>

#include "report/prose/prose.hpp"
#include "structure/gabriel/judgement.hpp"

namespace shadecat {

constexpr const char* candidate_caveat =
    "The Gabriel quiver of every algebra of generalized quaternion type is a candidate, but a "
    "candidate need not belong to an algebra. Being glued marks a familiar shape, and neither "
    "proves nor excludes that one exists.";

struct JudgedQuiver {
  BigMatrix arrow_matrix;
  Judgement judgement;
  std::optional<std::string> label = {};
};

struct Lifts {
  std::vector<JudgedQuiver> classes = {};
  bool are_too_many = false;  // to be listed
};

// "This is Q5.12, a candidate." or "No algebra of generalized quaternion type has …".
std::string gabriel_summary(const JudgedQuiver& quiver);

// Of A⁺.
Section separated_section(const BigMatrix& a, const Separation& separation);

// The verdict on a quiver with its loops and 2-cycles. If it has neither, the proof about its
// separated quiver is left to separated_section(), unless it is to stand alone.
Section gabriel_section(const JudgedQuiver& quiver, bool stands_alone = false);

// The candidates among the lifts, and then the first `most_struck` of the others.
Prose lifts_sections(const Lifts& lifts, const Separation& separation, std::size_t most_struck);

}  // namespace shadecat
