#include "report/shade_text.hpp"

#include <algorithm>
#include <iterator>

#include "math/key.hpp"
#include "report/prose/gabriel.hpp"
#include "report/record.hpp"
#include "structure/gabriel/key.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

std::string entry(const BigMatrix& a, int i, int j) { return entry_text('a', a, i, j); }

Verdict ps1(const Analysis& analysis) {
  const BigMatrix& a = analysis.matrix;
  if (const auto at = skew_violation(a)) {
    return {"PS1", false,
            at->i == at->j ? fmt::format("A is not skew-symmetric: {} on the diagonal.",
                                         entry(a, at->i, at->i))
                           : fmt::format("A is not skew-symmetric: {} but {}.",
                                         entry(a, at->i, at->j), entry(a, at->j, at->i))};
  }
  const int nullity = static_cast<int>(analysis.nullspace.size());
  return {"PS1", nullity > 0,
          nullity > 0 ? fmt::format("A is skew-symmetric and singular: rank {}, nullity {}.",
                                    a.size() - nullity, nullity)
                      : fmt::format("A is skew-symmetric but not singular: it has full rank {}.",
                                    a.size())};
}

Verdict ps2(const BigMatrix& a) {
  const auto at = ps2_violation(a);
  if (!at) return {"PS2", true, "Every nonzero row has a positive and a negative entry."};
  const bool is_positive = dot(a.rows()[at->i], BigVector(a.size(), 1)) > 0;
  return {
      "PS2", false,
      fmt::format("Row {} has a {} entry but no {} one.", at->i + 1,
                  is_positive ? "positive" : "negative", is_positive ? "negative" : "positive")};
}

Verdict ps3(const Analysis& analysis) {
  if (analysis.witness) {
    return {"PS3", true,
            fmt::format("The witness x = {} is positive and has A·x = 0.",
                        vector_text(*analysis.witness))};
  }
  const BigVector& y = analysis.obstruction.value();
  return {"PS3", false,
          fmt::format("The obstruction y = {} has {}·y = {} ≥ 0, so no positive x has A·x = 0.",
                      vector_text(y), analysis.is_skew ? "A" : "-Aᵀ",
                      vector_text(obstruction_product(analysis.matrix, y)))};
}

Verdict t1(const BigMatrix& a) {
  const auto at = t1_violation(a);
  return {"T1", !at,
          at ? fmt::format("The entry {} lies outside -2..2.", entry(a, at->i, at->j))
             : "Every entry lies in -2..2."};
}

Verdict t2(const BigMatrix& a) {
  const auto at = t2_violation(a);
  return {"T2", !at,
          at ? fmt::format("Row {} holds {} and another entry of that sign, {}.", at->i + 1,
                           entry(a, at->i, at->j), entry(a, at->i, at->k))
             : "No 2 or -2 shares its row with another entry of its sign."};
}

Verdict t3(const BigMatrix& a) {
  const auto at = t3_violation(a);
  if (!at) return {"T3", true, "No row has more than four 1s or more than four -1s."};
  const BigVector& row = a.rows()[at->i];
  const int value = std::count(row.begin(), row.end(), 1) > 4 ? 1 : -1;
  return {"T3", false,
          fmt::format("Row {} has {} entries equal to {}, more than four.", at->i + 1,
                      std::count(row.begin(), row.end(), value), value)};
}

Verdict ps4(const BigMatrix& a) {
  const auto at = ps4_violation(a);
  return {"PS4", !at,
          at ? fmt::format("Row {} holds both {} and {}.", at->i + 1, entry(a, at->i, at->j),
                           entry(a, at->i, at->k))
             : "No row holds both 2 and -2."};
}

