#include "structure/gabriel/key.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "math/canonical_form.hpp"
#include "math/key.hpp"
#include "math/separated.hpp"
#include "structure/gabriel/candidate.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

int symmetric_part(const ArrowMatrix& r, int i, int j) { return std::min(r(i, j), r(j, i)); }

Permutation identity_order() {
  Permutation order;
  std::iota(order.begin(), order.end(), 0);
  return order;
}

// Of the first rows of S.
std::string digits_of(const ArrowMatrix& r, const Permutation& order, int rows) {
  std::string digits(rows * (2 * r.size() - rows + 1) / 2, '0');
  char* digit = digits.data();
  for (int i = 0; i < rows; ++i) {
    for (int j = i; j < r.size(); ++j) *digit++ += symmetric_part(r, order[i], order[j]);
  }
  return digits;
}

// Rearranges the places from `place` to just before `end` for the greatest digits, and returns
// those. Whichever vertex comes first, the rows up to its own are greatest when the others descend
// by their columns in these rows. So only the choices that tie in these rows are pursued.
std::string arrange(const ArrowMatrix& r, Permutation& order, int place, int end) {
  if (place + 1 >= end) return digits_of(r, order, r.size());
  std::string best_rows;
  std::vector<Permutation> ties;
  std::array<std::uint32_t, max_key_size> above{};  // each vertex's column in the earlier rows
  for (int j = place; j < end; ++j) {
    std::uint32_t& column = above[order[j]];
    for (int i = 0; i < place; ++i) column = column << 2 | symmetric_part(r, order[i], order[j]);
  }
  const std::uint32_t greatest = *std::max_element(above.begin(), above.end());
  for (int other = place; other < end; ++other) {
    if (above[order[other]] != greatest) continue;
    Permutation next = order;
    std::swap(next[place], next[other]);
    const auto column = [&](int v) { return above[v] << 2 | symmetric_part(r, next[place], v); };
    std::sort(next.begin() + place + 1, next.begin() + end,
              [&](int u, int v) { return column(u) > column(v); });
    const std::string rows = digits_of(r, next, place + 1);
    if (rows > best_rows) {
      best_rows = rows;
      ties.clear();
    }
    if (rows == best_rows) ties.push_back(next);
  }
  std::string best;
  for (Permutation& tie : ties) {
    std::string digits = arrange(r, tie, place + 1, end);
    if (digits <= best) continue;
    best = std::move(digits);
    order = tie;
  }
  return best;
}

}  // namespace

std::string encode_gabriel_key(const ArrowMatrix& r) {
  return encode_key(r.shadow()) + '-' + digits_of(r, identity_order(), r.size());
}

bool is_gabriel_key(std::string_view text) {
  return looks_like_key(text) && text.find('-') != text.rfind('-');
}

ArrowMatrix decode_gabriel_key(std::string_view key) {
  const auto refusal = [&](std::string_view cause) {
    return InputError("{} is not a candidate's key: {}", quoted_excerpt(key), cause);
  };
  if (!is_gabriel_key(key)) throw refusal("one looks like n3-bdb-100101, its label like Q3.3");
  const std::size_t dash = key.find('-', key.find('-') + 1);
  ArrowMatrix r(decode_key(key.substr(0, dash)));
  const int n = r.size();
  const std::string_view digits = key.substr(dash + 1);
  if (digits.find_first_not_of("012") != std::string_view::npos) {
    throw refusal("after the second dash come the digits 0 to 2");
  }
  if (std::ssize(digits) != n * (n + 1) / 2) {
    throw refusal(fmt::format("size {} takes {}, not {}", n, counted(n * (n + 1) / 2, "digit"),
                              digits.size()));
  }
  const char* digit = digits.data();
  for (int i = 0; i < n; ++i) {
    for (int j = i; j < n; ++j, ++digit) {
      r(i, j) += *digit - '0';
      if (i != j) r(j, i) += *digit - '0';
    }
  }
  return r;
}

int loops(const ArrowMatrix& r) {
  int count = 0;
  for (int i = 0; i < r.size(); ++i) count += r(i, i);
  return count;
}

int two_cycles(const ArrowMatrix& r) {
  int count = 0;
  for (int i = 0; i < r.size(); ++i) {
    for (int j = 0; j < i; ++j) count += symmetric_part(r, i, j);
  }
  return count;
}

ArrowMatrix relabel(const ArrowMatrix& r, const Permutation& permutation, int sign) {
  ArrowMatrix result(r.size());
  for (int i = 0; i < r.size(); ++i) {
    for (int j = 0; j < r.size(); ++j) {
      (sign > 0 ? result(i, j) : result(j, i)) = r(permutation[i], permutation[j]);
    }
  }
  return result;
}

GabrielForm gabriel_form(const ArrowMatrix& r) {
  if (r.size() > max_key_size || !is_connected(r) || !is_separated_tame(r)) {
    throw std::invalid_argument("only a small, connected, separated-tame quiver has a basic form");
  }
  return LiftForms(r.shadow()).of(r);
}

// Once a zero row is the least that canonical_form() can place, it splits no cell. So the next zero
// row is the least again, and the zero rows lie side by side.
LiftForms::LiftForms(const Matrix& a) {
  const CanonicalForm form = canonical_form(a);
  basic_ = form.basic;
  unsigned places = 0;
  unsigned vertices = 0;
  for (int place = 0; place < a.size(); ++place) {
    if (basic_.row(place) != Matrix::Row{}) {
      places |= 1U << place;
      vertices |= 1U << form.permutation[place];
    } else {
      if (end_isolated_ == 0) first_isolated_ = place;
      end_isolated_ = place + 1;
    }
  }
  list_numberings(a, {form.permutation, form.sign}, places, vertices);
  if (form.symmetry.is_self_opposite && places != 0) {
    list_numberings(a, {form.permutation, -form.sign}, places, vertices);
  }
}

void LiftForms::list_numberings(const Matrix& a, Numbering partial, unsigned open_places,
                                unsigned unused) {
  if (open_places == 0) return numberings_.push_back(partial);
  const auto is_filled = [&](int place) { return (open_places >> place & 1) == 0; };
  // A neighbour of a filled place has few choices.
  int place = std::countr_zero(open_places);
  for (int i = 0; i < a.size(); ++i) {
    for (int j = 0; j < a.size() && is_filled(i); ++j) {
      if (!is_filled(j) && basic_(i, j) != 0) place = j;
    }
  }
  for (unsigned rest = unused; rest != 0; rest &= rest - 1) {
    const int v = partial.order[place] = std::countr_zero(rest);
    bool fits = true;
    for (int i = 0; i < a.size() && fits; ++i) {
      fits = !is_filled(i) || basic_(i, place) == partial.sign * a(partial.order[i], v);
    }
    if (fits) list_numberings(a, partial, open_places & ~(1U << place), unused & ~(1U << v));
  }
}

std::string LiftForms::digits(const ArrowMatrix& lift, int numbering) const {
  Permutation order = numberings_[numbering].order;
  return arrange(lift, order, first_isolated_, end_isolated_);
}

GabrielForm LiftForms::of(const ArrowMatrix& lift) const {
  std::string best;
  GabrielForm form;
  for (Numbering numbering : numberings_) {
    std::string digits = arrange(lift, numbering.order, first_isolated_, end_isolated_);
    if (digits <= best) continue;
    best = std::move(digits);
    form.permutation = numbering.order;
    form.sign = numbering.sign;
  }
  form.basic = relabel(lift, form.permutation, form.sign);
  if (form.basic == lift) return {lift, identity_order(), 1};
  return form;
}

}  // namespace shadecat
