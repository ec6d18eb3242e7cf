// What to warn about in a pattern that parses.
#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "structure/pattern/demands.hpp"
#include "structure/pattern/pattern.hpp"

namespace shadecat {
namespace {

// Once for each term that is written more than once.
template <typename Term>
std::vector<Term> repeated_terms(const std::vector<Term>& terms) {
  std::vector<Term> repeated;
  for (auto term = terms.begin(); term != terms.end(); ++term) {
    if (std::count(terms.begin(), term, *term) == 1) repeated.push_back(*term);
  }
  return repeated;
}

void doubt_repetitions(const Clause& clause, std::vector<std::string>& doubts) {
  for (const ArrowTerm& term : repeated_terms(clause.arrows)) {
    doubts.push_back(fmt::format(
        fmt::runtime(
            term.multiplicity == 1
                ? "it repeats {0} -> {1}, which still asks for one arrow; two are {0} => {1}"
                : "it repeats {0} => {1}, which still asks for two arrows"),
        clause.names[term.from], clause.names[term.to]));
  }
  for (const DegreeTerm& term : repeated_terms(clause.degrees)) {
    doubts.push_back(fmt::format("it repeats a term about {}({})", term.is_out ? "out" : "in",
                                 clause.names[term.name]));
  }
}

bool mentions_a_name_below(const Clause& clause, int bound) {
  return std::any_of(clause.arrows.begin(), clause.arrows.end(),
                     [&](const ArrowTerm& term) { return std::min(term.from, term.to) < bound; }) ||
         std::any_of(clause.degrees.begin(), clause.degrees.end(),
                     [&](const DegreeTerm& term) { return term.name < bound; });
}

// A new name, one from `first` on, that is an earlier one but for capitals.
void doubt_letter_case(const Clause& clause, std::size_t first, std::vector<std::string>& doubts) {
  const auto folded = [](unsigned char c) { return std::tolower(c); };
  for (std::size_t i = first; i < clause.names.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const std::string& earlier = clause.names[j];
      const std::string& later = clause.names[i];
      if (std::equal(earlier.begin(), earlier.end(), later.begin(), later.end(),
                     [&](char a, char b) { return folded(a) == folded(b); })) {
        doubts.push_back(fmt::format("{} and {} are different vertices", earlier, later));
      }
    }
  }
}

}  // namespace

std::optional<std::string> Pattern::contradiction() const {
  const Demands match = demands_of(terms()).match;
  for (int i = 0; i < match.size; ++i) {
    for (int j = i; j < match.size; ++j) {
      if (!terms().is_gabriel && match.arrows[i][j].least > 0 && match.arrows[j][i].least > 0) {
        return fmt::format("it has arrows both ways between {} and {}, and such arrows cancel",
                           names()[i], names()[j]);
      }
      if (match.arrows[i][j].is_empty() || match.arrows[j][i].is_empty()) {
        return i == j ? fmt::format("'unless' excludes its own loop at {}", names()[i])
                      : fmt::format("'unless' excludes its own arrow between {} and {}", names()[i],
                                    names()[j]);
      }
    }
  }
  const Demands known = match.with_consequences({});
  for (int i = 0; i < known.size; ++i) {
    if (known.has_impossible_degree(i)) {
      return fmt::format("its terms disagree about a degree of {}", names()[i]);
    }
  }
  return std::nullopt;
}

std::vector<std::string> Pattern::doubts() const {
  std::vector<std::string> doubts;
  doubt_repetitions(terms().match, doubts);
  for (std::size_t i = 0; i < terms().unless.size(); ++i) {
    const Clause& clause = terms().unless[i];
    doubt_repetitions(clause, doubts);
    if (!mentions_a_name_below(clause, static_cast<int>(names().size()))) {
      doubts.push_back(
          fmt::format("'unless' clause {} shares no vertex with the rest, so it may hold anywhere "
                      "else in the quiver",
                      i + 1));
    } else {
      doubt_letter_case(clause, names().size(), doubts);
    }
  }
  return doubts;
}

}  // namespace shadecat