Verdict ps5(const BigMatrix& a) {
  const auto at = ps5_violation(a);
  return {"PS5", !at,
          at ? fmt::format("The entries {} and {} need a {} one to close the triangle, but {}.",
                           entry(a, at->i, at->j), entry(a, at->j, at->k),
                           a(at->i, at->j) > 0 ? "positive" : "negative", entry(a, at->k, at->i))
             : "Every path of a double and a single arrow closes to an oriented triangle."};
}

// Such as "PS2 and T1 fail", among the conditions named; empty if they all hold.
std::string failures(const std::vector<Verdict>& conditions,
                     std::initializer_list<std::string_view> among) {
  std::vector<std::string> names;
  for (const Verdict& verdict : conditions) {
    if (!verdict.holds && std::ranges::count(among, verdict.name) > 0)
      names.emplace_back(verdict.name);
  }
  return names.empty() ? "" : listed(names) + (names.size() == 1 ? " fails" : " fail");
}

std::string summary(const Analysis& analysis, const std::vector<Verdict>& conditions) {
  const std::string beyond_shadow = failures(conditions, {"PS4", "PS5"});
  if (analysis.is_essential) {
    return beyond_shadow.empty() ? "An essential shadow."
                                 : "An essential shadow: Markov's, the one exception to PS4.";
  }
  if (analysis.is_shadow) return fmt::format("A shadow but not essential: {}.", beyond_shadow);
  if (analysis.is_shade) return "A shade but not a shadow: PS3 fails.";
  const std::string failed = failures(conditions, {"PS1", "PS2", "T1", "T2", "T3"});
  return failures(conditions, {"PS1", "PS2", "PS3"}).empty()
             ? fmt::format("A periodicity shadow that is not tame, so not a shade: {}.", failed)
             : fmt::format("Not a shade: {}.", failed);
}

std::string_view yes_or_no(bool flag) { return flag ? "yes" : "no"; }

std::string arrow_lines(std::string heading, const ArrowMatrix& a, std::size_t width) {
  std::vector<std::string> arrows;
  for (int i = 0; i < a.size(); ++i) {
    for (int j = 0; j < a.size(); ++j) {
      if (a(i, j) > 0)
        arrows.push_back(fmt::format("{}{}>{}", i + 1, a(i, j) == 1 ? '-' : '=', j + 1));
    }
  }
  if (arrows.empty()) arrows = {"no arrows"};
  return wrapped(std::move(heading), arrows, "  ", width);
}

std::string invariants(const Shade& shade, std::size_t width) {
  constexpr std::size_t indent = 19;
  const Traits& traits = shade.traits;
  std::string text =
      arrow_lines(fmt::format("{:<{}}", "quiver", indent), ArrowMatrix(shade.matrix), width);
  const auto line = [&](std::string_view name, const auto& value) {
    text += fmt::format("{:<{}}{}\n", name, indent, value);
  };
  line("rank", shade.matrix.size() - traits.nullity);
  line("nullity", traits.nullity);
  line("arrows", traits.arrows);
  line("double arrows (=>)", traits.double_arrows);
  line("oriented triangles", traits.triangles);
  line("isolated vertices", traits.isolated_vertices);
  line("largest degree", traits.max_degree);
  line("automorphisms", shade.automorphisms);
  line("connected", yes_or_no(traits.is_connected));
  line("self-opposite", yes_or_no(traits.is_self_opposite));
  line("mutation-finite", yes_or_no(shade.recognition.is_mutation_finite));
  line("block-decomposable", yes_or_no(shade.recognition.is_block_decomposable()));
  line("triangulations", shade.recognition.triangulations);
  return text;
}

std::string candidate_text(const Entry& entry, std::size_t width) {
  const ArrowMatrix r = entry.quiver();
  return fmt::format("A candidate for a Gabriel quiver.\n\n{}\n{}{}\n{}",
                     matrix_text("R", grid_of(BigMatrix(r))),
                     arrow_lines(fmt::format("{:<{}}", "Arrows", field_indent), r, width),
                     list_field("Shadow", {encode_key(entry.matrix)}),
                     prose_text({gabriel_section({BigMatrix(r), judge(r)}, true)}, width));
}

