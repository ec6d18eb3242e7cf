// The conditions that can be read off the entries; docs/mathematics.md defines them. Each function
// returns the first place where its condition fails, or nothing if it holds.
//
// They take any square matrix type with size() and an operator()(i, j) that compares with int.
#pragma once

#include <optional>

namespace shadecat {

// The vertices that show a failure. A condition on a whole row names only i.
struct Violation {
  int i = -1;
  int j = -1;
  int k = -1;
};

// Row i is nonzero and lacks a positive or a negative entry.
template <typename Square>
std::optional<Violation> ps2_violation(const Square& a) {
  for (int i = 0; i < a.size(); ++i) {
    bool positive = false;
    bool negative = false;
    for (int j = 0; j < a.size(); ++j) {
      positive |= a(i, j) > 0;
      negative |= a(i, j) < 0;
    }
    if (positive != negative) return Violation{i};
  }
  return std::nullopt;
}

// a(i, j) is outside −2…2.
template <typename Square>
std::optional<Violation> t1_violation(const Square& a) {
  for (int i = 0; i < a.size(); ++i) {
    for (int j = 0; j < a.size(); ++j) {
      if (a(i, j) < -2 || a(i, j) > 2) return Violation{i, j};
    }
  }
  return std::nullopt;
}

// a(i, j) is ±2 and a(i, k) has the same sign.
template <typename Square>
std::optional<Violation> t2_violation(const Square& a) {
  for (int i = 0; i < a.size(); ++i) {
    for (int j = 0; j < a.size(); ++j) {
      if (a(i, j) != 2 && a(i, j) != -2) continue;
      for (int k = 0; k < a.size(); ++k) {
        if (k != j && (a(i, j) > 0 ? a(i, k) > 0 : a(i, k) < 0)) return Violation{i, j, k};
      }
    }
  }
  return std::nullopt;
}

// Row i has more than four 1s or more than four −1s.
template <typename Square>
std::optional<Violation> t3_violation(const Square& a) {
  for (int i = 0; i < a.size(); ++i) {
    int ones = 0;
    int minus_ones = 0;
    for (int j = 0; j < a.size(); ++j) {
      ones += a(i, j) == 1;
      minus_ones += a(i, j) == -1;
    }
    if (ones > 4 || minus_ones > 4) return Violation{i};
  }
  return std::nullopt;
}

// a(i, j) = 2 and a(i, k) = −2.
template <typename Square>
std::optional<Violation> ps4_violation(const Square& a) {
  for (int i = 0; i < a.size(); ++i) {
    for (int j = 0; j < a.size(); ++j) {
      if (a(i, j) != 2) continue;
      for (int k = 0; k < a.size(); ++k) {
        if (a(i, k) == -2) return Violation{i, j, k};
      }
    }
  }
  return std::nullopt;
}

// a(i, j) = ±2 and a(j, k) = ±1, but a(k, i) does not have that sign.
template <typename Square>
std::optional<Violation> ps5_violation(const Square& a) {
  for (int i = 0; i < a.size(); ++i) {
    for (int j = 0; j < a.size(); ++j) {
      if (a(i, j) != 2 && a(i, j) != -2) continue;
      for (int k = 0; k < a.size(); ++k) {
        const bool fails =
            a(i, j) > 0 ? a(j, k) == 1 && a(k, i) <= 0 : a(j, k) == -1 && a(k, i) >= 0;
        if (fails) return Violation{i, j, k};
      }
    }
  }
  return std::nullopt;
}

// For a skew-symmetric matrix: the 3-cycle of double arrows, essential although it fails PS4.
template <typename Square>
bool is_markov(const Square& a) {
  return a.size() == 3 && (a(0, 1) == 2 || a(0, 1) == -2) && a(1, 2) == a(0, 1) &&
         a(2, 0) == a(0, 1);
}

// Whether a shadow is essential.
template <typename Square>
bool is_essential_shadow(const Square& a) {
  return (!ps4_violation(a) && !ps5_violation(a)) || is_markov(a);
}

template <typename Square>
bool is_tame(const Square& a) {
  return !t1_violation(a) && !t2_violation(a) && !t3_violation(a);
}

}  // namespace shadecat
