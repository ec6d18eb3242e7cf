// Seeded random patterns, and a matcher that tries every placement.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <random>
#include <string>
#include <vector>

#include "math/arrow_matrix.hpp"
#include "structure/pattern/pattern.hpp"

namespace shadecat::test {

// Terms on the first `names` letters.
inline std::string random_terms(int names, int most_terms, std::mt19937& random, bool has_loops) {
  std::string text;
  for (int terms = 1 + random() % most_terms; terms > 0; --terms) {
    if (!text.empty()) text += ", ";
    const int from = random() % names;
    const char name = static_cast<char>('a' + from);
    if (const int kind = random() % 12; kind == 0) {
      text += fmt::format("vertex({})", name);
    } else if (kind <= 2 || names == 1) {
      const int least = random() % 4;
      const int most = least + random() % 4;
      text += fmt::format("{}({}) ", random() % 2 == 0 ? "in" : "out", name);
      const int form = random() % 4;
      text += form < 2 ? fmt::format("{} {}", form == 0 ? ">=" : "<=", least)
                       : fmt::format("= {}-{}", least, most);
    } else {
      const char other =
          static_cast<char>('a' + (from + 1 + random() % (has_loops ? names : names - 1)) % names);
      text += fmt::format("{} {} {}", name, kind == 3 ? "=>" : kind == 4 ? "<-" : "->", other);
    }
  }
  return text;
}

inline std::string random_pattern(int most_names, int most_terms, std::mt19937& random,
                                  bool has_loops = false) {
  const int names = 1 + random() % most_names;
  std::string text = random() % 6 == 0 ? "full " : "";
  text += random_terms(names, most_terms, random, has_loops);
  for (int clauses = random() % 3; clauses > 0; --clauses) {
    text += " unless " + random_terms(names + random() % 3, most_terms - 1, random, has_loops);
  }
  return text;
}

// With loops and 2-cycles, at most two parallel arrows, and no degree above 4.
inline ArrowMatrix random_arrow_matrix(int n, std::mt19937& random) {
  ArrowMatrix r(n);
  std::vector<int> out(n);
  std::vector<int> in(n);
  for (int arrows = random() % (3 * n + 1); arrows > 0; --arrows) {
    const int i = random() % n;
    const int j = random() % n;
    if (r(i, j) == 2 || out[i] == 4 || in[j] == 4) continue;
    ++r(i, j);
    ++out[i];
    ++in[j];
  }
  return r;
}

class PlainMatcher {
 public:
  PlainMatcher(const Pattern& pattern, ArrowMatrix r) : terms_(pattern.terms()), r_(std::move(r)) {}

  bool has_match(int sign) const {
    std::vector<int> vertices;
    return any_placement(vertices, terms_.match, [&] { return is_match({sign, vertices}); });
  }

  bool is_match(const Match& match) const {
    std::vector<int> vertices = match.vertices;
    const auto is_repeated = [&](int v) {
      return std::count(vertices.begin(), vertices.end(), v) > 1;
    };
    if (std::any_of(vertices.begin(), vertices.end(), is_repeated) ||
        !holds(terms_.match, match.sign, vertices) || (terms_.is_full && !is_exact(match))) {
      return false;
    }
    return std::none_of(terms_.unless.begin(), terms_.unless.end(), [&](const Clause& clause) {
      return any_placement(vertices, clause, [&] { return holds(clause, match.sign, vertices); });
    });
  }

 private:
  int arrows(int sign, int i, int j) const { return sign > 0 ? r_(i, j) : r_(j, i); }

  bool any_placement(std::vector<int>& vertices, const Clause& clause,
                     const std::function<bool()>& is_good) const {
    if (vertices.size() == clause.names.size()) return is_good();
    for (int v = 0; v < r_.size(); ++v) {
      if (std::find(vertices.begin(), vertices.end(), v) != vertices.end()) continue;
      vertices.push_back(v);
      const bool is_found = any_placement(vertices, clause, is_good);
      vertices.pop_back();
      if (is_found) return true;
    }
    return false;
  }

  bool holds(const Clause& clause, int sign, const std::vector<int>& at) const {
    for (const ArrowTerm& term : clause.arrows) {
      if (arrows(sign, at[term.from], at[term.to]) < term.multiplicity) return false;
    }
    for (const DegreeTerm& term : clause.degrees) {
      int degree = 0;
      for (int v = 0; v < r_.size(); ++v) {
        degree += arrows(term.is_out ? sign : -sign, at[term.name], v);
      }
      if (degree < term.least || degree > term.most) return false;
    }
    return true;
  }

  bool is_exact(const Match& match) const {
    const int names = static_cast<int>(match.vertices.size());
    for (int i = 0; i < names; ++i) {
      for (int j = 0; j < names; ++j) {
        int written = 0;
        for (const ArrowTerm& term : terms_.match.arrows) {
          if (term.from == i && term.to == j) written = std::max(written, term.multiplicity);
        }
        if (arrows(match.sign, match.vertices[i], match.vertices[j]) > written) return false;
      }
    }
    return true;
  }

  const PatternTerms& terms_;
  ArrowMatrix r_;
};

}  // namespace shadecat::test