// What follows the label and the key.
constexpr std::string_view shade_columns = "{:<9}  {:>7}  {:>6}  {:>6}  {:>9}  {:>6}  {:<9}  {}\n";
constexpr std::string_view candidate_columns = "{:>5}  {:>8}  {:<5}  {:>6}\n";

}  // namespace

Verdicts verdicts_of(const Analysis& analysis) {
  const BigMatrix& a = analysis.matrix;
  Verdicts verdicts{"",
                    {ps1(analysis), ps2(a), ps3(analysis), t1(a), t2(a), t3(a), ps4(a), ps5(a)}};
  verdicts.summary = summary(analysis, verdicts.conditions);
  return verdicts;
}

std::string verdicts_text(const Verdicts& verdicts) {
  std::string text;
  for (const Verdict& verdict : verdicts.conditions) {
    text += fmt::format("{:<3}  {}  {}\n", verdict.name, verdict.holds ? "holds" : "fails",
                        verdict.reason);
  }
  return text;
}

std::string shade_text(const Entry& entry, std::size_t width) {
  const std::string names =
      fmt::format("{}  {}\n", entry.label() ? entry.name() : "(no label)", entry.key());
  if (entry.candidate) return names + candidate_text(entry, width);
  const Verdicts verdicts = verdicts_of(analyse(entry));
  const Section separated = separated_section(BigMatrix(entry.matrix), separate(entry.quiver()));
  return fmt::format("{}{}\n\n{}\n{}\n{}\n{}", names, verdicts.summary,
                     triple_text(triple_of(entry), width), invariants(entry, width),
                     verdicts_text(verdicts), prose_text({separated}, width));
}

ShadeTable::ShadeTable(const std::vector<SizeStatus>& held, const std::vector<int>& listed,
                       bool is_gabriel)
    : is_gabriel_(is_gabriel) {
  for (const SizeStatus& size : held) {
    if (size.rows == 0 || std::ranges::count(listed, size.n) == 0) continue;
    const std::int64_t last = size.counts && !is_gabriel ? size.counts->shades : size.rows;
    const std::string key =
        is_gabriel ? encode_gabriel_key(ArrowMatrix(size.n)) : encode_key(Matrix(size.n));
    label_width_ = std::max(label_width_, format_label({size.n, last}).size());
    key_width_ = std::max(key_width_, key.size());
  }
}

std::string ShadeTable::heading() const {
  return fmt::format("{:<{}}  {:<{}}  ", "label", label_width_, "key", key_width_) +
         (is_gabriel_ ? fmt::format(candidate_columns, "loops", "2-cycles", "glued", "arrows")
                      : fmt::format(shade_columns, "kind", "nullity", "arrows", "double",
                                    "triangles", "|Aut|", "connected", "self-opposite"));
}

void ShadeTable::append_row(std::string& text, const Entry& entry) const {
  const auto out = std::back_inserter(text);
  fmt::format_to(out, "{:<{}}  {:<{}}  ", entry.label() ? entry.name() : "-", label_width_,
                 entry.key(), key_width_);
  const Traits& traits = entry.traits;
  if (const auto& candidate = entry.candidate) {
    fmt::format_to(out, candidate_columns, loops(candidate->quiver), two_cycles(candidate->quiver),
                   yes_or_no(candidate->pieces.has_value()),
                   traits.arrows + loops(candidate->quiver) + 2 * two_cycles(candidate->quiver));
  } else {
    fmt::format_to(out, shade_columns, traits.is_essential ? "essential" : shade_kind(entry),
                   traits.nullity, traits.arrows, traits.double_arrows, traits.triangles,
                   entry.automorphisms, yes_or_no(traits.is_connected),
                   yes_or_no(traits.is_self_opposite));
  }
}

}  // namespace shadecat
